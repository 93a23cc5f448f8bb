using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Tests;

/// <summary>Changing an array of one result must not change another.</summary>
public class OwnershipTests
{
    [Theory]
    [InlineData(40, 8)]
    [InlineData(12, 30)]
    public void No_two_results_share_an_array(int rows, int variables)
    {
        DataSet data = Rows(Planted(rows, variables, 2, 1));
        data.LeftOut = [new LeftOutItem { Kind = "Column", Name = "notes" }];
        double[] gamma = [0.05];
        Covariance covariance = Cov(data);
        Covariance bare = GivenCovariance.From(["a", "b"], Matrix.Identity(2), "M");
        object[] results =
        [
            gamma,
            data,
            data.Copy(),
            covariance,
            bare,
            Cov(data),
            Covariances.Rescale(covariance, covariance.Scaling),
            Covariances.Rescale(covariance, new Scaling(false)),
            Covariances.Rescale(bare, new Scaling(true, true)),
            Covariances.Select(covariance, [0, 1]),
            Covariances.Merge([covariance, covariance], covariance.Scaling),
            Fit(covariance, 2, L21(gamma)),
            Fit(covariance, 2, L21(gamma)),
            Fit(covariance, 2, Each(3)),
        ];

        Array[] arrays = [.. results.SelectMany(ArraysIn)];
        Assert.Equal(arrays.Length, arrays.Distinct(ReferenceEqualityComparer.Instance).Count());
    }

    [Fact]
    public void The_limits_ignore_later_changes_to_the_covariance_and_the_model()
    {
        DataSet data = Rows(Planted(30, 60, 5, 1));
        ControlLimits expected = Fit(Cov(data), 2, L21(0.05)).Limits;

        double[] gamma = [0.05];
        Covariance covariance = Cov(data);
        Model model = Fit(covariance, 2, L21(gamma));
        gamma[0] = 5;
        Array.Clear(covariance.Scale);
        Array.Clear(model.Scale);
        Array.Clear(model.Loadings[0]);
        Assert.Equal(expected.ResidualScale, model.Limits.ResidualScale);
    }

    /// <summary>Every array that a user can reach and write to through public properties.</summary>
    private static IEnumerable<Array> ArraysIn(object value)
    {
        if (value is Array array)
        {
            return array.Length == 0 ? [] : [array, .. array.Cast<object>().SelectMany(ArraysIn)];
        }

        if (value?.GetType().Assembly != typeof(Model).Assembly)
        {
            return [];
        }

        return value.GetType().GetProperties().SelectMany(property => ArraysIn(property.GetValue(value)));
    }
}

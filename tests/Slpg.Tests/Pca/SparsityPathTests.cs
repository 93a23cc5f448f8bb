using MathNet.Numerics.Statistics;
using Slpg.Models;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class SparsityPathTests
{
    private const int Folds = 5;

    private static readonly SparsityPath Default = new(
        Components: 3,
        Structure.Entries,
        PathKind.Total,
        Levels: null,
        Folds,
        Contiguous: false,
        new Scaling(Center: true, Standardize: true)
    );

    [Theory]
    [InlineData(200, 60, 6, false)]
    [InlineData(200, 60, 7, true)]
    [InlineData(80, 150, 11, false)]
    public void The_recommendation_is_the_planted_support(int rows, int variables, int size, bool contiguous)
    {
        DataSet data = Rows(Planted(rows, variables, size, seed: size));

        SparsityLevel[] path = (Default with { Contiguous = contiguous }).Run(data, new());

        SparsityLevel chosen = Assert.Single(path, row => row.Recommended);
        Assert.Equal(Enumerable.Range(0, 3 * size).Chunk(size), CountRequests.SortedSupports(chosen.Model));
        Assert.Equal(3, chosen.SuggestedComponents);
        Assert.Empty(chosen.Warnings);
        foreach ((SparsityLevel sparser, SparsityLevel denser) in path.Zip(path.Skip(1)))
        {
            Assert.InRange(denser.ExplainedVariance, sparser.ExplainedVariance - 1e-9, 1);
        }
    }

    [Fact]
    public void A_cluster_that_the_eigenvalues_hide_is_recommended_all_the_same()
    {
        Matrix factor = Gaussian(50, 1, 2) * Matrix.Create(1, 600, (_, i) => i < 4 ? 3 : 0);

        SparsityLevel[] path = (Default with { Components = 1 }).Run(Rows(Gaussian(50, 600, 1) + factor), new());

        SparsityLevel chosen = Assert.Single(path, row => row.Recommended);
        Assert.Equal(0, chosen.SuggestedComponents);
        Assert.Equal([0, 1, 2, 3], CountRequests.SortedSupports(chosen.Model)[0]);
    }

    [Theory]
    [InlineData(200, 12, true)]
    [InlineData(200, 12, false)]
    [InlineData(30, 80, true)]
    public void Pure_noise_gets_no_recommendation_and_a_reason(int rows, int variables, bool standardize)
    {
        Matrix units = Matrix.Diagonal([.. Enumerable.Range(1, variables).Select(i => (double)i)]);
        SparsityPath request = Default with { Components = 2, Scaling = new(Center: true, standardize) };

        SparsityLevel[] path = request.Run(Rows(Gaussian(rows, variables, 1) * units), new());

        Assert.DoesNotContain(path, row => row.Recommended);
        Assert.Contains("looks like noise", Assert.Single(path[0].Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 5)]
    [InlineData(3, 10)]
    [InlineData(4, 20)]
    public void Skewed_noise_gets_no_recommendation(int seed, int folds)
    {
        SparsityPath request = Default with { Folds = folds, Scaling = new(Center: true, Standardize: false) };
        DataSet noise = Rows((1.5 * Gaussian(60, 300, seed)).Map(Math.Exp));
        Assert.DoesNotContain(request.Run(noise, new()), row => row.Recommended);
    }

    [Theory]
    [InlineData(1e100)]
    [InlineData(1e-100)]
    public void The_unit_of_the_data_changes_nothing(double unit)
    {
        SparsityPath request = Default with { Levels = [9], Scaling = new(Center: true, Standardize: false) };
        SparsityLevel Level(double factor) => request.Run(Rows(factor * Planted(60, 12, 3, 1)), new())[0];
        SparsityLevel plain = Level(1);
        SparsityLevel scaled = Level(unit);

        Assert.Equal(plain.CrossValidatedVariance, scaled.CrossValidatedVariance, 1e-6);
        Assert.Equal(plain.SuggestedComponents, scaled.SuggestedComponents);
    }

    [Fact]
    public void The_order_of_the_columns_changes_nothing()
    {
        Matrix data = Planted(40, 12, 3, 1);
        Matrix reversed = Matrix.Create(40, 12, (k, i) => data[k, 11 - i]);
        IEnumerable<object> Figures(Matrix values) =>
            Default
                .Run(Rows(values), new())
                .Select(row => (object)(row.NonZero, row.CrossValidatedVariance, row.Recommended));

        Assert.Equal(Figures(data), Figures(reversed));
    }

    [Fact]
    public void Cross_validation_sees_through_noise()
    {
        SparsityPath path = Default with { Components = 2, Levels = [40] };

        SparsityLevel row = Assert.Single(path.Run(Rows(Gaussian(30, 300, 1)), new()));

        const double ByChance = 2.0 / 300;
        Assert.InRange(row.ExplainedVariance, 0.03, 1);
        Assert.InRange(row.CrossValidatedVariance, 0, 2 * ByChance);
        Assert.Equal(0, row.SuggestedComponents);
    }

    // With every variable allowed the fit is ordinary PCA, so each fold's score has a closed form.
    [Fact]
    public void Contiguous_folds_give_the_mean_and_standard_error_of_ordinary_PCA_on_runs_of_rows()
    {
        Matrix data = Planted(60, 6, 2, 1);
        double[] shares = [.. Enumerable.Range(0, Folds).Select(fold => HeldOutShare(data.ToOracle(), 12 * fold, 12))];
        SparsityPath path = Default with { Components = 1, Levels = [6], Scaling = new(true, Standardize: false) };

        SparsityLevel contiguous = Assert.Single((path with { Contiguous = true }).Run(Rows(data), new()));
        SparsityLevel dealt = Assert.Single(path.Run(Rows(data), new()));

        Assert.Equal(shares.Mean(), contiguous.CrossValidatedVariance, 1e-8);
        Assert.Equal(shares.StandardDeviation() / Math.Sqrt(Folds), contiguous.StandardError, 1e-8);
        Assert.NotEqual(shares.Mean(), dealt.CrossValidatedVariance, 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_path_that_runs_out_of_time_recommends_nothing_and_says_why(bool overGamma)
    {
        SparsityPath path = Default with { Kind = overGamma ? PathKind.Gamma : PathKind.Total };

        SparsityLevel row = Assert.Single(path.Run(Load("wine.csv"), new() { TimeLimit = TimeSpan.FromTicks(1) }));

        Assert.False(row.Recommended);
        Assert.Equal(double.NaN, row.CrossValidatedVariance);
        Assert.Collection(
            row.Warnings,
            first => Assert.Contains("0 cross-validated, so no level is recommended", first, StringComparison.Ordinal),
            second => Assert.Contains("parallel analysis after 0 of 19 shuffles", second, StringComparison.Ordinal)
        );
    }

    // The limit is ample for any one fit, so a clock that started again for each would never reach it.
    [Fact]
    public void The_time_limit_does_not_start_again_for_each_fit()
    {
        long twoHoursAgo =
            System.Diagnostics.Stopwatch.GetTimestamp() - (7200 * System.Diagnostics.Stopwatch.Frequency);
        var options = new SolverOptions { TimeLimit = TimeSpan.FromHours(1), LimitBegan = twoHoursAgo };

        SparsityLevel row = Assert.Single(Default.Run(Load("wine.csv"), options));

        Assert.Equal(StopReason.TimeLimit, row.Model.StopReason);
    }

    /// <summary>The share of a run of rows that the first principal component of the other rows explains.</summary>
    private static double HeldOutShare(Oracle data, int first, int count)
    {
        Oracle training = Oracle.Build.DenseOfRowVectors(
            data.EnumerateRows().Where((_, k) => k < first || k >= first + count)
        );
        var mean = training.ColumnSums() / training.RowCount;
        var component = TwoPassCovariance(training).Svd().U.Column(0);
        Oracle heldOut = data.SubMatrix(first, count, 0, data.ColumnCount).MapIndexed((_, j, value) => value - mean[j]);
        return Math.Pow((heldOut * component).L2Norm() / heldOut.FrobeniusNorm(), 2);
    }
}

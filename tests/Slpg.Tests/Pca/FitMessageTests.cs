using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

/// <summary>What a fit warns of, and what it refuses.</summary>
public class FitMessageTests
{
    private static readonly DataSet Wine = Load("wine.csv");

    [Fact]
    public void An_ordinary_fit_has_no_warning() => Assert.Empty(Fit(Cov(Wine), 3, L1(0.1)).Warnings);

    [Fact]
    public void A_gamma_that_leaves_single_variables_warns() =>
        AssertWarns("one variable per component", Fit(Cov(Wine), 3, L1(5)));

    [Fact]
    public void A_variable_that_dominates_by_its_unit_warns() =>
        AssertWarns("'proline' holds 99.8%", Fit(Cov(Wine, standardize: false), 2, L1(0)));

    [Fact]
    public void A_variable_that_dwarfs_the_other_components_says_that_they_are_unreliable()
    {
        DataSet data = Rows(Gaussian(50, 4, 1) * Matrix.Diagonal([1e7, 1, 1, 1]));
        AssertWarns("cannot be found reliably", Fit(Cov(data, standardize: false), 2, Each(1)));
    }

    [Fact]
    public void Components_beyond_the_rank_warn() =>
        AssertWarns("collinear", Fit(Cov(Rows(Gaussian(30, 2, 1) * Gaussian(2, 6, 2))), 3, L1(0)));

    [Theory]
    [InlineData(CountKind.PerComponent)]
    [InlineData(CountKind.NonZeros)]
    [InlineData(CountKind.Variables)]
    public void Copies_that_use_up_a_count_are_named(CountKind kind)
    {
        Matrix data = Gaussian(40, 8, 1);
        for (int k = 0; k < data.Rows; k++)
        {
            data[k, 5] = 7 - (1024 * data[k, 2]);
        }

        AssertWarns("'v3', 'v6' are copies of one variable", Fit(Cov(Rows(data)), 1, Request(kind, 3)));
    }

    [Fact]
    public void Variables_that_are_only_close_are_no_copies()
    {
        Matrix close = (Gaussian(40, 1, 1) * Matrix.Create(1, 5, (_, _) => 1)) + (0.01 * Gaussian(40, 5, 2));

        Assert.Empty(Fit(Cov(Rows(close)), 1, Each(3)).Warnings);
    }

    [Theory]
    [InlineData(Penalty.L1, "-NonZero 10")]
    [InlineData(Penalty.L21, "-VariableCount 10")]
    public void A_dense_model_gets_a_hint_only_if_no_sparsity_was_asked_for(Penalty penalty, string option)
    {
        Covariance wide = Cov(Rows(Gaussian(12, 300, 1)));
        var asked = new Sparsity.KeepVariance(Structure.Of(penalty), Sparsity.DefaultKeepVariance);

        AssertWarns(option, Fit(wide, 1, asked with { IsDefault = true }));
        Assert.Empty(Fit(wide, 1, asked).Warnings);
        Assert.Empty(Fit(Cov(Wine), 1, asked with { IsDefault = true }).Warnings);
    }

    [Fact]
    public void Impossible_fits_are_refused()
    {
        Refused("TooManyComponents", () => Fit(Cov(Wine), 14, L1(0.1)), "at most 13");
        Refused("TooManyComponents", () => Fit(Cov(Rows(Gaussian(4, 9, 1))), 4, L1(0.1)), "4 rows", "at most 3");
        Refused("InvalidGamma", () => Fit(Cov(Wine), 2, L1(-0.1)), "negative");
        Refused("InvalidGamma", () => Fit(Cov(Wine), 2, L21(1, 2)), "13 variables");
        Refused("NoVariance", () => Fit(Cov(Rows(new Matrix(5, 3))), 1, L1(0)));
    }

    [Fact]
    public void The_warm_up_runs_cleanly_since_nobody_would_see_it_fail() => Assert.Null(Record.Exception(WarmUp.Run));

    [Theory]
    [InlineData(0.004, "0.4%")]
    [InlineData(0.00004, "0.004%")]
    [InlineData(4e-9, "4.0e-7%")]
    [InlineData(0.328, "32.8%")]
    [InlineData(0, "0%")]
    public void A_small_share_does_not_print_as_zero(double share, string text) =>
        Assert.Equal(text, Wording.Percent(share));

    private static void AssertWarns(string expected, Model model) =>
        Assert.Contains(expected, Assert.Single(model.Warnings), StringComparison.Ordinal);
}

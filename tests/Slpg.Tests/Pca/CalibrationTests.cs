using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Slpg.Pca.Calibrating;
using Slpg.Pca.Scoring;
using Slpg.Pca.Verdicts;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class CalibrationTests
{
    [Fact]
    public void The_estimates_of_the_traces_are_unbiased()
    {
        const int Freedom = 8;
        const int Samples = 20_000;
        double[] eigenvalues = [3, 2, 1, 1, 0.5];
        Oracle root = Oracle.Build.DenseOfDiagonalArray(Array.ConvertAll(eigenvalues, Math.Sqrt));
        Oracle draws = Gaussian(Freedom * Samples, eigenvalues.Length, 1).ToOracle() * root;
        TracePowers Estimate(int sample)
        {
            Oracle rows = draws.SubMatrix(Freedom * sample, Freedom, 0, eigenvalues.Length);
            Oracle covariance = rows.TransposeThisAndMultiply(rows) / Freedom;
            var powers = new TracePowers(covariance.Trace(), covariance.Power(2).Trace(), covariance.Power(3).Trace());
            return powers.Unbiased(Freedom);
        }

        TracePowers[] estimates = [.. Enumerable.Range(0, Samples).Select(Estimate)];
        Assert.Equal(1, estimates.Average(powers => powers.Second) / eigenvalues.Sum(value => value * value), 0.02);
        Assert.Equal(1, estimates.Average(powers => powers.Third) / eigenvalues.Sum(value => Math.Pow(value, 3)), 0.04);
    }

    [Fact]
    public void Impossible_traces_become_those_of_equal_eigenvalues_or_of_one()
    {
        Assert.Equal(new TracePowers(8, 16, 32), new TracePowers(8, -1, -1).Possible(4));
        Assert.Equal(new TracePowers(4, 16, 64), new TracePowers(4, 16, 500).Possible(4));
        Assert.Equal(new TracePowers(3, 5, 9), new TracePowers(3, 5, 9).Possible(2));
    }

    [Fact]
    public void The_law_of_the_residual_has_the_moments_of_the_weighted_sum()
    {
        // The eigenvalues are 2 and 1.
        var powers = new TracePowers(3, 5, 9);
        var law = ResidualLaw.Match(new ResidualLevel(3, 0), powers, double.PositiveInfinity);
        var matched = new Gamma(law.Shape / 2, law.Shape / 2 / law.Scale);
        Assert.Equal(3, law.Shift + matched.Mean, 1e-12);
        Assert.Equal(2 * 5, matched.Variance, 1e-12);
        Assert.Equal(8 * 9, matched.Skewness * Math.Pow(matched.StdDev, 3), 1e-10);
    }

    [Fact]
    public void A_large_measured_variance_is_kept_and_never_makes_a_negative_residual()
    {
        var law = ResidualLaw.Match(new ResidualLevel(3, 100), new TracePowers(3, 5, 9), freedom: 40);
        Assert.Equal(0, law.Shift, 1e-12);
        Assert.Equal(110, 2 * law.Scale * law.Scale / law.Shape, 1e-10);
    }

    [Fact]
    public void The_inflation_is_the_prediction_error_of_least_squares()
    {
        const int Rows = 12;
        const int Rank = 3;
        const int Samples = 20_000;
        Oracle draws = Gaussian((Rows + 1) * Samples, Rank + 1, 2).ToOracle();
        double MeanSquaredError(int sample)
        {
            Oracle all = draws.SubMatrix((Rows + 1) * sample, Rows + 1, 0, Rank + 1);
            var noise = all.Column(0, 0, Rows);
            all.SetColumn(0, [.. Enumerable.Repeat(1.0, Rows + 1)]);
            double prediction = all.Row(Rows) * all.SubMatrix(0, Rows, 0, Rank + 1).Solve(noise);
            return 1 + (prediction * prediction);
        }

        double simulated = Enumerable.Range(0, Samples).Average(MeanSquaredError);
        Assert.Equal(simulated, new NormalTheory(Rows, Rank, Standardized: false).ResidualInflation, 0.03);
    }

    [Theory]
    [InlineData(3, 20)]
    [InlineData(0.7, 150)]
    [InlineData(250, 400)]
    public void Quantiles_of_F_agree_with_MathNet(double numerator, double denominator) =>
        Assert.Equal(
            FisherSnedecor.InvCDF(numerator, denominator, 0.995),
            FDistribution.Quantile(numerator, denominator, 0.995),
            1e-4
        );

    [Fact]
    public void On_wide_data_the_limit_of_TSquared_fits_new_rows_and_not_the_training_rows()
    {
        // Components of pure noise have much less variance on new rows than normal theory expects.
        Model model = Fit(Cov(Rows(Gaussian(40, 400, 1))), 3, Each(20), new() { Starts = 3 });
        var scorer = new Scorer(model, 0.9);
        double[] fresh = [.. Gaussian(3000, 400, 2).ToArray().Select(row => scorer.Score("", row).TSquared.Value)];
        Assert.Equal("CrossValidation", model.Limits.Method);
        Assert.InRange(scorer.Limits.Value.TSquared / fresh.Quantile(Math.Sqrt(0.9)), 0.7, 1.6);
    }

    [Fact]
    public void Threads_that_ask_together_share_one_calibration()
    {
        int calibrations = 0;
        using var secondHasBegun = new ManualResetEventSlim();
        var model = new Model();
        model.CalibrateWith(() =>
        {
            if (Interlocked.Increment(ref calibrations) > 1)
            {
                secondHasBegun.Set();
            }

            // The pause gives a second thread every chance to get in.
            secondHasBegun.Wait(TimeSpan.FromSeconds(0.3));
            return new ControlLimits();
        });

        var limits = new ControlLimits[4];
        Thread[] readers =
        [
            .. Enumerable.Range(0, limits.Length).Select(k => new Thread(() => limits[k] = model.Limits)),
        ];
        Array.ForEach(readers, reader => reader.Start());
        Array.ForEach(readers, reader => reader.Join());

        Assert.Equal(1, calibrations);
        Assert.All(limits, found => Assert.Same(limits[0], found));
    }

    [Fact]
    public void A_cancelled_calibration_can_be_made_again()
    {
        Model Wide() => Fit(Cov(Rows(Planted(30, 60, 5, 1))), 2, Each(5));
        Model model = Wide();
        using (new Session { Cancellation = new CancellationToken(canceled: true) }.Enter())
        {
            Assert.ThrowsAny<OperationCanceledException>(() => model.Limits);
        }

        Assert.Equal(Wide().Limits.ResidualScale, model.Limits.ResidualScale);
    }

    [Fact]
    public void A_narrower_session_keeps_the_lower_thread_limit()
    {
        Assert.Equal(1, new Session().WithAtMost(1).ThreadLimit);
        Assert.Equal(
            2,
            new Session { ThreadLimit = 2 }
                .WithAtMost(8)
                .ThreadLimit
        );
        Assert.Equal(
            2,
            new Session { ThreadLimit = 2 }
                .WithAtMost(null)
                .ThreadLimit
        );
    }
}

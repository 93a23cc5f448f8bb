using CsCheck;
using Slpg.Pca.Criteria;
using Slpg.Pca.Fitting;
using Slpg.Pca.Proofs;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

/// <summary>What a proof does to a model.</summary>
public class ProofTests
{
    /// <summary>For proofs that end by themselves, however slow the machine.</summary>
    private static readonly SolverOptions Patient = new() { TimeLimit = TimeSpan.FromDays(100) };

    /// <summary>In noise, very many supports are nearly the best, so a proof would run for hours.</summary>
    private static Covariance Noise => Cov(Rows(Gaussian(60, 300, 1)));

    [Theory]
    [InlineData(5, 3.4397784)]
    [InlineData(10, 4.5942932)]
    public void The_published_optima_of_the_wine_data_are_proven(int count, double variance)
    {
        Model model = Prove(Cov(Load("wine.csv")), 1, Each(count), Patient);
        Assert.True(model.IsOptimal);
        Assert.Equal(variance, 13 * model.UpperBound.Value, 1e-6);
        Assert.Equal("proven best", model.DescribeProof());
    }

    [Fact]
    public void Without_a_proof_nothing_is_claimed()
    {
        Model model = Fit(Cov(Load("wine.csv")), 1, Each(5));
        Assert.Null(model.UpperBound);
        Assert.False(model.IsOptimal);
        Assert.Null(model.DescribeProof());
    }

    [Theory]
    [InlineData(1, CountKind.PerComponent)]
    [InlineData(1, CountKind.NonZeros)]
    [InlineData(2, CountKind.Variables)]
    public void A_better_fit_is_kept_and_described(int components, CountKind kind)
    {
        Covariance covariance = Cov(Load("wine.csv"));
        var pca = ProblemOf(covariance, components);
        SolverOptions options = Patient.Begin();
        Sparsity request = Request(kind, 5);
        Fitted poor = Pca.Fitting.PcaFit.Solve(pca, Request(kind, 2), options) with { Resolved = request };

        Proof proof = Prover.Run(pca, poor, options, new ProofRequest());
        Model model = ModelBuilder.Build(pca, proof.Fitted, options);
        var loadings = model.Loadings.ToOracle();
        double optimum = new Enumeration(covariance).OnSharedVariables(components, 5);
        Assert.Equal(optimum, (loadings * covariance.Values.ToOracle() * loadings.Transpose()).Trace() / 13, 1e-12);
        Assert.Equal(optimum, model.ExplainedVariance, 1e-12);
        Assert.Equal(optimum, proof.UpperBound, 1e-7);
        Assert.Equal(Fit(covariance, components, request).Objective, model.Objective, 1e-7);
        Assert.Equal(5, model.VariablesUsed);
        Assert.True(model.Converged);
        Assert.EndsWith("improved by the proof", model.Method, StringComparison.Ordinal);
    }

    [Fact]
    public void A_share_of_variance_is_proven_for_the_count_that_it_chose()
    {
        Covariance covariance = Cov(Load("wine.csv"));
        Model model = Prove(covariance, 2, new Sparsity.KeepVariance(Structure.Rows, 0.8), Patient);
        Assert.True(model.IsOptimal);
        Assert.Equal(
            new Enumeration(covariance).OnSharedVariables(2, model.VariablesUsed),
            model.UpperBound.Value,
            1e-7
        );
    }

    [Fact]
    public void Components_in_separate_groups_of_unequal_strength_are_proven_best()
    {
        double Entry(int i, int j) => i / 4 == j / 4 ? 0.9 - (0.2 * (i / 4)) : 0;
        Model model = Prove(AwkwardCovariances.Bare(16, (i, j) => i == j ? 1 : Entry(i, j)), 3, Each(4, 4, 3), Patient);
        Assert.Equal((3.7 + 3.1 + 2.0) / 16, model.ExplainedVariance, 1e-7);
        Assert.True(model.IsOptimal, model.DescribeProof());
    }

    [Theory]
    [InlineData(1, CountKind.PerComponent, 8)]
    [InlineData(3, CountKind.Variables, 10)]
    [InlineData(2, CountKind.NonZeros, 8)]
    public void A_proof_that_ends_by_itself_is_the_same_on_any_number_of_threads(
        int components,
        CountKind kind,
        int count
    )
    {
        Model On(int threads)
        {
            using Session.Scope scope = new Session { ThreadLimit = threads }.Enter();
            return Prove(Cov(Load("wdbc.csv")), components, Request(kind, count), Patient);
        }

        Model alone = On(1);
        Model together = On(4);
        Assert.Equal(alone.UpperBound, together.UpperBound);
        Assert.Equal(alone.Loadings, together.Loadings);
    }

    [Fact]
    public void A_proof_that_the_clock_cuts_short_still_bounds_the_optimum()
    {
        Covariance covariance = AwkwardCovariances.Make(Awkwardness.Wide, 14, 3);
        double optimum = new Enumeration(covariance).OnSharedVariables(2, 6);
        var pca = ProblemOf(covariance, 2);
        Fitted poor = Pca.Fitting.PcaFit.Solve(pca, Shared(2), Patient.Begin()) with { Resolved = Shared(6) };
        ForAll(Gen.Double[0.001, 12], 25, milliseconds =>
        {
            SolverOptions options = new SolverOptions { TimeLimit = TimeSpan.FromMilliseconds(milliseconds) }.Begin();
            Proof proof = Prover.Run(pca, poor, options, new ProofRequest());
            Assert.InRange(proof.UpperBound, optimum, 1);
            Assert.True(proof.Fitted.Outcome.Converged);
        });
    }

    [Fact]
    public void Running_out_of_time_in_the_proof_leaves_the_fit_converged()
    {
        // The fit has a hundred days, and the proof a tenth of a second of them.
        var brief = new ProofRequest(TimeShares: 86_400_000);
        Model model = Trainer.Run(Noise, 1, ScoreVariance.Instance, Each(30), Patient, proofRequest: brief);
        Assert.True(model.Converged);
        Assert.Empty(model.Warnings);
        Assert.False(model.IsOptimal);
        Assert.InRange(model.UpperBound.Value, model.ExplainedVariance, model.OrdinaryVariance * (1 + 1e-6));
    }

    [Fact]
    public void Cancelling_ends_a_proof_and_is_not_taken_for_the_time_limit()
    {
        using var stop = new CancellationTokenSource();
        void StopInProof(string status, double fraction)
        {
            if (status == Prover.Status)
            {
                stop.Cancel();
            }
        }

        using Session.Scope scope = new Session { Cancellation = stop.Token, OnProgress = StopInProof }.Enter();
        Assert.ThrowsAny<OperationCanceledException>(() => Prove(Noise, 1, Each(30), Patient));
    }

    [Theory]
    [InlineData(0.02701, "2.8%")]
    [InlineData(0.5, "50.0%")]
    [InlineData(0.00991, "1.0%")]
    [InlineData(0.000021, "0.003%")]
    public void A_gap_is_never_understated(double gap, string text) => Assert.Equal(text, Wording.PercentAtLeast(gap));

    private static Model Prove(Covariance covariance, int components, Sparsity request, SolverOptions options) =>
        Trainer.Run(covariance, components, ScoreVariance.Instance, request, options, proofRequest: new ProofRequest());
}

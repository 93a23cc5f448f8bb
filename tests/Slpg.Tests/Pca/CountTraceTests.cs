using Slpg.Pca.Structures;
using Slpg.Storage.Formats;
using Slpg.Storage.Schema;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

public class CountTraceTests
{
    private static readonly Covariance Wdbc = Cov(Load("wdbc.csv"));

    [Theory]
    [InlineData(CountKind.PerComponent, 5)]
    [InlineData(CountKind.NonZeros, 20)]
    [InlineData(CountKind.Variables, 8)]
    public void The_trace_runs_from_a_start_to_the_returned_point(CountKind kind, int count) =>
        AssertWholePath(Fit(Wdbc, 3, Request(kind, count)));

    [Fact]
    public void So_does_the_trace_of_the_default_fit() =>
        AssertWholePath(Fit(Wdbc, 3, new Sparsity.KeepVariance(Structure.Entries, 0.9)));

    [Theory]
    [InlineData(CountKind.PerComponent)]
    [InlineData(CountKind.Variables)]
    public void The_first_start_begins_at_ordinary_PCA_and_shrinks(CountKind kind)
    {
        Model model = Fit(Wdbc, 2, Request(kind, 6), new() { Starts = 1 });

        double[] eigenvalues = Eigenvalues(Wdbc.Values.ToOracle());
        Assert.Equal(-(eigenvalues[0] + eigenvalues[1]) / eigenvalues[0] / 2, model.Trace[0].Objective, 1e-12);
        Assert.Equal(60, model.Trace[0].NonZero);
        Assert.Equal(["Shrink", "Climb"], model.Trace.Select(row => row.Phase).Distinct().Take(2));
    }

    [Fact]
    public void A_fit_to_a_gamma_has_one_phase() =>
        Assert.All(Fit(Wdbc, 2, L1(0.1)).Trace, row => Assert.Equal("Solve", row.Phase));

    [Theory]
    [InlineData("trace-v1.json", "Solve")]
    [InlineData("trace-v2.json", "Refit")]
    public void A_trace_file_of_each_version_opens(string sample, string lastPhase)
    {
        TraceRowV1[] rows = JsonFormat.Trace.FromJson(File.ReadAllText(Sample(sample)));

        Assert.Equal(lastPhase, rows[^1].Phase);
    }

    private static void AssertWholePath(Model model)
    {
        TraceRow[] trace = model.Trace;
        double largestEigenvalue = Eigenvalues(Wdbc.Values.ToOracle())[0];

        Assert.Equal(Enumerable.Range(0, model.Iterations + 1), trace.Select(row => row.Iteration));
        Assert.Equal(trace.OrderBy(row => row.Seconds), trace);
        Assert.InRange(trace[^1].Seconds, 0, model.Elapsed.TotalSeconds);
        Assert.Contains(trace[0].Phase, new[] { "Shrink", "Climb" });
        Assert.All(trace, row => Assert.True(double.IsFinite(row.Objective + row.Stationarity + row.Feasibility)));

        Assert.Equal("Refit", trace[^1].Phase);
        Assert.Equal(model.NonZero, trace[^1].NonZero);
        Assert.Equal(-model.ExplainedVariance * 30 / largestEigenvalue / 2, trace[^1].Objective, 1e-9);
    }
}

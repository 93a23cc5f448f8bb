using Slpg.Data.Export;
using Slpg.Pca.Verdicts;
using Slpg.Reports.Charts;
using Slpg.Reports.Traces;

namespace Slpg.Reports.Pages;

/// <summary>
/// One self-contained HTML page about a model: what Templates/Report.liquid shows. Long lists are cut to what a reader
/// can take in, and say so.
/// </summary>
internal sealed class Report(Model model, ScoredRows? scored)
{
    /// <summary>Longer names, such as counter paths, do not fit in cards side by side.</summary>
    private const int LongestShortName = 40;

    private const int MostLeftOut = 30;

    /// <summary>A start and an end make no curve.</summary>
    private const int FewestRowsDrawn = 3;

    public Model Model => model;

    public ScoredRows? Scored => scored;

    public string? Proof => model.DescribeProof();

    public bool HasLongNames => model.Variables.Any(name => name.Length > LongestShortName);

    public ComponentCard[] Cards => [.. model.Components.Select((_, index) => new ComponentCard(model, index))];

    public PredictionCard? Prediction => model.IsSupervised ? new(model) : null;

    public HeatMap HeatMap => new(model);

    public SpectrumChart? Spectrum => SpectrumChart.Positions(model.Variables) is null ? null : new(model);

    /// <summary>Why the limits may not keep their stated rate, or null.</summary>
    public string? Doubt => scored is { UsesModelLimits: true } ? LimitDoubts.Find(model, scored.HaveTimes) : null;

    public Plane Plane { get; init; } = Plane.First;

    /// <summary>The sparsity path that the model was chosen from, if that is known.</summary>
    public IReadOnlyList<SparsityLevel> Levels { get; init; } = [];

    public PathChart? PathChart => Levels.Count > 1 ? new(Levels) : null;

    public Biplot? Biplot =>
        model.Components.Length > 1
            ? new(model, Plane, scored?.Points ?? []) { Colouring = scored?.PointColouring }
            : null;

    public bool ShowsCorrelations => Biplot?.ShowsCorrelations == true;

    public ScoreChart? ScoreChart =>
        scored?.Points.Count > 0 ? new(model, Plane, scored.Points) { Colouring = scored.PointColouring } : null;

    public TraceChart? Convergence =>
        model.Trace.Length < FewestRowsDrawn
            ? null
            : new TraceChart([new NamedTrace(model.Solver, model.Trace)], Enum.GetValues<TraceMeasure>());

    public LeftOutGroup[] LeftOut => [.. model.LeftOut.GroupBy(item => item.Kind).Select(Shortened)];

    public string Render(string title) => Page.Render("Report.liquid", title, this);

    private static LeftOutGroup Shortened(IGrouping<string, LeftOutItem> items) =>
        new(items.Key, [.. items.Take(MostLeftOut)], Math.Max(0, items.Count() - MostLeftOut));

    internal sealed record LeftOutGroup(string Kind, LeftOutItem[] Items, int Unlisted);
}

using Slpg.Data.Export;
using Slpg.Reports.Traces;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves a solver's iterations as CSV, JSON or an SVG chart.</summary>
/// <remarks>
/// The extension chooses the format. The first row is the start and the last is the returned point. A chart shows
/// stationarity, feasibility and tangential feasibility on a log scale. Several results are overlaid in a chart, and
/// get a Run column in a table.
///
/// A fit to a count has the whole path of its winning start, and the Phase column says which part of the search each
/// row belongs to. Its chart marks the phases, and shows the objective too.
/// </remarks>
/// <example>Save the trace of a fit<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 -Gamma 0.1 | Export-SlpgTrace trace.csv
/// </code></example>
/// <example>Chart several methods<code>
/// Compare-SlpgSolver examples/data/wdbc.csv -Standardize -Components 5 -Gamma 0.03 |
///     Export-SlpgTrace methods.svg -Measure Stationarity -Title 'Sparse PCA'
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgTrace", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgTrace : ExportCmdlet
{
    private readonly List<NamedTrace> traces = [];

    /// <summary>The results of any solver.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Names for the results, in order. By default each is named for its method.</summary>
    [Parameter]
    public string[] Name { get; set; } = [];

    /// <summary>The chart's title.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>What the chart draws. By default, all three measures.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public TraceMeasure[] Measure { get; set; } = Enum.GetValues<TraceMeasure>();

    /// <summary>Draws the chart against seconds instead of iterations.</summary>
    [Parameter]
    public SwitchParameter ByTime { get; set; }

    private protected override void Start()
    {
        base.Start();
        RequireExtension(".csv", ".json", ".svg");
    }

    private protected override void Take()
    {
        foreach (PSObject item in InputObject)
        {
            if (Objects.AsResult(item) is not { } result)
            {
                throw Errors.Expected(
                    "a solver's result",
                    item,
                    "Pipe a model, or the output of Invoke-Slpg, Invoke-KohnSham or Compare-SlpgSolver."
                );
            }

            traces.Add(new NamedTrace(NextName(result), result.Trace));
        }
    }

    private protected override void Finish()
    {
        if (traces.Count == 0)
        {
            throw Errors.InvalidInput("No result came in, so nothing was written. Pipe a solver's result.");
        }

        switch (Target.Extension)
        {
            case ".csv":
                Export(stream => TraceFile.WriteCsv(stream, traces));
                break;
            case ".json":
                Export(stream => TraceFile.WriteJson(stream, traces));
                break;
            default:
                var chart = new TraceChart(traces, [.. Measure.Distinct()]) { Title = Title, BySeconds = ByTime };
                Target.WriteText(chart.ToSvg);
                break;
        }
    }

    private static string MethodName(SolverResult result) =>
        result switch
        {
            ComparisonResult { Beta: { } beta } => Invariant($"{result.Solver}, beta {beta:G3}"),
            Model { Gamma: [double gamma] } model => Invariant($"{model.Penalty}, gamma {gamma:G4}"),
            Model model => Invariant($"{model.Penalty}, {model.NonZero} non-zeros"),
            _ => result.Solver,
        };

    private string NextName(SolverResult result)
    {
        string name = Name.ElementAtOrDefault(traces.Count) ?? MethodName(result);
        bool isTaken = traces.Exists(trace => trace.Name == name);
        return isTaken ? Invariant($"{name} ({traces.Count + 1})") : name;
    }
}

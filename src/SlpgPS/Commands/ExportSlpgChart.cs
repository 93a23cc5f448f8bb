using Slpg.Pca.Intake;
using Slpg.Reports.Charts;
using Slpg.Reports.Pages;
using Slpg.Reports.Traces;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves one chart as SVG: any of a report's, or a chart of your own measurements.</summary>
/// <remarks>
/// A model gives a biplot, the rows of Find-SlpgSparsity a chart of the path, and a monitor its timeline. -Chart
/// chooses another. The reading options apply to -Data.
///
/// With -X and -Y it draws any rows as lines, in a grid with a column for each -Panel and a row for each -Y. A row
/// whose Converged is false is a cross.
/// </remarks>
/// <example>A biplot, coloured by a column<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 5 |
///     Export-SlpgChart biplot.svg -Data examples/data/wine.csv -ColorBy proline
/// </code></example>
/// <example>What each further loading buys<code>
/// Find-SlpgSparsity examples/data/wine.csv -Standardize | Export-SlpgChart path.svg
/// </code></example>
/// <example>A chart of your own<code>
/// 1..8 | ForEach-Object { Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero $_ } |
///     Export-SlpgChart sweep.svg -X NonZero -Y ExplainedVariance, VariablesUsed
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgChart", SupportsShouldProcess = true, DefaultParameterSetName = OfModel)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgChart : ShowingCmdlet
{
    private const string OfModel = "Model";
    private const string OfRows = "Rows";

    private PanelPoints? rows;

    /// <summary>A model or a monitor, the path of a saved one, the rows of Find-SlpgSparsity, or rows for -X.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Model", "Monitor")]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// Which chart of a model to draw. Scores and Outliers need -Data, and SparsityPath the rows of Find-SlpgSparsity.
    /// Spectrum draws the loadings along the variables, such as wavelengths.
    /// </summary>
    [Parameter(Position = 1, ParameterSetName = OfModel)]
    [ValidateSet("Biplot", "Scores", "Outliers", "Loadings", "Spectrum", "Variance", "Convergence", "SparsityPath")]
    public string? Chart { get; set; }

    /// <summary>The chart's title.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>The property of your own rows that runs along the horizontal axis.</summary>
    [Parameter(Mandatory = true, ParameterSetName = OfRows)]
    public string X { get; set; } = "";

    /// <summary>The properties to draw against -X, each in a row of plots. A TimeSpan counts in seconds.</summary>
    [Parameter(Mandatory = true, ParameterSetName = OfRows)]
    public string[] Y { get; set; } = [];

    /// <summary>The property that says which line a row is on.</summary>
    [Parameter(ParameterSetName = OfRows)]
    public string? Series { get; set; }

    /// <summary>The property that says which column of plots a row is in. Its value is written below them.</summary>
    [Parameter(ParameterSetName = OfRows)]
    public string? Panel { get; set; }

    /// <summary>The axes to make logarithmic: X, Y or both.</summary>
    [Parameter(ParameterSetName = OfRows)]
    [ValidateSet(nameof(X), nameof(Y))]
    public string[] LogScale { get; set; } = [];

    private protected override void Start()
    {
        base.Start();
        if (Target.Extension != ".svg")
        {
            throw Errors.InvalidOption($"-Path '{Path}' is the chart to write, so it must end in .svg.");
        }

        if (Has(nameof(X)))
        {
            Forbid("a chart of your own rows, which are piped", nameof(Data), nameof(Component), nameof(Log));
            rows = new PanelPoints(X, Y, Series, Panel);
        }
    }

    private protected override void Take()
    {
        if (rows is null)
        {
            AddSubjects(InputObject);
            return;
        }

        bool isList = Objects.Unwrap(InputObject) is System.Collections.IList;
        foreach (object? row in isList ? Arguments.Items(InputObject) : [InputObject])
        {
            rows.Add(PSObject.AsPSObject(row));
        }
    }

    private protected override void Finish() => Target.WriteText(() => rows is null ? Draw() : Draw(rows.Points));

    private string Draw()
    {
        Chart chart = Choose();
        chart.Title = Title;
        return chart.ToSvg();
    }

    private string Draw(IReadOnlyList<PanelPoint> points)
    {
        var sweep = new PanelChart(points, Y)
        {
            Title = Title,
            LogX = LogScale.Contains(nameof(X), StringComparer.OrdinalIgnoreCase),
            LogY = LogScale.Contains(nameof(Y), StringComparer.OrdinalIgnoreCase),
        };
        int undrawn = points.Sum(point => Enumerable.Range(0, Y.Length).Count(k => !sweep.CanDraw(point, k)));
        if (undrawn == points.Count * Y.Length)
        {
            throw Errors.InvalidInput("No row has a point to draw. Pipe rows with numbers, above 0 for -LogScale.");
        }

        if (undrawn > 0)
        {
            WriteWarning($"Left out {Wording.Count(undrawn, "point")} without a value, or not above 0 for -LogScale.");
        }

        return sweep.ToSvg();
    }

    private Chart Choose()
    {
        if (Is("SparsityPath") || (Chart is null && Levels.Count > 1 && Data is null))
        {
            ForbidRows("a chart of a path");
            return Require(Levels.Count > 0 ? new PathChart(Levels) : null, "the rows of Find-SlpgSparsity, piped");
        }

        object subject = Subject();
        if (subject is CounterMonitor monitor)
        {
            Forbid("a monitor, whose chart is its timeline", nameof(Chart));
            return Require(MonitorReport.TimelineOf(Review(monitor)), "at least two rows in -Data");
        }

        return OfA((Model)subject);
    }

    private Chart OfA(Model model)
    {
        if (Is("Loadings") || Is("Spectrum") || Is("Variance") || Is("Convergence"))
        {
            ForbidRows($"-Chart {Chart}");
        }

        const string Rows = "rows without gaps in -Data";
        var report = new Report(model, Score(model, Is("Outliers") ? Interest.Verdicts : Interest.Scores))
        {
            Plane = PlaneOf(model),
        };
        return Chart?.ToUpperInvariant() switch
        {
            "SCORES" => Require(report.ScoreChart, Rows),
            "OUTLIERS" => Require(report.Scored?.DistanceChart, $"{Rows}, and a model with limits"),
            "LOADINGS" => new LoadingsChart(model, report.HeatMap),
            "SPECTRUM" => new SpectrumChart(model),
            "VARIANCE" => new VarianceChart(model),
            "CONVERGENCE" => Require(report.Convergence, "a fit that took at least two steps"),
            _ => Require(report.Biplot, "two components. For one, use -Chart Scores or -Chart Loadings"),
        };
    }

    private bool Is(string chart) => string.Equals(Chart, chart, StringComparison.OrdinalIgnoreCase);

    private void ForbidRows(string subject) => Forbid(subject, nameof(Data), nameof(Component));

    private static Chart Require(Chart? chart, string need) =>
        chart ?? throw Errors.InvalidInput($"Nothing was written, because this chart needs {need}.");
}

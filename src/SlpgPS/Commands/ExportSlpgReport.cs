using Slpg.Data.Export;
using Slpg.Data.Logs;
using Slpg.Data.Tables;
using Slpg.Pca.Scoring;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Writes one offline HTML page about a model or a monitor.</summary>
/// <remarks>
/// The page shows what each component is made of, its variance beside ordinary PCA's, a heat map of the loadings,
/// convergence, and what was left out. With -Data it also shows those rows' scores and outliers. It has no scripts and
/// loads nothing from elsewhere. The reading options apply to -Data.
///
/// For a monitor it shows the timeline of scores, the incidents, and each incident's counters in -Data against their
/// expected band. The rows may be ones that the monitor has watched already, or new ones. The monitor is not changed.
/// </remarks>
/// <example>A report with outliers<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 |
///     Export-SlpgReport wine.html -Data examples/data/wine.csv -Title 'Wine chemistry'
/// </code></example>
/// <example>A report of a server's incidents<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz |
///     Export-SlpgReport web01.html -Data examples/data/server-next.csv.gz -Title web01
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgReport : ReadingCmdlet, IExportParameters, IScoringParameters
{
    private readonly List<object> subjects = [];
    private ExportTarget? target;

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "Li")] // Scripts may abbreviate the alias to -Li, and -LimitsFrom starts the same way.
    public string Path { get; set; } = "";

    /// <summary>A model or a monitor, the path of a saved one, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Model", "Monitor")]
    public PSObject? InputObject { get; set; }

    /// <summary>Rows to score and show: files, a data set, or an array of rows.</summary>
    [Parameter]
    public object? Data { get; set; }

    /// <summary>The page's title.</summary>
    [Parameter]
    public string Title { get; set; } = "Sparse principal components";

    [Parameter, PlainNumber]
    public double Confidence { get; set; } = 0.99;

    [Parameter, ValidateNotNull]
    public object? LimitsFrom { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Start()
    {
        target = new ExportTarget(this, this);

        // Everywhere else position 0 is the data, and that slip would overwrite it.
        if (target.Extension is not (".html" or ".htm"))
        {
            throw Errors.InvalidOption(
                $"-Path '{Path}' is the page to write, so it must end in .html. Give rows to score with -Data."
            );
        }
    }

    private protected override void Take()
    {
        object? monitor = Monitors.AsMonitor(InputObject, SessionState);
        subjects.Add(monitor ?? Objects.ToModel(InputObject, SessionState));
    }

    private protected override void Finish()
    {
        object subject = ExportCmdlet.Only(subjects, "model or monitor");
        target!.WriteText(() => subject is CounterMonitor monitor ? Render(monitor) : Render((Model)subject));
    }

    private string Render(CounterMonitor monitor)
    {
        Forbid("a monitor, which sets its own limit", nameof(Confidence), nameof(LimitsFrom));
        var review = new LogReview(monitor);
        WatchedLog log = review.Open(ReadOptions());
        var input = new DataInput(SessionState, log);
        input.Add(Data);
        input.Finish(lend: false);
        log.Finish();
        review.Finish();
        Warn(log.Warnings);
        return MonitorReport.Render(review, Has(nameof(Title)) ? Title : "Incidents");
    }

    private string Render(Model model)
    {
        ScoredRows? scored = Data is null ? null : Score(model);
        return Report.Render(model, Title, scored);
    }

    private ScoredRows Score(Model model)
    {
        var scores = new List<Score>();
        var table = new ScoringTable(model, ReadOptions(), Scorers.For(this, model, ReadOptions()), scores.Add);
        var input = new DataInput(SessionState, table);
        input.Add(Data);
        input.Finish(lend: false);
        table.Finish();
        Warn(table.Warnings);
        return new ScoredRows(scores, table.Scorer.Limits, Confidence);
    }
}

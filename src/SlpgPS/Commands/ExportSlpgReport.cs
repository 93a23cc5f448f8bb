using Slpg.Pca.Intake;
using Slpg.Reports.Pages;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Writes one offline HTML page about a model or a monitor.</summary>
/// <remarks>
/// The page shows what each component is made of, a biplot, its variance beside ordinary PCA's, a heat map of the
/// loadings, convergence, and what was left out. With -Data it also shows those rows' scores and outliers. It has no
/// scripts and loads nothing from elsewhere. The reading options apply to -Data.
///
/// For a monitor it shows the timeline of scores, the incidents, and each incident's counters in -Data against their
/// expected band. The rows may be ones that the monitor has watched already, or new ones. The monitor is not changed.
/// </remarks>
/// <example>A report with outliers<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 |
///     Export-SlpgReport wine.html -Data examples/data/wine.csv -Title 'Wine chemistry'
/// </code></example>
/// <example>A report of the recommended model, with its path and a coloured biplot<code>
/// Find-SlpgSparsity examples/data/wine.csv -Standardize |
///     Export-SlpgReport path.html -Data examples/data/wine.csv -ColorBy proline
/// </code></example>
/// <example>A report of a server's incidents<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz |
///     Export-SlpgReport web01.html -Data examples/data/server-next.csv.gz -Title web01
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgReport : ShowingCmdlet
{
    /// <summary>
    /// A model or a monitor, the path of a saved one, or rows from Find-SlpgSparsity. A whole path is charted, and
    /// stands for its recommended model unless another is piped with it.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Model", "Monitor")]
    public PSObject? InputObject { get; set; }

    /// <summary>The page's title.</summary>
    [Parameter]
    public string Title { get; set; } = "Sparse principal components";

    private protected override void Start()
    {
        base.Start();

        // Everywhere else position 0 is the data, and that slip would overwrite it.
        if (Target.Extension is not (".html" or ".htm"))
        {
            throw Errors.InvalidOption(
                $"-Path '{Path}' is the page to write, so it must end in .html. Give rows to score with -Data. "
                    + "Export-SlpgChart saves one chart as SVG."
            );
        }
    }

    private protected override void Take() => AddSubjects(InputObject);

    private protected override void Finish()
    {
        object subject = Subject();
        Target.WriteText(() => subject is CounterMonitor monitor ? Render(monitor) : Render((Model)subject));
    }

    private string Render(CounterMonitor monitor) =>
        MonitorReport.Render(Review(monitor), Has(nameof(Title)) ? Title : "Incidents");

    private string Render(Model model) =>
        new Report(model, Score(model, Interest.Unstated)) { Plane = PlaneOf(model), Levels = Levels }.Render(Title);
}

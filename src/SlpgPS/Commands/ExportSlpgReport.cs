using Slpg.Data.Export;
using Slpg.Data.Tables;
using Slpg.Pca.Scoring;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Writes one offline HTML page about a model.</summary>
/// <remarks>
/// The page shows what each component is made of, its variance beside ordinary PCA's, a heat map of the loadings,
/// convergence, and what was left out. With -Data it also shows those rows' scores and outliers. It has no scripts and
/// loads nothing from elsewhere. The reading options apply to -Data.
/// </remarks>
/// <example>A report with outliers<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 |
///     Export-SlpgReport wine.html -Data examples/data/wine.csv -Title 'Wine chemistry'
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgReport : ReadingCmdlet, IExportParameters, IScoringParameters
{
    private readonly List<Model> models = [];
    private ExportTarget? target;

    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>A model, the path of a saved one, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Model")]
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

    private protected override void Take() => models.Add(Objects.ToModel(InputObject, SessionState));

    private protected override void Finish()
    {
        Model model = ExportCmdlet.Only(models, "model");
        target!.WriteText(() => Render(model));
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

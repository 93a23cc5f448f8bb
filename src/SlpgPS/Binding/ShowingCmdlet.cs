using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Monitoring.Logs;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Reports.Charts;

namespace SlpgPS.Binding;

/// <summary>A command that shows a model, a sparsity path or a monitor in a file, with or without rows.</summary>
public abstract class ShowingCmdlet : ReadingCmdlet, IExportParameters, IScoringParameters
{
    private readonly List<object> subjects = [];
    private readonly List<SparsityLevel> levels = [];

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "Li")] // Scripts may abbreviate the alias to -Li, and -LimitsFrom starts the same way.
    public string Path { get; set; } = "";

    /// <summary>Rows to score and show: files, a data set, or an array of rows.</summary>
    [Parameter]
    public object? Data { get; set; }

    /// <summary>
    /// The column of -Data that colours the points. It need not be a variable. Text gets a colour for each answer, and
    /// many different numbers get five ranges.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, Alias("ColourBy")]
    public string? ColorBy { get; set; }

    /// <summary>The two components of the biplot, such as 1, 3 or PC1, PC3. By default, the first two.</summary>
    [Parameter, ValidateCount(2, 2)]
    public string[]? Component { get; set; }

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

    private protected ExportTarget Target { get; private set; } = null!;

    /// <summary>The levels of a sparsity path that have come in.</summary>
    private protected IReadOnlyList<SparsityLevel> Levels => levels;

    private protected override void Start()
    {
        Target = new ExportTarget(this, this);
        if (ColorBy is not null && Data is null)
        {
            throw Errors.InvalidOption("-ColorBy colours rows, and there are none. Give them with -Data.");
        }
    }

    /// <summary>Takes models, monitors and levels of a path, one or a list of them.</summary>
    private protected void AddSubjects(PSObject? input)
    {
        foreach (object? item in Arguments.Items(input))
        {
            if (Objects.As<SparsityLevel>(item) is { } level)
            {
                levels.Add(level);
            }
            else
            {
                object? monitor = Monitors.AsMonitor(item, SessionState);
                subjects.Add(monitor ?? Objects.ToModel(item, SessionState));
            }
        }
    }

    /// <summary>The one model or monitor that came in, or else the recommended model of a path.</summary>
    private protected object Subject()
    {
        if (subjects.Count > 0 || levels.Count == 0)
        {
            return ExportCmdlet.Only(subjects, "model or monitor");
        }

        return levels.Count == 1
            ? levels[0].Model
            : Objects.Recommended(levels, "to show. Pipe one whole path, or pipe the model after the levels.");
    }

    private protected Plane PlaneOf(Model model)
    {
        if (Component is null)
        {
            return Plane.First;
        }

        var plane = new Plane(model.IndexOfComponent(Component[0]), model.IndexOfComponent(Component[1]));
        if (plane.Across < 0 || plane.Up < 0 || plane.Across == plane.Up)
        {
            IEnumerable<string> names = model.Components.Select(component => component.Name);
            throw Errors.InvalidOption(
                $"-Component must name two different components of the model, which has {Wording.List(names)}."
            );
        }

        return plane;
    }

    /// <summary>The rows of -Data, scored. Null if there are none.</summary>
    private protected ScoredRows? Score(Model model, Interest interest)
    {
        if (Data is null)
        {
            return null;
        }

        var scores = new List<Score>();
        var cells = new List<string?>();
        KeptColumns? kept = ColorBy is null ? null : new([ColorBy], _ => _ => false) { AskedBy = Setting.ColorBy };
        void Keep(Score score)
        {
            scores.Add(score);
            cells.Add(kept?.Row is null ? null : Invariant($"{kept.Cell(0)}"));
        }

        var table = new ScoringTable(model, ReadOptions(), Scorers.For(this, model, ReadOptions()), Keep)
        {
            Kept = kept,
            Interest = Has(nameof(Confidence)) ? Interest.Verdicts : interest,
        };
        Read(table);
        table.Finish();
        Warn(table.Warnings);
        return new ScoredRows(scores, table.Scorer.Limits, Confidence)
        {
            UsesModelLimits = table.Scorer.UsesModelLimits,
            HaveTimes = table.RowsHaveTimes,
            Colouring = kept?.Chosen is [string column] ? Colouring.For(model, column, cells) : null,
        };
    }

    /// <summary>The rows of -Data, as a monitor sees them.</summary>
    private protected LogReview Review(CounterMonitor monitor)
    {
        Forbid("a monitor, which sets its own limit", nameof(Confidence), nameof(LimitsFrom));
        Forbid("a monitor", nameof(ColorBy), nameof(Component));
        var review = new LogReview(monitor);
        WatchedLog log = review.Open(ReadOptions());
        Read(log);
        log.Finish();
        review.Finish();
        Warn(log.Warnings);
        return review;
    }

    private void Read(Table table)
    {
        var input = new DataInput(SessionState, table);
        input.Add(Data);
        input.Finish(lend: false);
    }
}

using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Preparation;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Scores rows against a model, and says which are unusual and why.</summary>
/// <remarks>
/// Each row gives its Label, its scores PC1, PC2 and so on, TSquared (how far out it lies along the components),
/// Residual (how badly it fits their pattern), IsOutlier, and for an outlier the TopContributors. For each of those,
/// Contributions has the share of the row's distance that correcting it alone would remove, and Deviations how far it
/// is above the corrected value. A variable that was constant in training and has moved always makes an outlier.
///
/// Columns are matched to the model by name, and others are ignored. Rows are scored one at a time with the model's own
/// centre and scale. Scores need only the variables that the components use, and Residual and IsOutlier need them all.
/// A row with a gap names its MissingVariables. If the model was fitted with -Missing Fit or that is given here, the
/// row is scored and judged by the values that it has, against limits of its own.
///
/// A model from Invoke-SupervisedPca adds Predicted. For classes it adds the Probability of that class, and one such as
/// Probability_benign for each. For several numbers, each also has a property such as Predicted_fat.
/// </remarks>
/// <example>Find the unusual rows<code>
/// $model = Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3
/// Get-SlpgScore examples/data/wine.csv -Model $model -OutliersOnly
/// </code></example>
/// <example>Score piped rows against a saved model, with fewer false alarms<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize | Export-SlpgModel wine.json
/// Import-Csv examples/data/wine.csv | Select-Object -First 3 | Get-SlpgScore -Model wine.json -Confidence 0.999
/// </code></example>
/// <example>Carry some columns along, and save the scores<code>
/// $model = Invoke-SparsePca examples/data/wine.csv -Standardize
/// Get-SlpgScore examples/data/wine.csv -Model $model -Confidence 0.9 -KeepProperty alcohol, *phenols |
///     Export-Csv scores.csv
/// </code></example>
/// <example>See the rows as three components rebuild them<code>
/// $model = Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3
/// Get-SlpgScore examples/data/wine.csv -Model $model -Rebuild | Select-Object -First 2
/// </code></example>
[Cmdlet(VerbsCommon.Get, "SlpgScore")]
[OutputType("Slpg.Score", "Slpg.RebuiltRow")]
[AtMostOne(nameof(Rebuild), nameof(ScoresOnly))]
public sealed class GetSlpgScore : DataCmdlet, IScoringParameters
{
    /// <summary>There is a table view for each number of components up to this.</summary>
    private const int MostComponentsShown = 3;

    private ScoringTable? table;

    /// <summary>
    /// A model, the path of a saved one, or a row from Find-SlpgSparsity. A model can be piped instead, if the data is
    /// given by -Path.
    /// </summary>
    [Parameter]
    public object? Model { get; set; }

    [Parameter, PlainNumber]
    public double Confidence { get; set; } = 0.99;

    [Parameter, ValidateNotNull]
    public object? LimitsFrom { get; set; }

    /// <summary>
    /// Input columns to carry along after the Label, by name or wildcard. A piped object's values stay as they are, and
    /// a text file's are text. One whose name a score already uses gets the prefix Input.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[]? KeepProperty { get; set; }

    /// <summary>
    /// Gives the outliers alone. On a long table it is several times as fast as Where-Object IsOutlier, because the
    /// other rows never become objects.
    /// </summary>
    [Parameter]
    public SwitchParameter OutliersOnly { get; set; }

    /// <summary>
    /// Gives each row as the model rebuilds it from its scores, in place of the scores: the Label, and then every
    /// variable in its original units. Gaps are filled from the values that the row has.
    /// </summary>
    [Parameter]
    public SwitchParameter Rebuild { get; set; }

    /// <summary>
    /// Gives the Label, the scores and any predictions, and no verdict. On wide data that saves working out the limits.
    /// </summary>
    [Parameter]
    public SwitchParameter ScoresOnly { get; set; }

    /// <summary>A line that names IsOutlier, as in a Where-Object that follows, asks for them too.</summary>
    private bool AsksForVerdicts =>
        OutliersOnly
        || Has(nameof(Confidence))
        || MyInvocation.Line.Contains(nameof(Score.IsOutlier), StringComparison.OrdinalIgnoreCase);

    private protected override void Start()
    {
        if (Rebuild || ScoresOnly)
        {
            string subject = $"-{(Rebuild ? nameof(Rebuild) : nameof(ScoresOnly))}, which gives no verdicts";
            Forbid(subject, nameof(Confidence), nameof(LimitsFrom), nameof(OutliersOnly));
        }

        if (Model is not null)
        {
            StartScoring(Objects.ToModel(Model, SessionState));
        }
    }

    private protected override void Take()
    {
        if (Model is not null)
        {
            base.Take();
            return;
        }

        // Without -Model, what is piped is models, and each one scores the paths in turn.
        Finish();
        if (Objects.AsModel(InputObject) is not { } piped)
        {
            throw Errors.InvalidOption(
                "There is no model to score against. Give -Model a model, or the path of a saved one."
            );
        }

        StartScoring(piped);
    }

    private protected override void Finish()
    {
        if (table is null)
        {
            return;
        }

        Input!.Finish(lend: false);
        table.Finish();
        Warn(table.Warnings);
    }

    private void StartScoring(Model model)
    {
        KeptColumns? kept = KeepProperty is null ? null : new KeptColumns(KeepProperty, Arguments.Wildcard);
        table =
            Rebuild ? RebuildingTable(model, kept)
            : ScoresOnly ? PlainTable(model, kept)
            : JudgingTable(model, kept);
        Open(table);
    }

    private ScoringTable JudgingTable(Model model, KeptColumns? kept)
    {
        string[] typeNames = [View(model), "Slpg.Score"];
        var cells = new ScoreCells(model);
        void Write(Score score) => WriteRow(typeNames, cells.All(score, table!.Scorer.Limits), kept);

        return new ScoringTable(model, ReadOptions(), Scorers.For(this, model, ReadOptions()), Write)
        {
            Kept = kept,
            OutliersOnly = OutliersOnly,
            Interest = AsksForVerdicts ? Interest.Verdicts : Interest.Unstated,
        };
    }

    private ScoringTable PlainTable(Model model, KeptColumns? kept)
    {
        var cells = new ScoreCells(model);
        void Write(Score score) => WriteRow(["Slpg.Score.Columns", "Slpg.Score"], cells.Scores(score), kept);

        return new ScoringTable(model, ReadOptions(), Scorer.WithoutLimits(model), Write)
        {
            Kept = kept,
            Interest = Interest.Scores,
        };
    }

    private string View(Model model)
    {
        if (model.IsSupervised)
        {
            return model.HasClasses ? "Slpg.Score.Class" : "Slpg.Score.Number";
        }

        if (!model.HasUsualNames)
        {
            return "Slpg.Score.Columns";
        }

        int shown = Math.Min(model.Components.Length, MostComponentsShown);
        return KeepProperty is null ? Invariant($"Slpg.Score.{shown}") : "Slpg.Score.Kept";
    }

    private ScoringTable RebuildingTable(Model model, KeptColumns? kept)
    {
        string[] names = KeptCells.Distinguish(model.Variables, taken: ["Label"]);
        void Write(Score score)
        {
            double[]? values = score.Components is null ? null : table!.Rebuild();
            IEnumerable<(string, object?)> cells = names.Select((name, j) => (name, (object?)values?[j]));
            WriteRow(["Slpg.RebuiltRow"], [("Label", score.Label), .. cells], kept);
        }

        bool hasPolicy = Has(nameof(Missing)) || new Recipe(model.Preparation).FillsWithZeros;
        ReadOptions options = hasPolicy ? ReadOptions() : ReadOptions() with { Missing = MissingPolicy.Fit };
        return new ScoringTable(model, options, Scorer.WithoutLimits(model), Write)
        {
            Kept = kept,
            Interest = Interest.Scores,
        };
    }

    private void WriteRow(string[] typeNames, (string, object?)[] cells, KeptColumns? kept) =>
        WriteObject(Objects.Row(typeNames, kept is null ? cells : KeptCells.Insert(cells, kept)));
}

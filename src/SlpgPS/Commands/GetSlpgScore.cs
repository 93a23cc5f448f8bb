using Slpg.Data.Tables;
using Slpg.Pca.Scoring;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Scores rows against a model, and says which are unusual and why.</summary>
/// <remarks>
/// Each row gives its Label, its scores PC1, PC2 and so on, TSquared (how far out it lies along the components), Residual (how
/// badly it fits their pattern), IsOutlier, and for an outlier the TopContributors. A variable that was constant in training
/// and has moved always makes an outlier.
///
/// Columns are matched to the model by name, and others are ignored. Rows are scored one at a time with the model's own centre and
/// scale. A row with a gap is returned without scores, and names its MissingVariables.
/// </remarks>
/// <example>Find the unusual rows<code>
/// $model = Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3
/// Get-SlpgScore examples/data/wine.csv -Model $model | Where-Object IsOutlier
/// </code></example>
/// <example>Score piped rows against a saved model, with fewer false alarms<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize | Export-SlpgModel wine.json
/// Import-Csv examples/data/wine.csv | Select-Object -First 3 | Get-SlpgScore -Model wine.json -Confidence 0.999
/// </code></example>
[Cmdlet(VerbsCommon.Get, "SlpgScore")]
[OutputType("Slpg.Score")]
public sealed class GetSlpgScore : DataCmdlet
{
    private const int MostComponentsShown = 3;
    private static readonly PSCodeMethod Join = new(nameof(ToString), typeof(Display).GetMethod(nameof(Display.Join)));
    private ScoringTable? table;

    /// <summary>A model, the path of a saved one, or a row from Find-SlpgSparsity. A model can be piped instead, if the data is given by -Path.</summary>
    [Parameter]
    public object? Model { get; set; }

    /// <summary>The share of normal rows that should not be flagged. The default is 0.99, so one in a hundred is a false alarm.</summary>
    [Parameter, PlainNumber]
    public double Confidence { get; set; } = 0.99;

    private protected override void Start()
    {
        if (Model is not null)
        {
            Open(Objects.ToModel(Model, SessionState));
        }
    }

    private protected override void Take()
    {
        if (Model is not null)
        {
            base.Take();
            return;
        }

        Finish();
        Open(
            Objects.AsModel(InputObject)
                ?? throw Errors.InvalidOption(
                    "There is no model to score against. Give -Model a model, or the path of a saved one."
                )
        );
    }

    private protected override void Finish()
    {
        Input?.Finish(lend: false);
        table?.Finish();
        Warn(table?.Warnings ?? []);
    }

    /// <summary>An array that Export-Csv writes as its names, and not as "System.String[]".</summary>
    private static PSObject Listed(string[] names)
    {
        var list = PSObject.AsPSObject(names.Clone());
        list.Methods.Add(Join, preValidated: true);
        return list;
    }

    private void Open(Model model)
    {
        string[] types =
        [
            Invariant($"Slpg.Score.{Math.Min(model.Components.Length, MostComponentsShown)}"),
            "Slpg.Score",
        ];
        table = new ScoringTable(model, ReadOptions(), Confidence, score => WriteObject(Row(model, score, types)));
        Input = new DataInput(SessionState, table);
        ReadPaths();
    }

    private PSObject Row(Model model, Score score, string[] types) =>
        Objects.Row(
            types,
            [
                ("Label", score.Label),
                .. model.Components.Select((component, j) => (component.Name, (object?)score.Components?[j])),
                ("TSquared", score.TSquared),
                ("Residual", score.Residual),
                ("IsOutlier", score.IsOutlier),
                ("TopContributors", Listed(score.TopContributors)),
                ("MissingVariables", Listed(score.Missing)),
                ("TSquaredLimit", table!.Scorer.Limits?.TSquared),
                ("ResidualLimit", table.Scorer.Limits?.Residual),
            ]
        );
}

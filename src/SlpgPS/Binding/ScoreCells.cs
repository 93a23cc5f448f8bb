using Slpg.Pca.Scoring;

namespace SlpgPS.Binding;

/// <summary>The properties of a scored row.</summary>
internal sealed class ScoreCells(Model model)
{
    /// <summary>Those that follow the components and predictions.</summary>
    private static readonly string[] OfVerdict =
    [
        "TSquared",
        "Residual",
        "IsOutlier",
        "TopContributors",
        "MissingVariables",
        "TSquaredLimit",
        "ResidualLimit",
        "Contributions",
        "Deviations",
    ];

    /// <summary>Most rows have nothing to list, and making a list takes longer than all the rest of a row.</summary>
    private readonly PSObject noNames = NameList.Of(Array.Empty<string>());
    private readonly PSObject noNumbers = NameList.Of(Array.Empty<double>());

    public static IEnumerable<string> OwnNames => OfVerdict.Prepend("Label");

    /// <summary>The label, the components and any predictions.</summary>
    public (string, object?)[] Scores(Score score) =>
        [
            ("Label", score.Label),
            .. model.Components.Select((component, j) => (component.Name, (object?)score.Components?[j])),
            .. PredictionCells.Of(model, score.Outputs),
        ];

    /// <summary>Those, and the verdict against the row's own limits or else the usual ones.</summary>
    public (string, object?)[] All(Score score, (double TSquared, double Residual)? limits)
    {
        bool hasNone = score.Contributions.Length == 0;
        object?[] verdict =
        [
            score.TSquared,
            score.Residual,
            score.IsOutlier,
            Names(score.TopContributors),
            Names(score.Missing),
            (score.OwnLimits ?? limits)?.TSquared,
            (score.OwnLimits ?? limits)?.Residual,
            hasNone ? noNumbers : NameList.Of(Array.ConvertAll(score.Contributions, each => each.Share)),
            hasNone ? noNumbers : NameList.Of(Array.ConvertAll(score.Contributions, each => each.Deviation)),
        ];
        return [.. Scores(score), .. OfVerdict.Zip(verdict)];
    }

    private PSObject Names(string[] names) => names.Length == 0 ? noNames : NameList.Of(names);
}

namespace Slpg.Pca.Scoring;

/// <summary>
/// Notices when many rows are outliers only because one constant or another has moved. In sparse counts, a rare
/// variable is often all zeros in training by chance, and the training rows cannot show the alarms that this brings.
/// </summary>
internal sealed class RareVariables((double TSquared, double Residual) limits)
{
    /// <summary>One or two constants that move are more likely a real change.</summary>
    private const int FewestVariables = 3;
    private const double LeastShareOfRows = 0.05;
    private const int VariablesNamed = 3;

    private readonly HashSet<string> blamed = [];
    private long rowsFlagged;

    public void Note(Score score)
    {
        (double tSquared, double residual) = score.OwnLimits ?? limits;
        if (score.IsOutlier == true && score.TSquared <= tSquared && score.Residual <= residual)
        {
            rowsFlagged++;
            blamed.UnionWith(score.TopContributors.Take(1));
        }
    }

    /// <summary>Null if there is nothing to say of so many rows in all.</summary>
    public string? Warning(long rows) =>
        blamed.Count >= FewestVariables && rowsFlagged > LeastShareOfRows * rows
            ? $"{Wording.Percent((double)rowsFlagged / rows)} of the rows are outliers only because a variable that "
                + $"was constant in training has moved ({Wording.List(blamed, VariablesNamed)}). If such variables are "
                + $"merely rare, give other normal rows with {Setting.LimitsFrom}, or leave the model's "
                + $"{nameof(Model.ConstantVariables)} out with {Setting.ExcludeProperty} and fit again."
            : null;
}

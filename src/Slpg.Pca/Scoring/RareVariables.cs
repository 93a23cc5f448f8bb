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
    private const double Rounding = 1e-9;

    private readonly HashSet<string> blamed = [];
    private long rowsFlagged;

    /// <summary>
    /// The constants that should stay so. As many rows as had a variable to themselves in training will have a new one
    /// later (Good, 1953). If that is more than the limits allow for, a variable that was all zeros is merely rare.
    /// </summary>
    public static string[] TrueConstants(Model model, ControlLimits? limits = null)
    {
        if (model is not { ConstantVariables.Length: > 0, Center: { } means, Variances: { } variances })
        {
            return model.ConstantVariables;
        }

        // One value among zeros has N times its mean's square for a variance.
        bool IsInOneRow(double mean, int j)
        {
            double ofOneRow = model.Observations * Math.Pow(mean / model.Scale[j], 2);
            return mean != 0 && Math.Abs(variances[j] - ofOneRow) <= Rounding * ofOneRow;
        }

        double allowed = Math.Max(FewestVariables, (1 - ControlLimits.CheckedConfidence) * model.Observations);
        bool areRare = limits?.Method == ControlLimits.FromQuantiles || means.Where(IsInOneRow).Count() > allowed;
        IEnumerable<string> atZero = model.Variables.Where((_, j) => areRare && means[j] == 0);
        return [.. model.ConstantVariables.Except(atZero)];
    }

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

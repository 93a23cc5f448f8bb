using Slpg.Models;

namespace Slpg;

/// <summary>Sparse principal components, with all that is needed to score new rows.</summary>
public sealed partial class Model : SolverResult
{
    /// <summary>
    /// A component that adds less than this share of its own variance repeats the others to within rounding, and is
    /// left out of TSquared and the regression.
    /// </summary>
    internal const double NegligibleShare = 1e-10;

    /// <summary>
    /// A fit within this share of its bound is optimal. Rounding and the solver's tolerance leave less.
    /// </summary>
    internal const double OptimalGap = 1e-6;

    // The values of Criterion.
    internal const string OwnVariance = "Variance";
    internal const string Representative = "Representative";
    internal const string Supervised = "Supervised";

    private Deferred<ControlLimits?> limits = new(value: null);

    internal Model() { }

    /// <summary>How the model was fitted, in words.</summary>
    public string Method { get; internal set; } = "";

    /// <summary>
    /// What the fit maximised: "Variance" for <see cref="ExplainedVariance"/>, "Representative" for
    /// <see cref="ReconstructedVariance"/>, or "Supervised" for what the scores explain of an outcome.
    /// </summary>
    public string Criterion { get; internal set; } = OwnVariance;

    public Penalty Penalty { get; internal set; }

    /// <summary>The penalty's weight, or one weight per variable. Null if the fit was to a count.</summary>
    public double[]? Gamma { get; internal set; }

    public string[] Variables { get; internal set; } = [];

    /// <summary>Orthonormal loadings with exact zeros, as [component][variable].</summary>
    public double[][] Loadings { get; internal set; } = [];

    public Component[] Components { get; internal set; } = [];

    /// <summary>The adjusted share of the total variance, which counts what components have in common once.</summary>
    public double ExplainedVariance => Components.Length == 0 ? 0 : Components[^1].CumulativeVariance;

    /// <summary>The share of the total variance that regression on the scores gives back.</summary>
    public double ReconstructedVariance
    {
        get
        {
            if (ExplainedVariance == 0)
            {
                return 0;
            }

            var slopes = new Matrix(Regression);
            double rebuilt = new Matrix(ScoreCovariance).Dot(slopes * slopes.Transpose());
            return Math.Min(1, rebuilt / TotalVariance);
        }
    }

    /// <summary>The share that ordinary PCA explains with as many components.</summary>
    public double OrdinaryVariance => Math.Min(1, Components.Sum(component => component.OrdinaryVariance));

    /// <summary>
    /// A proven limit on the <see cref="ExplainedVariance"/> of any model with the same counts. Null if no proof was
    /// asked for.
    /// </summary>
    public double? UpperBound { get; internal set; }

    /// <summary>
    /// Whether it is proven that no model with the same counts explains more, to one part in a million.
    /// </summary>
    public bool IsOptimal => UpperBound * (1 - OptimalGap) <= ExplainedVariance;

    public int NonZero => Components.Sum(component => component.NonZero);

    public int VariablesUsed => Enumerable.Range(0, Variables.Length).Count(IsUsed);

    /// <summary>The number of training rows, or 0 if it is not known.</summary>
    public long Observations { get; internal set; }

    /// <summary>What is subtracted from a row. Null if the model came from a bare matrix.</summary>
    public double[]? Center { get; internal set; }

    /// <summary>What a centred row is divided by.</summary>
    public double[] Scale { get; internal set; } = [];

    public bool Standardized { get; internal set; }

    public string[] ConstantVariables { get; internal set; } = [];

    public LeftOutItem[] LeftOut { get; internal set; } = [];

    /// <summary>How the rows were read and prepared, before they were centred and scaled.</summary>
    public PreparationStep[] Preparation { get; internal set; } = [];

    /// <summary>The variance of each scaled variable. Null if the model was saved without them.</summary>
    public double[]? Variances { get; internal set; }

    /// <summary>The covariance of the training scores.</summary>
    public double[][] ScoreCovariance { get; internal set; } = [];

    /// <summary>The slopes of the scaled variables on the scores, as [component][variable].</summary>
    public double[][] Regression { get; internal set; } = [];

    /// <summary>
    /// The share of bootstrap fits in which each loading was not zero, as [component][variable]. Null without a
    /// bootstrap.
    /// </summary>
    public double[][]? SelectionFrequency { get; internal set; }

    /// <summary>
    /// The distributions of TSquared and Residual on new rows, or null if there were too few rows to tell. On wide
    /// data they take several refits, so they are computed when first read, with no more threads than the fit had.
    /// The model holds on to its training data until then.
    /// </summary>
    public ControlLimits? Limits
    {
        get => limits.Value;
        internal set => limits = new(value);
    }

    internal override Matrix Point => new Matrix(Loadings).Transpose();

    /// <summary>The sum of the scaled variables' variances.</summary>
    internal double TotalVariance => ScoreCovariance[0][0] / Components[0].Variance;

    /// <summary>Known only to a model that has just been fitted.</summary>
    internal LoneRow[] LoneRows { get; set; } = [];

    internal bool IsRepresentative => Criterion == Representative;

    /// <summary>Of the two shares, the one that the fit maximised.</summary>
    internal double FittedShare => IsRepresentative ? ReconstructedVariance : ExplainedVariance;

    /// <summary>How near to the best possible the model is proven to be, in words. Null without a proof.</summary>
    internal string? DescribeProof()
    {
        if (UpperBound is not { } bound)
        {
            return null;
        }

        double gap = 1 - (ExplainedVariance / bound);
        return IsOptimal ? "proven best" : $"within {Wording.PercentAtLeast(gap)} of the best possible";
    }

    internal void CalibrateWith(Func<ControlLimits?> calibration) => limits = new(calibration);

    internal bool IsUsed(int variable) => Array.Exists(Loadings, column => column[variable] != 0);
}

using System.Reflection;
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

    /// <summary>How many rows of equal weight would tell as much as those. Null if they had no weights.</summary>
    public double? EffectiveObservations { get; internal set; }

    /// <summary>The group of rows that the model was fitted to, or null if it was fitted to all.</summary>
    public string? Group { get; internal set; }

    /// <summary>What is taken out of a row for its batch and covariates. Null if nothing is.</summary>
    public Adjustment? Adjustment { get; internal set; }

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

    /// <summary>The sum of the scaled variables' variances. The strongest component adds all of its own.</summary>
    internal double TotalVariance
    {
        get
        {
            int strongest = Enumerable.Range(0, Components.Length).MaxBy(j => Components[j].Variance);
            return ScoreCovariance[strongest][strongest] / Components[strongest].Variance;
        }
    }

    internal long EffectiveRows => (long)(EffectiveObservations ?? Observations);

    /// <summary>Whether the components are PC1, PC2 and so on, in that order.</summary>
    internal bool HasUsualNames => Components.Select((each, j) => each.Name == UsualName(j)).All(isUsual => isUsual);

    /// <summary>Known only to a model that has just been fitted.</summary>
    internal LoneRow[] LoneRows { get; set; } = [];

    internal bool IsRepresentative => Criterion == Representative;

    /// <summary>Of the two shares, the one that the fit maximised.</summary>
    internal double FittedShare => IsRepresentative ? ReconstructedVariance : ExplainedVariance;

    internal static string UsualName(int component) => Invariant($"PC{component + 1}");

    /// <summary>The place of the component that has this name or this number, or −1.</summary>
    internal int IndexOfComponent(string wanted)
    {
        int named = Array.FindIndex(Components, each =>
            Names.Comparer.Equals(each.Name, wanted) || each.Name == $"PC{wanted}"
        );
        bool isNumber = int.TryParse(wanted, out int number) && number >= 1 && number <= Components.Length;
        return named < 0 && isNumber ? number - 1 : named;
    }

    /// <summary>The same, with an error if there is none.</summary>
    internal int FindComponent(string wanted, Setting askedBy)
    {
        const int MostNames = 12;

        int found = IndexOfComponent(wanted);
        if (found < 0)
        {
            string names = Wording.List(Components.Select(component => component.Name), MostNames);
            throw new SlpgException(
                "InvalidOption",
                $"The model has no component '{wanted}'. Give {askedBy} one of {names}."
            );
        }

        return found;
    }

    /// <summary>
    /// Each variable's correlation with a component's score in the training rows. Null if the model was saved without
    /// its variances.
    /// </summary>
    internal double[]? Correlations(int component)
    {
        if (Variances is null && !Standardized)
        {
            return null;
        }

        double[] withScores = ScoreCovariance[component];
        double Correlation(int variable)
        {
            double covariance = withScores.Select((each, other) => each * Regression[other][variable]).Sum();
            double deviations = Math.Sqrt(Variances?[variable] ?? 1) * Math.Sqrt(withScores[component]);
            return deviations > 0 ? Math.Clamp(covariance / deviations, -1, 1) : 0;
        }

        return [.. Enumerable.Range(0, Variables.Length).Select(Correlation)];
    }

    /// <summary>
    /// A model that shares with this one no array of its own. Limits still to come are worked out once.
    /// </summary>
    internal Model Copy()
    {
        static object? Unshared(object? value)
        {
            if (value is not Array array)
            {
                return (value as Adjustment)?.Copy() ?? value;
            }

            var copy = (Array)array.Clone();
            for (int k = 0; copy is Array[] && k < copy.Length; k++)
            {
                copy.SetValue(Unshared(copy.GetValue(k)), k);
            }

            return copy;
        }

        var model = (Model)MemberwiseClone();
        IEnumerable<PropertyInfo> stored = typeof(Model).GetProperties().Where(each => each.Name != nameof(Limits));
        foreach (PropertyInfo property in stored.Where(each => each.CanWrite))
        {
            property.SetValue(model, Unshared(property.GetValue(this)));
        }

        return model;
    }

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

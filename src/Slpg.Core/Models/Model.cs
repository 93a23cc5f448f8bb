namespace Slpg;

/// <summary>The kind of sparsity.</summary>
public enum Penalty
{
    None,

    /// <summary>Each component has its own few variables.</summary>
    L1,

    /// <summary>All components share the same few variables.</summary>
    L21,
}

/// <summary>One component of a model. Variances are shares of the total, from 0 to 1.</summary>
public sealed record Component
{
    public string Name { get; internal init; } = "";

    public int NonZero { get; internal init; }

    /// <summary>What this component adds to those before it.</summary>
    public double Variance { get; internal init; }

    public double CumulativeVariance { get; internal init; }

    /// <summary>What ordinary PCA's component of the same rank explains.</summary>
    public double OrdinaryVariance { get; internal init; }

    /// <summary>The variables with the largest loadings, each with its sign.</summary>
    public string TopVariables { get; internal init; } = "";

    public override string ToString() => Name;
}

/// <summary>Sparse principal components, with all that is needed to score new rows.</summary>
public sealed class Model : SolverResult
{
    /// <summary>A component that adds less than this share of its own variance is left out of TSquared and the regression.</summary>
    internal const double NegligibleShare = 1e-10;

    private readonly object gate = new();
    private Func<ControlLimits?>? calibrate;
    private ControlLimits? limits;

    internal Model() { }

    /// <summary>How the model was fitted, in words.</summary>
    public string Method { get; internal set; } = "";

    public Penalty Penalty { get; internal set; }

    /// <summary>The penalty's weight, or one weight per variable. Null if the fit was to a count.</summary>
    public double[]? Gamma { get; internal set; }

    public string[] Variables { get; internal set; } = [];

    /// <summary>Orthonormal loadings with exact zeros, as [component][variable].</summary>
    public double[][] Loadings { get; internal set; } = [];

    public Component[] Components { get; internal set; } = [];

    /// <summary>The adjusted share of the total variance, which counts what components have in common once.</summary>
    public double ExplainedVariance => Components.Length == 0 ? 0 : Components[^1].CumulativeVariance;

    /// <summary>The share that ordinary PCA explains with as many components.</summary>
    public double OrdinaryVariance => Math.Min(1, Components.Sum(component => component.OrdinaryVariance));

    public int NonZero => Components.Sum(component => component.NonZero);

    public int VariablesUsed =>
        Enumerable.Range(0, Variables.Length).Count(i => Array.Exists(Loadings, column => column[i] != 0));

    /// <summary>The number of training rows, or 0 if it is not known.</summary>
    public long Observations { get; internal set; }

    /// <summary>What is subtracted from a row. Null if the model came from a bare matrix.</summary>
    public double[]? Center { get; internal set; }

    /// <summary>What a centred row is divided by.</summary>
    public double[] Scale { get; internal set; } = [];

    public bool Standardized { get; internal set; }

    public string[] ConstantVariables { get; internal set; } = [];

    public LeftOutItem[] LeftOut { get; internal set; } = [];

    /// <summary>The covariance of the training scores.</summary>
    public double[][] ScoreCovariance { get; internal set; } = [];

    /// <summary>The slopes of the scaled variables on the scores, as [component][variable].</summary>
    public double[][] Regression { get; internal set; } = [];

    /// <summary>The share of bootstrap fits in which each loading was not zero, as [component][variable]. Null without a bootstrap.</summary>
    public double[][]? SelectionFrequency { get; internal set; }

    /// <summary>
    /// The distributions of TSquared and Residual on new rows, or null if there were too few rows to tell. On wide data they take
    /// several refits, so they are computed when first read, and the model holds on to its training data until then.
    /// </summary>
    public ControlLimits? Limits
    {
        get
        {
            lock (gate)
            {
                (limits, calibrate) = (calibrate is null ? limits : calibrate(), null);
                return limits;
            }
        }
        internal set => (limits, calibrate) = (value, null);
    }

    internal override Matrix Point => new Matrix(Loadings).Transpose();

    internal void CalibrateWith(Func<ControlLimits?> calibration) => calibrate = calibration;
}

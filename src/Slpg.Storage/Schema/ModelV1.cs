namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="Model"/>. <see cref="StoredFile"/> says how to add a property.</summary>
internal sealed class ModelV1 : ResultV1
{
    public required string Method { get; set; }

    public string Criterion { get; set; } = Model.OwnVariance;

    public required Penalty Penalty { get; set; }

    public required double[]? Gamma { get; set; }

    public required string[] Variables { get; set; }

    public required double[][] Loadings { get; set; }

    public required ComponentV1[] Components { get; set; }

    // These five are written for other programs. They follow from the components and loadings, and are not read.
    public double ExplainedVariance { get; set; }

    public double ReconstructedVariance { get; set; }

    public double OrdinaryVariance { get; set; }

    public int NonZero { get; set; }

    public int VariablesUsed { get; set; }

    public double? UpperBound { get; set; }

    /// <summary>Written for other programs. It follows from the bound, and is not read.</summary>
    public bool IsOptimal { get; set; }

    public required long Observations { get; set; }

    public double? EffectiveObservations { get; set; }

    public string? Group { get; set; }

    public AdjustmentV1? Adjustment { get; set; }

    public required double[]? Center { get; set; }

    public required double[] Scale { get; set; }

    public required bool Standardized { get; set; }

    public required string[] ConstantVariables { get; set; }

    public required LeftOutItemV1[] LeftOut { get; set; }

    public PreparationStepV1[] Preparation { get; set; } = [];

    public double[]? Variances { get; set; }

    public required double[][] ScoreCovariance { get; set; }

    public required double[][] Regression { get; set; }

    public required double[][]? SelectionFrequency { get; set; }

    public required ControlLimitsV1? Limits { get; set; }

    public string[] Response { get; set; } = [];

    public string[] Classes { get; set; } = [];

    public double[][] Coefficients { get; set; } = [];

    public double[] Intercepts { get; set; } = [];

    public double? Ridge { get; set; }

    public double? CrossValidatedError { get; set; }

    public double? GuessingError { get; set; }

    public double[] HeldOutErrors { get; set; } = [];

    public int[][] Confusion { get; set; } = [];

    public double[][] HeldOutActual { get; set; } = [];

    public double[][] HeldOutPredicted { get; set; } = [];
}

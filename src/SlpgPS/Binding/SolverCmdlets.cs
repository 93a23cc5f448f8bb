using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>The parameters that every solver shares. Two base classes declare them, since a cmdlet can have only one.</summary>
internal interface ISolverParameters
{
    /// <summary>The stationarity at which a run has converged. The default is 1e-4, and 1e-7 hartree for Kohn-Sham.</summary>
    double? Tolerance { get; }

    /// <summary>The most iterations in one run. The default is 10,000. At the limit, the best orthonormal point is returned with a warning.</summary>
    int MaxIterations { get; }

    /// <summary>The most time to spend solving, as a TimeSpan or a number of seconds. At the limit, the best orthonormal point is returned with a warning.</summary>
    TimeSpan? TimeLimit { get; }

    /// <summary>Where to start: an earlier result, or a matrix with a row per variable and a column per component.</summary>
    object? InitialPoint { get; }

    /// <summary>How many starting points to try, of which the best is kept. The default is 1, and 4 to 24 by size for a fit to a count.</summary>
    int? Starts { get; }

    /// <summary>The seed of all random choices. The default is 0, and the same seed gives the same result.</summary>
    int Seed { get; }

    /// <summary>The most threads to use. The default is all cores. The result does not depend on it.</summary>
    int? ThrottleLimit { get; }

    /// <summary>How each step finds its multiplier. Auto, the default, is the fastest. FixedPoint and ClosedForm are the paper's algorithms, and Newton is semismooth Newton.</summary>
    InnerSolver InnerSolver { get; }

    /// <summary>The options, without the initial point, whose rows each command matches in its own way.</summary>
    SolverOptions Options(double defaultTolerance = 1e-4) =>
        new SolverOptions
        {
            Tolerance = Tolerance ?? defaultTolerance,
            MaxIterations = MaxIterations,
            TimeLimit = TimeLimit,
            Starts = Starts,
            Seed = Seed,
            ThrottleLimit = ThrottleLimit,
            InnerSolver = InnerSolver,
        }.Begin();
}

/// <summary>A solver that takes no data.</summary>
public abstract class SolverCmdlet : SlpgCmdlet, ISolverParameters
{
    [Parameter, PlainNumber]
    public double? Tolerance { get; set; }

    [Parameter]
    public int MaxIterations { get; set; } = 10_000;

    [Parameter, Seconds]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    public object? InitialPoint { get; set; }

    [Parameter]
    public int? Starts { get; set; }

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    public int? ThrottleLimit { get; set; }

    [Parameter]
    public InnerSolver InnerSolver { get; set; }

    private protected override int? Threads => ThrottleLimit;

    private protected SolverOptions Options(double defaultTolerance = 1e-4) =>
        ((ISolverParameters)this).Options(defaultTolerance) with
        {
            InitialPoint = InitialPoint is null ? null : Arguments.Matrix(InitialPoint),
        };
}

/// <summary>A solver that takes data.</summary>
public abstract class DataSolverCmdlet : ScalingCmdlet, ISolverParameters
{
    /// <summary>The number of components. The default is 2.</summary>
    [Parameter, WholeNumber]
    public int Components { get; set; } = 2;

    [Parameter, PlainNumber]
    public double? Tolerance { get; set; }

    [Parameter]
    public int MaxIterations { get; set; } = 10_000;

    [Parameter, Seconds]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    public object? InitialPoint { get; set; }

    [Parameter]
    public int? Starts { get; set; }

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    public int? ThrottleLimit { get; set; }

    [Parameter]
    public InnerSolver InnerSolver { get; set; }

    private protected override int? Threads => ThrottleLimit;

    private protected override void Start()
    {
        // Bad options should stop the command before a large file is read.
        ((ISolverParameters)this).Options();
        base.Start();
    }

    /// <summary>An earlier model's loadings are matched to the variables by name. Loadings given as [component][variable] are turned.</summary>
    private protected SolverOptions Options(string[]? variables = null, double defaultTolerance = 1e-4)
    {
        Matrix? point = InitialPoint is null ? null : Arguments.Matrix(InitialPoint);
        if (variables is not null && point is not null)
        {
            Dictionary<string, int>? known = Objects.AsModel(InitialPoint) is { } model
                ? Names.Index(model.Variables)
                : null;
            point =
                known is not null && Array.Exists(variables, known.ContainsKey)
                    ? Matrix.Create(variables.Length, point.Columns, (i, j) =>
                        known.TryGetValue(variables[i], out int row) ? point[row, j] : 0
                    )
                : point.Rows != variables.Length && point.Columns == variables.Length ? point.Transpose()
                : point;
            Components = Has(nameof(Components)) ? Components : point.Columns;
        }

        return ((ISolverParameters)this).Options(defaultTolerance) with
        {
            InitialPoint = point,
        };
    }
}

namespace SlpgPS.Binding;

/// <summary>Makes a command's solver options from its parameters, and keeps the one clock of its -TimeLimit.</summary>
internal sealed class SolverSettings(ISolverParameters parameters)
{
    public static readonly SolverOptions Defaults = new();

    private SolverOptions? firstRun;

    /// <summary>Throws if an option is out of range. It does not start the time limit.</summary>
    public void Check() => Read(defaultTolerance: null).Begin();

    /// <summary>The options for a run that starts here. The time limit counts from the command's first run.</summary>
    public SolverOptions Begin(Matrix? initialPoint, double? defaultTolerance)
    {
        return LazyInitializer.EnsureInitialized(ref firstRun, () => Read(defaultTolerance).Begin()).Begin() with
        {
            InitialPoint = initialPoint,
        };
    }

    private SolverOptions Read(double? defaultTolerance) =>
        new()
        {
            Tolerance = parameters.Tolerance ?? defaultTolerance ?? Defaults.Tolerance,
            MaxIterations = parameters.MaxIterations,
            TimeLimit = parameters.TimeLimit,
            Starts = parameters.Starts,
            Seed = parameters.Seed,
            ThrottleLimit = parameters.ThrottleLimit,
            InnerSolver = parameters.InnerSolver,
        };
}

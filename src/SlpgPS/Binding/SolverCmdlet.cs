namespace SlpgPS.Binding;

/// <summary>The parameters of a solver that takes no data.</summary>
public abstract class SolverCmdlet : SlpgCmdlet, ISolverParameters
{
    private readonly SolverSettings settings;

    protected SolverCmdlet() => settings = new SolverSettings(this);

    [Parameter, PlainNumber]
    public double? Tolerance { get; set; }

    [Parameter, WholeNumber]
    public int MaxIterations { get; set; } = SolverSettings.Defaults.MaxIterations;

    [Parameter, Seconds]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    public object? InitialPoint { get; set; }

    [Parameter, WholeNumber]
    public int? Starts { get; set; }

    [Parameter, WholeNumber]
    public int Seed { get; set; }

    [Parameter, WholeNumber]
    public int? ThrottleLimit { get; set; }

    [Parameter]
    public InnerSolver InnerSolver { get; set; }

    private protected override int? Threads => ThrottleLimit;

    private protected SolverOptions Options(double? defaultTolerance = null) =>
        settings.Begin(Arguments.OptionalMatrix(InitialPoint), defaultTolerance);
}

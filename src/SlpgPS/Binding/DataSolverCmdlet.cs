using Slpg.Pca.Problems;

namespace SlpgPS.Binding;

/// <summary>The parameters of a solver that takes data.</summary>
public abstract class DataSolverCmdlet : TrainingCmdlet, ISolverParameters
{
    private readonly SolverSettings settings;
    private Matrix? initialPoint;
    private string[]? initialVariables;

    protected DataSolverCmdlet() => settings = new SolverSettings(this);

    /// <summary>The number of components. The default is 2.</summary>
    [Parameter, WholeNumber]
    // Scripts may abbreviate it so, and -ComponentName starts the same way.
    [Alias("Co", "Com", "Comp", "Compo", "Compon", "Compone", "Componen", "Component")]
    public int Components { get; set; } = 2;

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

    /// <summary>The options for one run. With <paramref name="variables"/>, -InitialPoint is matched to them.</summary>
    internal SolverOptions Options(string[]? variables = null, double? defaultTolerance = null)
    {
        bool isMatched = variables is not null && initialPoint is not null;
        Matrix? point = isMatched ? InitialLoadings.Match(initialPoint!, initialVariables, variables!) : initialPoint;
        return settings.Begin(point, defaultTolerance);
    }

    private protected override void Start()
    {
        // Bad options should stop the command before a large file is read.
        settings.Check();
        initialPoint = Arguments.OptionalMatrix(InitialPoint);
        initialVariables = Objects.AsModel(InitialPoint)?.Variables;
        if (initialPoint is not null && !Has(nameof(Components)))
        {
            Components = initialPoint.Columns;
        }

        base.Start();
    }
}

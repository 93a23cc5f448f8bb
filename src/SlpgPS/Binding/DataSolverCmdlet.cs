using Slpg.Models;
using Slpg.Pca.Problems;

namespace SlpgPS.Binding;

/// <summary>The parameters of a solver that takes data.</summary>
public abstract class DataSolverCmdlet : DataCmdlet, IScalingParameters, IRobustParameters, ISolverParameters
{
    private readonly SolverSettings settings;

    protected DataSolverCmdlet() => settings = new SolverSettings(this);

    /// <summary>The number of components. The default is 2.</summary>
    [Parameter, WholeNumber]
    public int Components { get; set; } = 2;

    [Parameter]
    public SwitchParameter Standardize { get; set; }

    [Parameter]
    public SwitchParameter NoCenter { get; set; }

    [Parameter]
    public SwitchParameter Robust { get; set; }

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

    internal Scaling Scaling => new(!NoCenter, Standardize);

    internal TrainingInput Training { get; private set; } = null!;

    /// <summary>Whether the command needs the rows themselves, and not only their covariance.</summary>
    private protected virtual bool KeepsRows => false;

    /// <summary>
    /// The options for one run. With <paramref name="variables"/>, -InitialPoint is matched to them, and it sets the
    /// number of components unless the caller did.
    /// </summary>
    internal SolverOptions Options(string[]? variables = null, double? defaultTolerance = null)
    {
        Matrix? point = Arguments.OptionalMatrix(InitialPoint);
        if (variables is not null && point is not null)
        {
            point = InitialLoadings.Match(point, Objects.AsModel(InitialPoint)?.Variables, variables);
            if (!Has(nameof(Components)))
            {
                Components = point.Columns;
            }
        }

        return settings.Begin(point, defaultTolerance);
    }

    private protected override void Start()
    {
        // Bad options should stop the command before a large file is read.
        settings.Check();
        Training = OpenForTraining(KeepsRows);
    }
}

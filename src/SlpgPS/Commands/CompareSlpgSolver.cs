using Slpg.Baselines;
using Slpg.KohnSham;
using Slpg.Pca.Fitting;
using Slpg.Pca.Structures;
using Slpg.Stiefel;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Runs SLPG and the methods that its paper compares it with, on your problem.</summary>
/// <remarks>
/// The problem is penalised PCA of data, the Kohn-Sham energy of -Molecule, or your own -Objective. All methods start
/// from the same point and stop by the same measure, and each gives a result. One that diverges says so in its
/// StopReason.
///
/// ManPgAda and AManPg suit both penalties, and PenCpg suits L21. PenCf, Pcal, OptM and ManOptQr suit smooth problems.
///
/// One -TimeLimit covers the whole comparison. Each run in turn gets an equal share of the time that is left.
/// </remarks>
/// <example>Sparse PCA by three methods<code>
/// Compare-SlpgSolver examples/data/wdbc.csv -Standardize -Components 5 -Penalty L1 -Gamma 0.03
/// </code></example>
/// <example>How much a penalty parameter matters<code>
/// Compare-SlpgSolver -Molecule examples/data/water.xyz -Cell 5 -Cutoff 8 -Solver Slpg, Pcal -Beta 1, 10, 100
/// </code></example>
[Cmdlet(VerbsData.Compare, "SlpgSolver")]
[OutputType(typeof(ComparisonResult))]
[AtMostOne(nameof(Path), nameof(LiteralPath), nameof(Molecule), nameof(Objective))]
[AtMostOne(nameof(Molecule), nameof(Gamma))]
[AtMostOne(nameof(Cell), nameof(Vacuum))]
public sealed class CompareSlpgSolver : DataSolverCmdlet
{
    private const string MoleculeGroup = "A molecule in place of data";
    private const string ObjectiveGroup = "An objective in place of data";

    private static readonly string[] DataOptions =
    [
        nameof(Components),
        nameof(Standardize),
        nameof(NoCenter),
        nameof(Weight),
        nameof(AdjustFor),
    ];
    private static readonly string[] MoleculeOptions =
    [
        nameof(Cutoff),
        nameof(Cell),
        nameof(Vacuum),
        nameof(Grid),
        nameof(NoPreconditioner),
    ];
    private static readonly string[] ObjectiveOptions =
    [
        nameof(Gradient),
        nameof(Regularizer),
        nameof(Proximal),
        nameof(Rows),
        nameof(Columns),
    ];

    /// <summary>The methods to run. By default, all that suit the problem.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public SolverMethod[]? Solver { get; set; }

    /// <summary>
    /// The penalty parameter of PenCpg, PenCf and Pcal. Each of them runs once for each value. By default it follows
    /// from the gradient at the start, and is raised tenfold, up to twice, if the method fails.
    /// </summary>
    [Parameter, PlainNumber]
    [Alias("B", "Be")] // Scripts may abbreviate it so, and -BelowLimit starts the same way.
    public double[]? Beta { get; set; }

    /// <summary>
    /// L1, L21 or None. The default is L1 if there is a -Gamma. Data with None is ordinary PCA from a random start.
    /// </summary>
    [Parameter]
    public Penalty Penalty { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Gamma"/>
    [Parameter, PlainNumber]
    public double[]? Gamma { get; set; }

    /// <summary>An XYZ file, to compare on its Kohn-Sham energy.</summary>
    [Parameter]
    [HelpGroup(MoleculeGroup)]
    public string? Molecule { get; set; }

    /// <inheritdoc cref="InvokeKohnSham.Cutoff"/>
    [Parameter, PlainNumber]
    [HelpGroup(MoleculeGroup)]
    public double Cutoff { get; set; } = GroundState.DefaultCutoff;

    /// <inheritdoc cref="InvokeKohnSham.Cell"/>
    [Parameter, PlainNumber]
    [HelpGroup(MoleculeGroup)]
    public double[]? Cell { get; set; }

    /// <inheritdoc cref="InvokeKohnSham.Vacuum"/>
    [Parameter, PlainNumber]
    [HelpGroup(MoleculeGroup)]
    [Alias("V", "Va")] // Scripts may abbreviate it so, and -VariableName starts the same way.
    public double? Vacuum { get; set; }

    /// <inheritdoc cref="InvokeKohnSham.Grid"/>
    [Parameter, WholeNumbers]
    [HelpGroup(MoleculeGroup)]
    public int[]? Grid { get; set; }

    /// <summary>Turns the kinetic-energy preconditioner off, for all methods alike.</summary>
    [Parameter]
    [HelpGroup(MoleculeGroup)]
    public SwitchParameter NoPreconditioner { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Objective"/>
    [Parameter]
    [HelpGroup(ObjectiveGroup)]
    public object? Objective { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Gradient"/>
    [Parameter]
    [HelpGroup(ObjectiveGroup)]
    public ScriptBlock? Gradient { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Regularizer"/>
    [Parameter]
    [HelpGroup(ObjectiveGroup)]
    public object? Regularizer { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Proximal"/>
    [Parameter]
    [HelpGroup(ObjectiveGroup)]
    public ScriptBlock? Proximal { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Rows"/>
    [Parameter, WholeNumber]
    [HelpGroup(ObjectiveGroup)]
    [Alias("Ro")] // Scripts may abbreviate it so, and -Robust starts the same way.
    public int? Rows { get; set; }

    /// <inheritdoc cref="InvokeSlpg.Columns"/>
    [Parameter, WholeNumber]
    [HelpGroup(ObjectiveGroup)]
    public int? Columns { get; set; }

    private protected override void Start()
    {
        RefuseOptionsOfOtherProblems();
        if (Gamma is not null && !Has(nameof(Penalty)))
        {
            Penalty = Penalty.L1;
        }

        if (Starts > 1)
        {
            throw Errors.InvalidOption(
                "A comparison runs from one start. Leave -Starts out, and vary -Seed or -InitialPoint."
            );
        }

        base.Start();
    }

    private void RefuseOptionsOfOtherProblems()
    {
        if (Molecule is null)
        {
            Forbid("a comparison without -Molecule", MoleculeOptions);
        }

        if (Objective is null)
        {
            Forbid("a comparison without -Objective", ObjectiveOptions);
        }

        if (Molecule is not null || Objective is not null)
        {
            Forbid("a comparison without data", DataOptions);
        }
    }

    private protected override void Finish()
    {
        // This also checks that the options of a penalty agree, whichever problem they are for.
        IRegularizer? penalty = ScriptFunctions.Regularizer(Penalty, Gamma, Regularizer, Proximal);
        if (Molecule is not null)
        {
            CompareOnMolecule(Paths.Single(SessionState, Molecule));
        }
        else if (Objective is not null)
        {
            CompareOnObjective(ScriptFunctions.Objective(Objective, Gradient), penalty);
        }
        else
        {
            CompareOnData(Training.ReadCovariances(Scaling));
        }
    }

    private void CompareOnMolecule(string path)
    {
        Slpg.KohnSham.Molecule molecule = XyzFile.Read(path, Cell, Vacuum);
        SolverOptions options = Options(null, GroundState.DefaultTolerance);
        Compare(GroundState.Pose(molecule, Cutoff, Grid, precondition: !NoPreconditioner, options), options);
    }

    private void CompareOnObjective(IObjective objective, IRegularizer? penalty)
    {
        SolverOptions options = Options();
        (int rows, int columns) = InvokeSlpg.Shape(Rows, Columns, options.InitialPoint);
        Compare(SlpgSolver.Pose(objective, rows, columns, penalty, options), options);
    }

    private void CompareOnData(Covariance[] covariances)
    {
        for (int k = 0; k < covariances.Length; k++)
        {
            Covariance covariance = covariances[k];
            SolverOptions options = Options(covariance.Variables);
            PosedProblem posed = Gamma is null
                ? PosedPca.Ordinary(covariance, Components, options)
                : PosedPca.Penalized(
                    covariance,
                    Components,
                    new Sparsity.Penalized(Structure.Of(Penalty), Gamma),
                    options
                );
            Compare(posed, options, comparisonsLeft: covariances.Length - k);
        }
    }

    private void Compare(PosedProblem posed, SolverOptions options, int comparisonsLeft = 1)
    {
        foreach (ComparisonResult result in Comparison.Run(posed, Solver, Beta ?? [], options, comparisonsLeft))
        {
            WriteObject(result);
        }
    }
}

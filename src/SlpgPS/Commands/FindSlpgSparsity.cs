using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Cross-validates a range of sparsity levels, and recommends one.</summary>
/// <remarks>
/// Each row is one level: its non-zeros, the variance that it explains on the training rows, and the variance that it
/// explains on held-out rows, with a standard error. Where that stops rising at some level, that one is recommended.
/// Otherwise it is the sparsest whose scores rebuild nearly as much of the held-out rows as any. Data that looks like
/// noise gets a warning, and no row is recommended. A row's Model is the fit to all the data, and a row can be piped
/// wherever a model can.
///
/// SuggestedComponents is the number of components that parallel analysis finds above chance. Centring and scaling are
/// learnt inside each fold.
/// </remarks>
/// <example>See the trade-off, and keep the recommended model<code>
/// $path = Find-SlpgSparsity examples/data/wine.csv -Standardize -Components 3
/// $path
/// ($path | Where-Object Recommended).Model
/// </code></example>
/// <example>Compare a few numbers of shared variables, on a time series<code>
/// Find-SlpgSparsity examples/data/wdbc.csv -Standardize -VariableCount 5, 10, 20 -Contiguous
/// </code></example>
[Cmdlet(VerbsCommon.Find, "SlpgSparsity")]
[OutputType(typeof(SparsityLevel))]
[AtMostOne(
    nameof(TotalNonZero),
    nameof(NonZero),
    nameof(VariableCount),
    nameof(Gamma),
    nameof(OverGamma),
    ShapesSyntax = true
)]
public sealed class FindSlpgSparsity : ModelCmdlet
{
    private const int MostWarnings = 3;

    /// <summary>The number of folds. The default is 5.</summary>
    [Parameter, WholeNumber]
    public int Folds { get; set; } = 5;

    /// <summary>
    /// Makes each fold a run of neighbouring rows, as a time series needs. By default rows are dealt at random.
    /// </summary>
    [Parameter]
    public SwitchParameter Contiguous { get; set; }

    /// <summary>L1, the default, for the models of Invoke-SparsePca, or L21 for those of Invoke-L21Pca.</summary>
    [Parameter]
    [ValidateSet("L1", "L21")]
    public Penalty Penalty { get; set; } = Penalty.L1;

    /// <summary>The total numbers of non-zeros to try. By default 20 to 30, from one per component to all.</summary>
    [Parameter, WholeNumbers, ValidateNotNullOrEmpty]
    public int[]? TotalNonZero { get; set; }

    /// <summary>The numbers of non-zeros per component to try.</summary>
    [Parameter, WholeNumbers, ValidateNotNullOrEmpty]
    public int[]? NonZero { get; set; }

    /// <summary>The numbers of shared variables to try. It implies -Penalty L21.</summary>
    [Parameter, WholeNumbers, ValidateNotNullOrEmpty]
    [Alias("V", "Va", "Var", "Vari", "Varia", "Variab", "Variabl", "Variable")] // Abbreviations, despite -VariableName.
    public int[]? VariableCount { get; set; }

    /// <summary>The penalty weights to try.</summary>
    [Parameter, PlainNumber, ValidateNotNullOrEmpty]
    [Alias("G")] // Scripts may abbreviate it so, and -GroupBy starts the same way.
    public double[]? Gamma { get; set; }

    /// <summary>Runs the path over 20 penalty weights across the useful range, instead of over counts.</summary>
    [Parameter]
    public SwitchParameter OverGamma { get; set; }

    /// <summary>
    /// Fits each level to stand for the whole table, as the two PCA commands do with this option. The held-out figure
    /// is then the share that the scores rebuild.
    /// </summary>
    [Parameter]
    public SwitchParameter Representative { get; set; }

    private protected override bool KeepsRows => true;

    private protected override bool UsesSparseRows => true;

    private protected override void Start()
    {
        bool countsEntries = TotalNonZero is not null || NonZero is not null;
        bool countsVariables = VariableCount is not null;
        bool contradicts = Penalty == Penalty.L21 ? countsEntries : countsVariables;
        if (Has(nameof(Penalty)) && contradicts)
        {
            throw Errors.Conflict(
                "-NonZero and -TotalNonZero go with -Penalty L1, and -VariableCount with -Penalty L21. "
                    + "Leave -Penalty out."
            );
        }

        if (countsVariables)
        {
            Penalty = Penalty.L21;
        }

        base.Start();
    }

    private protected override IEnumerable<object> Fit(TrainingInput input)
    {
        DataSet data = input.ReadDataSet("Cross-validation");
        SolverOptions options = Options(data.Variables);
        var path = new SparsityPath(Components, Structure.Of(Penalty), Kind(), Levels(), Folds, Contiguous, Scaling)
        {
            Criterion = ModelFitter.Criterion(Representative),
        };
        SparsityLevel[] rows = Robust
            ? LoneRows.Without(data, some => path.Run(some, options), Recommended).Result
            : path.Run(data, options);
        input.Warn(rows[0].Warnings);

        // Most levels are not going to be used, so their warnings would be noise.
        IEnumerable<SparsityLevel> notable = rows.Where(row => row.Recommended || !row.Model.Converged);
        input.Warn(notable.SelectMany(row => row.Model.Warnings).Distinct().Take(MostWarnings));
        return rows;
    }

    private static Model? Recommended(SparsityLevel[] rows) => Array.Find(rows, row => row.Recommended)?.Model;

    private PathKind Kind()
    {
        if (Gamma is not null || OverGamma)
        {
            return PathKind.Gamma;
        }

        return NonZero is null ? PathKind.Total : PathKind.PerComponent;
    }

    /// <summary>The levels that the caller chose, or null for the default ones.</summary>
    private double[]? Levels()
    {
        int[]? counts = TotalNonZero ?? NonZero ?? VariableCount;
        return counts is null ? Gamma : Array.ConvertAll(counts, count => (double)count);
    }
}

using Slpg.Models;
using Slpg.Pca.Training;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Cross-validates a range of sparsity levels, and recommends one.</summary>
/// <remarks>
/// Each row is one level: its non-zeros, the variance that it explains on the training rows, and the variance that it explains on
/// held-out rows, with a standard error. The recommended row is the sparsest within one standard error of the best. A row's Model
/// is the fit to all the data, and a row can be piped wherever a model can.
///
/// SuggestedComponents is the number of components that parallel analysis finds above chance. Centring and scaling are learnt
/// inside each fold.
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
public sealed class FindSlpgSparsity : DataSolverCmdlet
{
    /// <summary>The number of folds. The default is 5.</summary>
    [Parameter]
    public int Folds { get; set; } = 5;

    /// <summary>Makes each fold a run of neighbouring rows, as a time series needs. By default rows are dealt at random.</summary>
    [Parameter]
    public SwitchParameter Contiguous { get; set; }

    /// <summary>L1, the default, for the models of Invoke-SparsePca, or L21 for those of Invoke-L21Pca.</summary>
    [Parameter]
    [ValidateSet("L1", "L21")]
    public Penalty Penalty { get; set; } = Penalty.L1;

    /// <summary>The total numbers of non-zeros to try. By default about 25, from one per component to all.</summary>
    [Parameter, WholeNumber, ValidateNotNullOrEmpty]
    public int[]? TotalNonZero { get; set; }

    /// <summary>The numbers of non-zeros per component to try.</summary>
    [Parameter, WholeNumber, ValidateNotNullOrEmpty]
    public int[]? NonZero { get; set; }

    /// <summary>The numbers of shared variables to try. It implies -Penalty L21.</summary>
    [Parameter, WholeNumber, ValidateNotNullOrEmpty]
    public int[]? VariableCount { get; set; }

    /// <summary>The penalty weights to try.</summary>
    [Parameter, PlainNumber, ValidateNotNullOrEmpty]
    public double[]? Gamma { get; set; }

    /// <summary>Runs the path over 20 penalty weights across the useful range, instead of over counts.</summary>
    [Parameter]
    public SwitchParameter OverGamma { get; set; }

    private protected override bool KeepsRows => true;

    private protected override void Start()
    {
        RequireAtMostOne(
            nameof(TotalNonZero),
            nameof(NonZero),
            nameof(VariableCount),
            nameof(Gamma),
            nameof(OverGamma)
        );
        if (
            (Penalty == Penalty.L21 && (TotalNonZero ?? NonZero) is not null)
            || (Has(nameof(Penalty)) && Penalty == Penalty.L1 && VariableCount is not null)
        )
        {
            throw Errors.Conflict(
                "-NonZero and -TotalNonZero go with -Penalty L1, and -VariableCount with -Penalty L21. Leave -Penalty out."
            );
        }

        base.Start();
    }

    private protected override void Finish()
    {
        DataSet data = ReadDataSet("Cross-validation");
        SolverOptions options = Options(data.Variables);
        PathKind kind =
            Gamma is not null || OverGamma ? PathKind.Gamma
            : NonZero is not null ? PathKind.PerComponent
            : PathKind.Total;
        double[]? levels = Gamma
            ?? (TotalNonZero ?? NonZero ?? VariableCount)?.Select(count => (double)count).ToArray();
        SparsityLevel[] rows = new SparsityPath(
            Components,
            VariableCount is null ? Penalty : Penalty.L21,
            kind,
            levels,
            Folds,
            Contiguous,
            Scaling
        ).Run(data, options);
        Warn(
            rows.Where(row => row.Recommended || !row.Model.Converged)
                .SelectMany(row => row.Model.Warnings)
                .Distinct()
                .Take(3)
        );
        Array.ForEach(rows, WriteObject);
    }
}

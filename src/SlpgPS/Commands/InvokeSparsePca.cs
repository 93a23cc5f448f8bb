using Slpg.Pca.Structures;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Finds a few components that each use a handful of variables.</summary>
/// <remarks>
/// The loadings are orthonormal and have exact zeros. Say how sparse with one of -NonZero, -TotalNonZero, -KeepVariance
/// or -Gamma. With none, the model is the sparsest found that keeps 90% of what ordinary PCA explains.
///
/// The input is data or a covariance. Components are ordered by the variance that each adds, and what they share is
/// counted once.
/// </remarks>
/// <example>Let the command choose the sparsity<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize
/// </code></example>
/// <example>Four variables per component, and how stable each is<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 -NonZero 4 -Bootstrap 50 | Get-SlpgLoading
/// </code></example>
/// <example>The best five variables, with a proof that no others explain more<code>
/// Invoke-SparsePca examples/data/wdbc.csv -Standardize -Components 1 -NonZero 5 -Prove
/// </code></example>
/// <example>A model for each cultivar, with components that correspond<code>
/// $all = Invoke-SparsePca examples/data/wine-cultivars.csv -AdjustFor cultivar -Standardize -Components 1
/// Invoke-SparsePca examples/data/wine-cultivars.csv -GroupBy cultivar -Standardize -AlignTo $all
/// </code></example>
/// <example>The paper's penalised problem, from a covariance<code>
/// Import-Csv examples/data/wine.csv | New-CovarianceMatrix -Standardize |
///     Invoke-SparsePca -Components 3 -Gamma 0.1 -Starts 10
/// </code></example>
[Cmdlet(VerbsLifecycle.Invoke, "SparsePca")]
[OutputType(typeof(Model))]
[AtMostOne(nameof(NonZero), nameof(TotalNonZero), nameof(KeepVariance), nameof(Gamma), ShapesSyntax = true)]
[AtMostOne(nameof(Gamma), nameof(Prove), Remedy = ModelFitter.ProofNeedsCount)]
[AtMostOne(nameof(Representative), nameof(Prove), Remedy = ModelFitter.ProofNeedsVariance)]
public sealed class InvokeSparsePca : ModelCmdlet, IFitParameters
{
    /// <summary>
    /// The most variables in a component: one count for all, or one for each, which also sets -Components.
    /// </summary>
    [Parameter, WholeNumbers]
    [ValidateNotNullOrEmpty]
    public int[]? NonZero { get; set; }

    /// <summary>The most non-zero loadings in all components together. The fit shares them out.</summary>
    [Parameter, WholeNumber]
    public int TotalNonZero { get; set; }

    [Parameter, PlainNumber]
    public double KeepVariance { get; set; } = Sparsity.DefaultKeepVariance;

    /// <summary>
    /// The weight of the L1 penalty, on a covariance divided by its largest eigenvalue. 0 gives ordinary PCA.
    /// For n variables, useful values lie between 0.01/sqrt(n) and 2/sqrt(n).
    /// </summary>
    [Parameter, PlainNumber]
    [Alias("G")] // Scripts may abbreviate it so, and -GroupBy starts the same way.
    public double Gamma { get; set; }

    [Parameter]
    public SwitchParameter Representative { get; set; }

    [Parameter, WholeNumber]
    [ValidateRange(1, ModelFitter.MostResamples)]
    [Alias("B")] // Scripts may abbreviate it so, and -BelowLimit starts the same way.
    public int Bootstrap { get; set; }

    [Parameter]
    public SwitchParameter Prove { get; set; }

    private protected override bool KeepsRows => Bootstrap > 0 || Robust;

    private protected override bool UsesSparseRows => !Prove;

    private protected override int ImpliedComponents => NonZero is { Length: > 1 } ? NonZero.Length : 0;

    private protected override IEnumerable<object> Fit(TrainingInput input) =>
        new ModelFitter(this, this, _ => Request()).Run(input);

    private Sparsity Request()
    {
        if (Has(nameof(Gamma)))
        {
            return new Sparsity.Penalized(Structure.Entries, [Gamma]);
        }

        if (NonZero is not null)
        {
            return new Sparsity.PerComponent([.. NonZero]);
        }

        if (Has(nameof(TotalNonZero)))
        {
            return new Sparsity.Total(Structure.Entries, TotalNonZero);
        }

        return new Sparsity.KeepVariance(Structure.Entries, KeepVariance) { IsDefault = !Has(nameof(KeepVariance)) };
    }
}

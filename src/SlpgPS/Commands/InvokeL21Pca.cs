using System.Collections;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Finds components that all use the same few variables.</summary>
/// <remarks>
/// With -Representative, it chooses which variables to keep at all. Say how many with one of -VariableCount,
/// -KeepVariance or -Gamma. With none, the model uses the fewest variables found that keep 90% of what ordinary PCA
/// explains. The components are rotated to the principal axes of their subspace, so their scores are uncorrelated.
/// </remarks>
/// <example>The fewest variables that stand for the whole table<code>
/// Invoke-L21Pca examples/data/wdbc.csv -Standardize -Components 3 -Representative -KeepVariance 0.95
/// </code></example>
/// <example>The ten variables that move together most<code>
/// Invoke-L21Pca examples/data/wdbc.csv -Standardize -Components 3 -VariableCount 10
/// </code></example>
/// <example>A penalty that spares one variable<code>
/// Invoke-L21Pca examples/data/wine.csv -Standardize -Gamma @{ '*' = 0.2; alcohol = 0 }
/// </code></example>
[Cmdlet(VerbsLifecycle.Invoke, "L21Pca")]
[OutputType(typeof(Model))]
[AtMostOne(nameof(VariableCount), nameof(KeepVariance), nameof(Gamma), ShapesSyntax = true)]
[AtMostOne(nameof(Gamma), nameof(Prove), Remedy = ModelFitter.ProofNeedsCount)]
[AtMostOne(nameof(Representative), nameof(Prove), Remedy = ModelFitter.ProofNeedsVariance)]
public sealed class InvokeL21Pca : ModelCmdlet, IFitParameters
{
    /// <summary>The most variables that the model may use.</summary>
    [Parameter, WholeNumber]
    [Alias("V", "Va", "Var", "Vari", "Varia", "Variab", "Variabl", "Variable")] // Abbreviations, despite -VariableName.
    public int VariableCount { get; set; }

    [Parameter, PlainNumber]
    public double KeepVariance { get; set; } = Sparsity.DefaultKeepVariance;

    /// <summary>
    /// The weight of the L21 penalty: one value, one for each variable, or a hashtable by name. In a hashtable a
    /// wildcard such as '*' covers the variables that are not named, and any others get 0.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [Alias("G")] // Scripts may abbreviate it so, and -GroupBy starts the same way.
    public object? Gamma { get; set; }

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

    private protected override IEnumerable<object> Fit(TrainingInput input) =>
        new ModelFitter(this, this, variables => Request(variables, input.OnWarning)).Run(input);

    private Sparsity Request(string[] variables, Action<string> warn)
    {
        if (Gamma is not null)
        {
            return new Sparsity.Penalized(Structure.Rows, Weights(variables, warn));
        }

        if (Has(nameof(VariableCount)))
        {
            return new Sparsity.Total(Structure.Rows, VariableCount);
        }

        return new Sparsity.KeepVariance(Structure.Rows, KeepVariance) { IsDefault = !Has(nameof(KeepVariance)) };
    }

    private double[] Weights(string[] variables, Action<string> warn)
    {
        if (Objects.Unwrap(Gamma) is not IDictionary byName)
        {
            return Arguments.Numbers(Gamma);
        }

        IEnumerable<KeyValuePair<string, double>> named = byName
            .Keys.Cast<object>()
            .Select(key => KeyValuePair.Create(key.ToString()!, Arguments.Number(byName[key])));
        return NamedWeights.Resolve(named, variables, Arguments.Wildcard, warn);
    }
}

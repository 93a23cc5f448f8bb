using System.Collections;
using Slpg.Models;
using Slpg.Pca.Problems;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Finds components that all use the same few variables.</summary>
/// <remarks>
/// Use it to choose which variables to keep at all. Say how many with one of -VariableCount, -KeepVariance or -Gamma. With none,
/// the model uses the fewest variables found that keep 90% of what ordinary PCA explains. The components are rotated to the
/// principal axes of their subspace, so their scores are uncorrelated.
/// </remarks>
/// <example>The ten variables that matter<code>
/// Invoke-L21Pca examples/data/wdbc.csv -Standardize -Components 3 -VariableCount 10
/// </code></example>
/// <example>A penalty that spares one variable<code>
/// Invoke-L21Pca examples/data/wine.csv -Standardize -Gamma @{ '*' = 0.2; alcohol = 0 }
/// </code></example>
[Cmdlet(VerbsLifecycle.Invoke, "L21Pca")]
[OutputType(typeof(Model))]
public sealed class InvokeL21Pca : FitCmdlet
{
    /// <summary>The most variables that the model may use.</summary>
    [Parameter, WholeNumber]
    public int VariableCount { get; set; }

    /// <summary>
    /// The weight of the L21 penalty: one value, one for each variable, or a hashtable by name. In a hashtable a wildcard such as '*'
    /// covers the variables that are not named, and any others get 0.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Gamma { get; set; }

    private protected override void Start()
    {
        RequireAtMostOne(nameof(Gamma), nameof(VariableCount), nameof(KeepVariance));
        base.Start();
    }

    private protected override Sparsity Request(string[] variables) =>
        Gamma is not null
            ? new Sparsity.Penalized(
                Penalty.L21,
                Objects.Unwrap(Gamma) is IDictionary named ? ByName(named, variables) : Arguments.Numbers(Gamma)
            )
        : Has(nameof(VariableCount)) ? new Sparsity.Total(Penalty.L21, VariableCount)
        : new Sparsity.KeepVariance(Penalty.L21, KeepVariance);

    private double[] ByName(IDictionary named, string[] variables)
    {
        Dictionary<string, int> index = Names.Index(variables);
        double?[] weights = new double?[variables.Length];

        // Longer patterns are more specific, and exact names most of all, so they are applied last.
        foreach (
            (string key, object? value) in named
                .Keys.Cast<object>()
                .Select(key => (Key: key.ToString()!, named[key]))
                .OrderBy(entry => index.ContainsKey(entry.Key))
                .ThenBy(entry => entry.Key.Length)
                .ThenBy(entry => entry.Key, Names.Comparer)
        )
        {
            string[] matches = index.ContainsKey(key) ? [key] : Array.FindAll(variables, Arguments.Wildcard(key));
            Array.ForEach(
                matches.Length > 0
                    ? matches
                    : throw new SlpgException(
                        "ColumnNotFound",
                        $"-Gamma names '{key}', which matches no variable. Choose from {Wording.List(variables, 12)}."
                    ),
                name => weights[index[name]] = Arguments.Number(value)
            );
        }

        if (weights.Contains(null))
        {
            WriteWarning(
                $"-Gamma does not name {Wording.List(variables.Where((_, i) => weights[i] is null), 3)}, which are not penalised. A '*' entry gives them a weight."
            );
        }

        return Array.ConvertAll(weights, weight => weight ?? 0);
    }
}

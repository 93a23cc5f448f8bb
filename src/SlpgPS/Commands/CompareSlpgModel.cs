using Slpg.Data.Layouts;
using Slpg.Pca.Comparing;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Tells how much a model has changed, and which variables have come and gone.</summary>
/// <remarks>
/// Components are paired in the best way, whatever their order and sign, and variables are matched by name. The models
/// may have different variables and different numbers of components.
///
/// A pair's Similarity is the absolute cosine between its loadings. The result's Similarity is their mean, in which a
/// component without a partner counts as 0, so it is 1 only for the same components. Added and Removed are the
/// variables that only one of the models uses.
///
/// Components of nearly equal variance can turn into one another from fit to fit, above all those of Invoke-L21Pca.
/// SubspaceSimilarity disregards that.
/// </remarks>
/// <example>Do two halves of the data tell the same story?<code>
/// $rows = Import-Csv examples/data/wdbc.csv
/// $first = $rows[0..283] | Invoke-SparsePca -Standardize -Components 3 -NonZero 5
/// $second = $rows[284..568] | Invoke-SparsePca -Standardize -Components 3 -NonZero 5
/// Compare-SlpgModel $first $second
/// </code></example>
/// <example>Replace a saved model only if the refit is much the same<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 | Export-SlpgModel approved.json
/// $refit = Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 5
/// if (($refit | Compare-SlpgModel approved.json).Similarity -gt 0.85) {
///     $refit | Export-SlpgModel approved.json
/// }
/// </code></example>
[Cmdlet(VerbsData.Compare, "SlpgModel")]
[OutputType(typeof(ModelComparison))]
public sealed class CompareSlpgModel : SlpgCmdlet
{
    private Model? reference;

    /// <summary>
    /// The model to compare with, the path of a saved one, or a row from Find-SlpgSparsity. A list of those rows
    /// stands for the recommended one.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0), Alias("ReferenceObject")]
    public PSObject? Reference { get; set; }

    /// <summary>The model that may have changed, in any of the same forms. Each that is piped gives a result.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true), Alias("DifferenceObject")]
    public PSObject? Difference { get; set; }

    private protected override void Start() => reference = Objects.ToModel(Reference, SessionState);

    private protected override void Take()
    {
        Model difference = Objects.ToModel(Difference, SessionState);
        string[] names = CounterPaths.Align(difference.Variables, reference!.Variables);
        ModelComparison comparison = ModelComparer.Compare(reference, difference, names);
        Warn(comparison.Warnings);
        WriteObject(comparison);
    }
}

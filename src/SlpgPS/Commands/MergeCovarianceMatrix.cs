using Slpg.Data.Layouts;
using Slpg.Models;
using Slpg.Pca.Statistics;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Combines covariances into the covariance of all their rows.</summary>
/// <remarks>
/// The result is what one pass over all the rows would give, to rounding. The parts must have the same variables, in
/// any order. They may come from jobs, remote sessions or JSON files, so each machine can summarise its own logs.
/// </remarks>
/// <example>Merge two halves<code>
/// $rows = Import-Csv examples/data/wine.csv
/// $parts = ($rows[0..99] | New-CovarianceMatrix), ($rows[100..177] | New-CovarianceMatrix)
/// $parts | Merge-CovarianceMatrix -Standardize
/// </code></example>
[Cmdlet(VerbsData.Merge, "CovarianceMatrix")]
[OutputType(typeof(Covariance))]
public sealed class MergeCovarianceMatrix : SlpgCmdlet
{
    private readonly List<Covariance> parts = [];

    /// <summary>The covariances to combine.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>
    /// Scales the result to unit variance over all the rows. By default it is scaled as the parts are.
    /// </summary>
    [Parameter]
    public SwitchParameter Standardize { get; set; }

    private protected override void Take() => parts.AddRange(InputObject.Select(Arguments.Covariance));

    private protected override void Finish()
    {
        if (parts.Count == 0)
        {
            throw Errors.InvalidInput("No covariance came in. Pipe the parts to merge.");
        }

        Scaling[] scalings = [.. parts.Select(WantedScaling).Distinct()];
        if (scalings.Length > 1)
        {
            throw Errors.InvalidInput(
                "The parts differ in -Standardize or -NoCenter. "
                    + "Make them alike, or choose the result's scaling with -Standardize or -Standardize:$false."
            );
        }

        Covariance[] aligned = [.. parts.Select(part => CounterPaths.Align(part, parts[0].Variables))];
        WriteObject(Covariances.Merge(aligned, scalings[0]));
    }

    private Scaling WantedScaling(Covariance part) =>
        Has(nameof(Standardize)) ? new Scaling(part.Centered, Standardize) : part.Scaling;
}

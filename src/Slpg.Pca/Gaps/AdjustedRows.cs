using Slpg.Models;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Gaps;

/// <summary>
/// Rows with their batches and covariates taken out, for work that would take those for a pattern. Gaps stay gaps.
/// </summary>
internal sealed class AdjustedRows
{
    private readonly double[][] original;
    private readonly Design design;
    private readonly Adjuster? adjuster;

    public AdjustedRows(double[][] rows, Design design)
    {
        original = rows;
        this.design = design;
        double[][] filled = design.Adjusts ? ExpectedValues.Fill(rows, design) : rows;
        adjuster = Adjuster.Of(TermSums.Learn(design, rows.Length, k => filled[k]));
        Values = adjuster is null ? rows : [.. rows.Select((row, k) => adjuster.Removed(row, design[k].Covariates))];
    }

    public double[][] Values { get; }

    /// <summary>The original rows, with the gaps taken from a filled copy of <see cref="Values"/>.</summary>
    public double[][] Restored(double[][] filled)
    {
        double[] Restore(double[] row, int k)
        {
            double[] restored = [.. row];
            adjuster.Restore(restored, design[k].Covariates);
            return [.. original[k].Select((value, j) => double.IsNaN(value) ? restored[j] : value)];
        }

        return adjuster is null ? filled : [.. filled.Select(Restore)];
    }
}

using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>A problem made from most of the rows, and the others as columns, prepared as new rows would be.</summary>
internal sealed record HeldOut(PcaProblem Training, Tall Rows)
{
    /// <summary>
    /// A variable that is constant in the training rows alone is divided by <paramref name="fallbackScale"/>, if given.
    /// With <paramref name="hasGaps"/>, the training rows are filled from themselves alone, and the others keep theirs.
    /// </summary>
    public static HeldOut Split(
        string[] variables,
        int count,
        Func<int, double[]> row,
        Func<int, bool> isHeldOut,
        Scaling scaling,
        int components,
        double[]? fallbackScale = null,
        bool hasGaps = false
    )
    {
        int[] kept = [.. Enumerable.Range(0, count).Where(k => !isHeldOut(k))];
        int[] held = [.. Enumerable.Range(0, count).Where(isHeldOut)];
        Covariance covariance = hasGaps
            ? Covariances.ThroughGaps(variables, [.. kept.Select(row)], scaling)
            : Covariances.OfRows(variables, kept.Length, k => row(kept[k]), scaling);
        var training = new PcaProblem(covariance, components);

        double[] scale = [.. fallbackScale ?? covariance.Scale];
        foreach (int variable in training.Active)
        {
            scale[variable] = covariance.Scale[variable];
        }

        Standardizer standardizer = Standardizer.Of(covariance) with { Scale = scale };
        return new HeldOut(training, standardizer.ApplyToAll(held.Length, k => row(held[k])));
    }

    /// <summary>
    /// The held-out rows for the training covariance once its gaps are filled again, which moves it a little.
    /// </summary>
    public Tall RowsFor(Covariance refilled)
    {
        if (ReferenceEquals(refilled, Training.Covariance))
        {
            return Rows;
        }

        double[][] rows = Rows.ToColumns();
        var before = Standardizer.Of(Training.Covariance);
        foreach (double[] row in rows)
        {
            before.Restore(row);
        }

        return Standardizer.Of(refilled).ApplyToAll(rows.Length, k => rows[k]);
    }
}

using Slpg.Kernels;
using Slpg.Pca.Preparing;
using Slpg.Pca.Problems;

namespace Slpg.Pca.Fitting;

/// <summary>A problem made from most of the rows, and the others as columns, prepared as new rows would be.</summary>
internal sealed record HeldOut(PcaProblem Training, Tall Rows)
{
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

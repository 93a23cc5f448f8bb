using Slpg.Models;
using Slpg.Operators;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>Subsets of sparse rows, which all share the table and differ only in the rows' weights.</summary>
internal sealed class SparseSubsets(PcaProblem whole, SparseCovariance covariance) : RowSubsets(whole, order: null)
{
    /// <summary>What a subset holds is mostly its scores.</summary>
    protected override long Numbers => (long)Count * Whole.Components;

    public override PcaProblem Problem(int[] chosen) =>
        Whole.For(SparseCovariances.Of(Variables, covariance.Data.Rows, Design, chosen, covariance.Scaling), chosen);

    /// <summary>As <see cref="RowSubsets.Split"/>, without filling the held-out rows in.</summary>
    /// <param name="isHeldOut">Tells the rows to hold out.</param>
    /// <param name="weighs">Whether each of those is multiplied by the root of its weight.</param>
    public (PcaProblem Training, ScaledSparseRows Rows, int[] Held) SplitSparse(Func<int, bool> isHeldOut, bool weighs)
    {
        ILookup<bool, int> rows = Enumerable.Range(0, Count).ToLookup(isHeldOut);
        PcaProblem training = Problem([.. rows[false]]);
        double[] roots = new double[Count];
        foreach (int row in rows[true])
        {
            roots[row] = weighs ? covariance.Data.Roots[row] : 1;
        }

        double[] multipliers = Array.ConvertAll(ScaleOfHeldOut(training), scale => 1 / scale);
        var held = new ScaledSparseRows(covariance.Data.Rows, roots, training.Covariance.Center!, multipliers);
        return (training, held, [.. rows[true]]);
    }

    protected override double[] Row(int index) => covariance.Data.Rows.Row(index);
}

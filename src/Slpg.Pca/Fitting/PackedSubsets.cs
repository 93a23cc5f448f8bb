using Slpg.Data.Cells;
using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>
/// Subsets of wide data, which come straight from its packed rows. They inherit the order of the variables if the rows
/// are stored in it, since sorting them again would cost as much as a quick fit.
/// </summary>
internal sealed class PackedSubsets(PcaProblem whole) : RowSubsets(whole, whole.Operator.IsView ? null : whole.Active)
{
    protected override long Numbers => (long)Variables.Length * Count;

    private bool InheritsOrder => !Whole.Operator.IsView;

    private Tall Packed => InheritsOrder ? Whole.Operator.Factor(out _)! : Whole.Covariance.PackedRows!;

    public override PcaProblem Problem(int[] chosen)
    {
        Covariance subset = WideRows.Repack(Variables, Packed, Units, chosen, Whole.Covariance.Scaling);
        return Whole.For(subset, chosen, keepsOrder: InheritsOrder);
    }

    protected override double[] Row(int index)
    {
        double[] row = Packed.Column(index);
        Units.Restore(row);
        return row;
    }
}

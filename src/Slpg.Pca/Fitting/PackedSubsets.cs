using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>
/// Subsets of wide data, which come straight from its packed rows. They inherit the order of the variables if the rows
/// are stored in it, since sorting them again would cost as much as a quick fit.
/// </summary>
internal sealed class PackedSubsets : RowSubsets
{
    private readonly Unpacker unpacker;

    /// <summary>Rows with a design are unpacked once, since each subset reads them twice.</summary>
    private readonly double[][]? unpacked;

    public PackedSubsets(PcaProblem whole)
        : base(whole, whole.Operator.IsView ? null : whole.Active)
    {
        unpacker = new Unpacker(Packed, Units, Adjustment, Design);
        unpacked = Design.IsPlain ? null : Workers.Map(Count, unpacker.Row);
    }

    protected override long Numbers => (long)Variables.Length * Count;

    private bool InheritsOrder => !Whole.Operator.IsView;

    private Tall Packed => InheritsOrder ? Whole.Operator.Factor(out _)! : Whole.Covariance.PackedRows!;

    public override PcaProblem Problem(int[] chosen)
    {
        Scaling scaling = Whole.Covariance.Scaling;
        Covariance subset = unpacked is null
            ? WideRows.Repack(Variables, Packed, Units, chosen, scaling)
            : WideRows.Pack(Variables, chosen.Length, k => unpacked[chosen[k]], scaling, Design.Select(chosen));
        return Whole.For(subset, chosen, keepsOrder: InheritsOrder);
    }

    protected override double[] Row(int index) => unpacked?[index] ?? unpacker.Row(index);
}

using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>
/// Wide data with its variables in another order, and without a copy of it. Each product moves its n × p matrix into
/// the stored order and back, which is cheap only because a search does its many products on a rounded copy.
/// </summary>
/// <param name="source">The covariance in its own order. Any variable that is left out must be all zeros.</param>
/// <param name="order">For each variable, its place in that.</param>
internal sealed class ReorderedFactor(FactorOperator source, int[] order) : FactorOperator(source)
{
    private readonly FactorOperator stored = source;

    public override int Size => order.Length;

    public override bool IsView => true;

    public override Matrix Image(Tall x) => stored.Image(x.ScatterRows(order, stored.Size));

    public override void Expand(Matrix image, double factor, Tall result)
    {
        var inStoredOrder = new Tall(stored.Size, image.Columns);
        stored.Expand(image, factor, inStoredOrder);
        inStoredOrder.CopyRows(order, result);
    }

    public override Tall Factor(out double scale) => stored.Factor(out scale).SelectRows(order);

    public override SingleRows Rounded() => SingleRows.From(Packed, Math.Sqrt(Weight), order);

    public override CovarianceOperator Reordered(int[] variables) => new ReorderedFactor(stored, Places(variables));

    public override CovarianceOperator Scaled(double factor) =>
        new ReorderedFactor((FactorOperator)stored.Scaled(factor), order);

    protected override Tall StoredRows(int[] variables) => Packed.SelectRows(Places(variables));

    protected override double[] ComputeDiagonal() => Array.ConvertAll(order, i => stored.Diagonal[i]);

    private int[] Places(int[] variables) => Array.ConvertAll(variables, i => order[i]);
}

using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The convex part r. Its methods work on a block of rows, so that the solver can fuse them with its products.</summary>
internal abstract class Regularizer : IRegularizer
{
    /// <summary>Whether the paper gives the multiplier in closed form.</summary>
    public virtual bool HasClosedForm => false;

    /// <summary>Whether r is infinite off a fixed support, so that the normal step must keep the zeros.</summary>
    public virtual bool IsConstraint => false;

    public virtual void RequireRows(int rows) { }

    /// <summary>One pass over the rows, in the largest number of pieces that r allows.</summary>
    public virtual void Pass(Tall shape, long workPerRow, Span<double> totals, BlockAction action) =>
        Sweep.Run(shape, workPerRow, totals, action);

    public double Value(Tall x)
    {
        Span<double> total = stackalloc double[1];
        Pass(x, 4 * x.Columns, total, (block, sums) => sums[0] += Value(x, block));
        return total[0];
    }

    /// <summary>Replaces Z with Y = prox(Z).</summary>
    public abstract void Proximal(Tall z, double stepSize, Block block);

    /// <summary>Replaces W with the derivative of the prox in the direction W, where the prox last gave Y.</summary>
    public abstract void Differentiate(Tall y, double stepSize, Tall w, Block block);

    /// <summary>The diagonal of that derivative, or an approximation from 0 to 1.</summary>
    public virtual void Diagonal(Tall y, double stepSize, Tall diagonal, Block block)
    {
        diagonal[block].Fill(1);
        Simd.Best.Mask(diagonal[block], y[block], diagonal[block]);
    }

    /// <summary>A subgradient at X, from a very short proximal step unless r knows better.</summary>
    public virtual void Subgradient(Tall x, double unitStep, Tall result, Block block)
    {
        double stepSize = 1e-6 * unitStep;
        x[block].CopyTo(result[block]);
        Proximal(result, stepSize, block);
        Simd.Best.Combine(1 / stepSize, x[block], -1 / stepSize, result[block], result[block]);
    }

    double IRegularizer.Value(Matrix x)
    {
        RequireRows(x.Rows);
        return Value(Tall.From(x));
    }

    Matrix IRegularizer.Proximal(Matrix z, double stepSize)
    {
        RequireRows(z.Rows);
        var y = Tall.From(z);
        Pass(y, 4 * y.Columns, [], (block, _) => Proximal(y, stepSize, block));
        return y.ToMatrix();
    }

    protected static double RequireWeight(double gamma) =>
        gamma >= 0 && gamma < 1e100
            ? gamma
            : throw new SlpgException(
                "InvalidGamma",
                Invariant(
                    $"-Gamma is {gamma}, but it must not be negative, and must be below 1e100. Use 0 for no penalty, and more for more zeros."
                )
            );

    protected abstract double Value(Tall x, Block block);
}

/// <summary>γ Σ|Xᵢⱼ|.</summary>
internal sealed class L1Norm(double gamma) : Regularizer
{
    public double Gamma { get; } = RequireWeight(gamma);

    public override bool HasClosedForm => Gamma == 0;

    public override void Proximal(Tall z, double stepSize, Block block) =>
        Simd.Best.SoftThreshold(z[block], stepSize * Gamma, z[block]);

    public override void Differentiate(Tall y, double stepSize, Tall w, Block block) =>
        Simd.Best.Mask(w[block], y[block], w[block]);

    protected override double Value(Tall x, Block block) => Gamma * Simd.Best.SumAbs(x[block]);
}

/// <summary>Zero on the matrices that are zero wherever a pattern is, and infinite elsewhere.</summary>
internal sealed class FixedSupport(Tall pattern) : Regularizer
{
    public override bool IsConstraint => true;

    public override void Proximal(Tall z, double stepSize, Block block) =>
        Simd.Best.Mask(z[block], pattern[block], z[block]);

    public override void Differentiate(Tall y, double stepSize, Tall w, Block block) => Proximal(w, stepSize, block);

    protected override double Value(Tall x, Block block) => 0;
}

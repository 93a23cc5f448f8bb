using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The convex part r. It works on a block of rows, so that the solver can fuse it with its products.</summary>
internal abstract class Regularizer : IRegularizer
{
    /// <summary>Short enough that few entries cross a kink, and long enough to leave ten digits of the slope.</summary>
    private const double SubgradientStep = 1e-6;

    /// <summary>The square of a weight must stay well within the range of a double.</summary>
    private const double HeaviestWeight = 1e100;

    /// <summary>Whether the paper gives the multiplier in closed form.</summary>
    public virtual bool HasClosedForm => false;

    /// <summary>Whether r is infinite off a fixed support, so that the normal step must keep the zeros.</summary>
    public virtual bool IsConstraint => false;

    /// <summary>Refuses a number of rows that r was not made for.</summary>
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

    /// <summary>Replaces all of Z with Y = prox(Z).</summary>
    public void Proximal(Tall z, double stepSize) =>
        Pass(z, 4 * z.Columns, [], (block, _) => Proximal(z, stepSize, block));

    /// <summary>Replaces a block of Z with Y = prox(Z).</summary>
    public abstract void Proximal(Tall z, double stepSize, Block block);

    /// <summary>Replaces W with the derivative of the prox in the direction W, where the prox last gave Y.</summary>
    public abstract void Differentiate(Tall y, double stepSize, Tall w, Block block);

    /// <summary>The diagonal of that derivative, or an approximation from 0 to 1.</summary>
    public virtual void Diagonal(Tall y, double stepSize, Tall diagonal, Block block)
    {
        diagonal[block].Fill(1);
        Simd.Best.Mask(diagonal[block], y[block], diagonal[block]);
    }

    /// <summary>A subgradient at X: (X − prox(X))/η for a very short step, unless r knows better.</summary>
    public virtual void Subgradient(Tall x, double unitStep, Tall result, Block block)
    {
        double stepSize = SubgradientStep * unitStep;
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
        Proximal(y, stepSize);
        return y.ToMatrix();
    }

    protected static void RequireWeight(double gamma)
    {
        if (!(gamma >= 0 && gamma < HeaviestWeight))
        {
            throw new SlpgException(
                "InvalidGamma",
                Invariant($"{Setting.Gamma} is {gamma}, but it must not be negative, ")
                    + Invariant($"and must be below {HeaviestWeight:0e0}. ")
                    + "Use 0 for no penalty, and more for more zeros."
            );
        }
    }

    protected abstract double Value(Tall x, Block block);
}

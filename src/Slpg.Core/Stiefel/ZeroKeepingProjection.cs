using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// Gauss-Newton on XᵀX = I that moves the non-zero entries only, in place. Each move is XM on the support of X, for
/// the symmetric M that cancels the violation to first order.
/// </summary>
/// <param name="x">The point.</param>
/// <param name="move">A buffer of its shape.</param>
internal sealed class ZeroKeepingProjection(Tall x, Tall move)
{
    /// <summary>Enough for an entry that only halves at each step to fall from 1 to dust.</summary>
    public const int UsualMostSteps = 60;

    /// <summary>Two columns that share a single row drive one of its entries towards zero, and leave this.</summary>
    private const double Dust = 1e-13;

    /// <summary>A violation this many times the lowest so far means that the support has no solution nearby.</summary>
    private const double DivergentGrowth = 4;

    // Each step gains four digits at best, which is cheaper in all than solving for M exactly.
    private const double MultiplierError = 1e-4;
    private const int MostMultiplierSteps = 100;

    private readonly Tall support = x.Like();

    /// <summary>Returns whether X became orthonormal.</summary>
    public bool Run(int mostSteps)
    {
        double lowest = double.PositiveInfinity;
        for (int step = 0; step < mostSteps; step++)
        {
            Simd.Best.HardThreshold(x.Data, Dust);
            Matrix error = Products.Gram(x).PlusIdentity(-1);
            double violation = error.Norm();
            bool isOrthonormal = violation < Orthonormal.NegligibleViolation;
            bool isExact = violation <= Orthonormal.Rounding(x.Columns);
            bool isDiverging = !(violation < DivergentGrowth * lowest);
            bool hasSettled = isOrthonormal && violation > lowest / 2;
            if (isExact || isDiverging || hasSettled)
            {
                return isOrthonormal;
            }

            Matrix multiplier = ConjugateGradient.Solve(
                HalfChangeInGram,
                Diagonal(),
                -0.5 * error,
                MultiplierError,
                MostMultiplierSteps
            );
            TakeMove(multiplier);
            lowest = Math.Min(lowest, violation);
        }

        return false;
    }

    /// <summary>Φ(XᵀD) for the move D that a multiplier gives.</summary>
    private Matrix HalfChangeInGram(Matrix multiplier)
    {
        var change = new Matrix(x.Columns, x.Columns);
        Sweep.Run(x, 2 * change.Data.Length, change.Data, (block, sums) =>
        {
            ComputeMove(multiplier, block);
            Simd.Best.AddGram(x, move, block, sums);
        });
        return change.Symmetric();
    }

    /// <summary>The diagonal of <see cref="HalfChangeInGram"/>: each column's square on each other's support.</summary>
    private Matrix Diagonal()
    {
        // X/X is 1 on the support and 0 off it.
        Simd.Best.Quotient(x.Data, x.Data, support.Data);
        Tall squares = move;
        Simd.Best.Hadamard(x.Data, x.Data, squares.Data);
        return Products.Gram(squares, support).Symmetric();
    }

    private void TakeMove(Matrix multiplier)
    {
        Sweep.Run(x, multiplier.Data.Length, [], (block, _) =>
        {
            ComputeMove(multiplier, block);
            Simd.Best.Combine(1, x[block], 1, move[block], x[block]);
        });
    }

    private void ComputeMove(Matrix multiplier, Block block)
    {
        Simd.Best.Multiply(x, multiplier, move, block);
        Simd.Best.Mask(move[block], x[block], move[block]);
    }
}

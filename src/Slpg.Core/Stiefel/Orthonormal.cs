using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Ways onto the manifold XᵀX = I.</summary>
internal static class Orthonormal
{
    /// <summary>The violation that rounding leaves in a p × p Gram matrix.</summary>
    public static double Rounding(int columns) => Math.Max(4e-15, 1e-15 * columns);

    public static double Violation(Tall x) => Products.Gram(x).PlusIdentity(-1).Norm();

    /// <summary>Z − XΦ(XᵀZ), the part of Z that is tangent at X. The result may be Z itself.</summary>
    public static void ProjectTangent(Tall x, Tall z, Tall result) =>
        Products.Multiply(x, -Products.Gram(x, z).Symmetric(), result, 1, z);

    /// <summary>
    /// The paper's normal step Y ← Y(3I − YᵀY)/2, taken once and then until the violation is within a bound. Repeats need
    /// only p × p matrices. Returns the matrix to multiply Y by, or null outside ‖YᵀY − I‖₂ &lt; 1, where the step may not contract.
    /// </summary>
    public static Matrix? NormalStep(ref Matrix gram, double bound)
    {
        double violation = gram.PlusIdentity(-1).Norm();
        if (
            !(
                violation < 1
                || (
                    Decompositions.IsPositiveDefinite(gram)
                    && Decompositions.IsPositiveDefinite((-gram).PlusIdentity(2))
                )
            )
        )
        {
            return null;
        }

        Matrix? product = null;
        for (int step = 0; step < 60; step++)
        {
            Matrix factor = (-0.5 * gram).PlusIdentity(1.5);
            (product, gram) = (product is null ? factor : product * factor, (factor * gram * factor).Symmetric());
            if (gram.PlusIdentity(-1).Norm() <= bound + Rounding(gram.Rows))
            {
                return product;
            }
        }

        return null;
    }

    /// <summary>The Q of a QR factorisation, by Cholesky factorisations of the Gram matrix. Null if the columns are dependent.</summary>
    public static Tall? QFactor(Tall x)
    {
        for (int pass = 0; pass < 4; pass++)
        {
            Matrix gram = Products.Gram(x);
            x = x.Times(Decompositions.Whitening(gram, out int rank));
            if (rank < x.Columns)
            {
                return null;
            }

            if (gram.PlusIdentity(-1).Norm() < 0.5)
            {
                break;
            }
        }

        return x;
    }

    /// <summary>As <see cref="QFactor"/>, but a column that depends on earlier ones is replaced with a seeded random one.</summary>
    public static Tall Complete(Tall x)
    {
        for (int attempt = 0; attempt < 20; attempt++)
        {
            double[] added = Decompositions.Decorrelate(Products.Gram(x), 1e-12).Added;
            if (!added.Contains(0) && QFactor(x) is { } q)
            {
                return q;
            }

            x = x.Clone();
            Tall spare = StartingPoints.Gaussian(x.Rows, x.Columns, RandomStreams.SpareColumns(attempt));
            foreach (int j in Enumerable.Range(0, x.Columns).Where(j => added[j] == 0))
            {
                x.SetColumn(j, spare.Column(j));
            }
        }

        throw new InvalidOperationException(
            $"No orthonormal basis of {x.Columns} columns was found in {x.Rows} dimensions."
        );
    }

    /// <summary>Gauss-Newton on XᵀX = I that moves the non-zero entries only. Returns whether it got there.</summary>
    public static bool KeepingZeros(Tall x, int mostSteps = 60)
    {
        Tall move = x.Like(),
            live = x.Like();
        double previous = double.PositiveInfinity;
        for (int step = 0; step < mostSteps; step++)
        {
            // Two columns that share a single row drive one of its entries towards zero, and would leave dust there.
            Simd.Best.SoftThreshold(x.Data, 1e-13, live.Data);
            Simd.Best.Mask(x.Data, live.Data, x.Data);
            Matrix violation = Products.Gram(x).PlusIdentity(-1);
            double size = violation.Norm();
            if (size <= Rounding(x.Columns) || !(size < 4 * previous) || (size < 1e-13 && size > previous / 2))
            {
                return size < 1e-13;
            }

            void Step(Matrix multiplier, Block block)
            {
                Simd.Best.Multiply(x, multiplier, move, block);
                Simd.Best.Mask(move[block], x[block], move[block]);
            }

            Matrix Apply(Matrix multiplier)
            {
                var result = new Matrix(x.Columns, x.Columns);
                Sweep.Run(x, 2 * result.Data.Length, result.Data, (block, sums) =>
                {
                    Step(multiplier, block);
                    Simd.Best.AddGram(x, move, block, sums);
                });
                return result.Symmetric();
            }

            Simd.Best.Quotient(x.Data, x.Data, live.Data);
            Simd.Best.Hadamard(x.Data, x.Data, move.Data);
            Matrix solution = ConjugateGradient.Solve(
                Apply,
                Products.Gram(move, live).Symmetric(),
                -0.5 * violation,
                1e-4,
                100
            );
            Sweep.Run(x, solution.Data.Length, [], (block, _) =>
            {
                Step(solution, block);
                Simd.Best.Combine(1, x[block], 1, move[block], x[block]);
            });
            previous = Math.Min(previous, size);
        }

        return false;
    }
}

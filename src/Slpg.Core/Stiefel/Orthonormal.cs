using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The manifold XᵀX = I: the distance from it, its tangent space, and ways onto it.</summary>
internal static class Orthonormal
{
    /// <summary>A point with a smaller violation counts as orthonormal. It is some hundreds of roundings.</summary>
    public const double NegligibleViolation = 1e-13;

    // What rounding leaves in a Gram matrix: a few units in the last place for each column.
    private const double RoundingPerColumn = 1e-15;
    private const double LeastRounding = 4e-15;

    /// <summary>Within this violation the Gram matrix is well conditioned, and one Cholesky pass is exact.</summary>
    private const double WellConditionedViolation = 0.5;

    /// <summary>Two passes suffice for columns that are not close to dependent.</summary>
    private const int MostCholeskyPasses = 4;

    /// <summary>A column that adds less than this share of its square to those before it is mostly rounding.</summary>
    private const double LeastIndependentShare = 1e-12;

    /// <summary>Random columns are almost surely independent, so this only ends a search that cannot succeed.</summary>
    private const int MostReplacements = 20;

    /// <summary>The violation that rounding leaves in a p × p Gram matrix.</summary>
    public static double Rounding(int columns) => Math.Max(LeastRounding, RoundingPerColumn * columns);

    /// <summary>‖XᵀX − I‖.</summary>
    public static double Violation(Tall x) => GramViolation(Products.Gram(x));

    /// <summary>As <see cref="Violation"/>, when XᵀX is at hand.</summary>
    public static double GramViolation(Matrix gram) => gram.PlusIdentity(-1).Norm();

    /// <summary>Z − XΦ(XᵀZ), the part of Z that is tangent at X. The result may be Z itself.</summary>
    public static void ProjectTangent(Tall x, Tall z, Tall result)
    {
        Matrix normalPart = Products.Gram(x, z).Symmetric();
        Products.Multiply(x, -normalPart, result, 1, z);
    }

    /// <summary>The Q of a QR factorisation, by repeated Cholesky passes. Null if the columns are dependent.</summary>
    public static Tall? QFactor(Tall x)
    {
        for (int pass = 0; pass < MostCholeskyPasses; pass++)
        {
            Matrix gram = Products.Gram(x);
            Matrix whitening = Decompositions.Whitening(gram, out int rank);
            if (rank < x.Columns)
            {
                return null;
            }

            x = x.Times(whitening);
            if (GramViolation(gram) < WellConditionedViolation)
            {
                break;
            }
        }

        return x;
    }

    /// <summary>As <see cref="QFactor"/>, but a seeded random column replaces any that is dependent.</summary>
    public static Tall Complete(Tall x)
    {
        for (int attempt = 0; attempt < MostReplacements; attempt++)
        {
            double[] added = Decompositions.Decorrelate(Products.Gram(x), LeastIndependentShare).Added;
            int[] dependent = [.. Enumerable.Range(0, x.Columns).Where(j => added[j] == 0)];
            Tall? basis = dependent.Length == 0 ? QFactor(x) : null;
            if (basis is not null)
            {
                return basis;
            }

            x = WithRandomColumns(x, dependent, RandomStreams.SpareColumns(attempt));
        }

        throw new InvalidOperationException(
            $"No orthonormal basis of {x.Columns} columns was found in {x.Rows} dimensions."
        );
    }

    /// <summary>Makes X orthonormal in place, moving its non-zero entries only. Returns whether it got there.</summary>
    public static bool KeepingZeros(
        Tall x,
        int mostSteps = ZeroKeepingProjection.UsualMostSteps,
        Tall? scratch = null
    ) => new ZeroKeepingProjection(x, scratch ?? x.Like()).Run(mostSteps);

    private static Tall WithRandomColumns(Tall x, int[] columns, Random random)
    {
        Tall result = x.Clone();
        Tall spare = StartingPoints.Gaussian(x.Rows, x.Columns, random);
        foreach (int j in columns)
        {
            result.SetColumn(j, spare.Column(j));
        }

        return result;
    }
}

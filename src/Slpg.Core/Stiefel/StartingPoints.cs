using MathNet.Numerics.Distributions;
using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Points to start from.</summary>
internal static class StartingPoints
{
    // The rotation is only a start, so it need not be found exactly.
    private const int MostVarimaxSteps = 100;
    private const double LeastVarimaxGain = 1e-5;
    private const double LeastRoughVarimaxGain = 1e-3;
    private const int RoughVarimaxRows = 512;

    /// <summary>Independent standard normal entries, drawn column after column.</summary>
    public static Tall Gaussian(int rows, int columns, Random random)
    {
        var result = new Tall(rows, columns);
        double[] draws = new double[rows];
        for (int j = 0; j < columns; j++)
        {
            Session.ThrowIfCancelled();
            for (int i = 0; i < rows; i++)
            {
                draws[i] = Normal.Sample(random, 0, 1);
            }

            result.SetColumn(j, draws);
        }

        return result;
    }

    /// <summary>An orthonormal point, drawn uniformly.</summary>
    public static Tall Random(int rows, int columns, Random random) =>
        Orthonormal.Complete(Gaussian(rows, columns, random));

    /// <summary>A copy of the user's point, which must be finite and of the right shape.</summary>
    public static Tall Checked(Matrix point, int rows, int columns)
    {
        if (point.Rows != rows || point.Columns != columns)
        {
            throw Invalid($"{Setting.InitialPoint} is a {point}, but this problem needs {rows} x {columns}.");
        }

        if (!Array.TrueForAll(point.Data, double.IsFinite))
        {
            throw Invalid($"{Setting.InitialPoint} holds NaN or an infinite value. Give finite numbers.");
        }

        return Tall.From(point);
    }

    /// <summary>As <see cref="Checked"/>, and orthonormal. A point that already is keeps its exact zeros.</summary>
    public static Tall Given(Matrix point, int rows, int columns)
    {
        Tall x = Checked(point, rows, columns);
        if (Orthonormal.Violation(x) < Orthonormal.NegligibleViolation)
        {
            return x;
        }

        return Orthonormal.QFactor(x)
            ?? throw Invalid($"The columns of {Setting.InitialPoint} are linearly dependent. Give independent ones.");
    }

    /// <summary>
    /// The rotation of X that maximises the sum of fourth powers, which concentrates each column on a few rows. For
    /// orthonormal columns this is the varimax criterion (Kaiser, 1958).
    /// </summary>
    public static Tall Varimax(Tall x) => x.Columns <= 1 ? x.Clone() : x.Times(VarimaxRotation(x, LeastVarimaxGain));

    /// <summary>
    /// The same for a start that is one of many. Of many rows, the longest hold most of the fourth powers, so the
    /// rotation is found on those alone.
    /// </summary>
    public static Tall RoughVarimax(Tall x)
    {
        if (x.Columns <= 1 || x.Rows <= 2 * RoughVarimaxRows)
        {
            return Varimax(x);
        }

        Tall longest = x.SelectRows(Selection.Largest(Products.SquaredRowLengths(x), RoughVarimaxRows));
        return x.Times(VarimaxRotation(longest, LeastRoughVarimaxGain));
    }

    private static Matrix VarimaxRotation(Tall x, double leastGain)
    {
        Tall rotated = x.Clone();
        Tall cubes = x.Like();
        double previousScore = 0;
        for (int step = 1; ; step++)
        {
            Session.ThrowIfCancelled();
            Simd.Best.Hadamard(rotated.Data, rotated.Data, cubes.Data);
            Simd.Best.Hadamard(cubes.Data, rotated.Data, cubes.Data);
            Matrix gradient = Products.Gram(x, cubes);
            Matrix rotation = Decompositions.Polar(gradient);

            double score = rotation.Dot(gradient);
            if (score < previousScore * (1 + leastGain) || step == MostVarimaxSteps)
            {
                return rotation;
            }

            Products.Multiply(x, rotation, rotated);
            previousScore = score;
        }
    }

    private static SlpgException Invalid(string message) => new("InvalidInitialPoint", message);
}

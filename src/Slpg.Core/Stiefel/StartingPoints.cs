using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Orthonormal points to start from.</summary>
internal static class StartingPoints
{
    public static Tall Gaussian(int rows, int columns, Random random)
    {
        double[] draws = new double[rows];
        var result = new Tall(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            for (int i = 0; i < rows; i++)
            {
                draws[i] = MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
            }

            result.SetColumn(j, draws);
        }

        return result;
    }

    public static Tall Random(int rows, int columns, Random random) =>
        Orthonormal.Complete(Gaussian(rows, columns, random));

    public static Tall Checked(Matrix point, int rows, int columns)
    {
        if (point.Rows != rows || point.Columns != columns)
        {
            throw new SlpgException(
                "InvalidInitialPoint",
                $"-InitialPoint is a {point}, but this problem needs {rows} x {columns}."
            );
        }

        return Array.TrueForAll(point.Data, double.IsFinite)
            ? Tall.From(point)
            : throw new SlpgException(
                "InvalidInitialPoint",
                "-InitialPoint holds NaN or an infinite value. Give finite numbers."
            );
    }

    public static Tall Given(Matrix point, int rows, int columns)
    {
        Tall x = Checked(point, rows, columns);
        return Orthonormal.Violation(x) < 1e-13
            ? x
            : Orthonormal.QFactor(x)
                ?? throw new SlpgException(
                    "InvalidInitialPoint",
                    "The columns of -InitialPoint are linearly dependent. Give independent ones."
                );
    }

    /// <summary>The rotation of X that maximises the sum of fourth powers, which concentrates each column on a few rows.</summary>
    public static Tall Varimax(Tall x)
    {
        Tall rotated = x.Clone(),
            cubes = x.Like();
        for (double score = 0, step = 0; step < 100 && x.Columns > 1; step++)
        {
            Simd.Best.Hadamard(rotated.Data, rotated.Data, cubes.Data);
            Simd.Best.Hadamard(cubes.Data, rotated.Data, cubes.Data);
            Matrix pull = Products.Gram(x, cubes),
                rotation = Decompositions.Polar(pull);
            Products.Multiply(x, rotation, rotated);
            (double previous, score) = (score, rotation.Dot(pull));
            if (score < previous * (1 + 1e-5))
            {
                break;
            }
        }

        return rotated;
    }
}

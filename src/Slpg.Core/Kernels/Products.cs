namespace Slpg.Kernels;

/// <summary>Whole-matrix operations, on all cores when the work repays it.</summary>
internal static class Products
{
    private const int StripColumns = 48;
    private const int PanelsInCache = 16;

    /// <summary>result = x · right + weight · addend. The result may be the addend, but not x.</summary>
    public static void Multiply(Tall x, Matrix right, Tall result, double weight = 0, Tall? addend = null) =>
        Sweep.Run(x, right.Data.Length, [], (block, _) => Simd.Best.Multiply(x, right, result, block, weight, addend));

    public static Tall Times(this Tall x, Matrix right)
    {
        var result = new Tall(x.Rows, right.Columns);
        Multiply(x, right, result);
        return result;
    }

    /// <summary>xᵀy.</summary>
    public static Matrix Gram(Tall x, Tall y)
    {
        var result = new Matrix(x.Columns, y.Columns);
        Sweep.Run(x, result.Data.Length, result.Data, (block, sums) => Simd.Best.AddGram(x, y, block, sums));
        return result;
    }

    /// <summary>xᵀx, in half the work.</summary>
    public static Matrix Gram(Tall x)
    {
        int n = x.Columns;
        var result = new Matrix(n, n);
        if (n <= 256)
        {
            Sweep.Run(x, n * n / 2, result.Data, (block, sums) =>
                Simd.Best.AddGram(x, x, block, sums, 0, n, upper: true)
            );
        }
        else
        {
            AddUpperGram(x, result);
        }

        MirrorUpper(result);
        return result;
    }

    /// <summary>Adds the upper triangle of xᵀx, with a strip of columns to each thread, so that no thread needs its own copy of the sums.</summary>
    public static void AddUpperGram(Tall x, Matrix sums)
    {
        int n = x.Columns,
            strips = (n + StripColumns - 1) / StripColumns;
        Workers.For(strips, strip =>
        {
            for (int start = 0; start < x.Panels; start += PanelsInCache)
            {
                Session.ThrowIfCancelled();
                var block = new Block(start, Math.Min(x.Panels, start + PanelsInCache));
                Simd.Best.AddGram(
                    x,
                    x,
                    block,
                    sums.Data,
                    strip * StripColumns,
                    Math.Min(n, (strip + 1) * StripColumns),
                    upper: true
                );
            }
        });
    }

    public static void MirrorUpper(Matrix square)
    {
        for (int i = 1; i < square.Rows; i++)
        {
            for (int j = 0; j < i; j++)
            {
                square[i, j] = square[j, i];
            }
        }
    }

    public static double Dot(Tall x, Tall y) => Sweep.Sum(x, 4 * x.Columns, block => Simd.Best.Dot(x[block], y[block]));

    public static double Norm(Tall x) => Math.Sqrt(Dot(x, x));

    /// <summary>result = a·x + b·y.</summary>
    public static void Combine(double a, Tall x, double b, Tall y, Tall result) =>
        Sweep.Run(x, 4 * x.Columns, [], (block, _) => Simd.Best.Combine(a, x[block], b, y[block], result[block]));

    public static double[] SquaredRowLengths(Tall x)
    {
        double[] lengths = new double[x.All.Rows];
        Sweep.Run(x, 4 * x.Columns, [], (block, _) =>
            Simd.Best.RowDots(x, x, block, lengths.AsSpan(block.Start * Tall.PanelRows))
        );
        return lengths[..x.Rows];
    }

    public static int CountNonZero(Tall x) =>
        (int)Sweep.Sum(x, 4 * x.Columns, block => Simd.Best.CountNonZero(x[block]));
}

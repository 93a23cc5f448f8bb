namespace Slpg.Kernels;

/// <summary>Whole-matrix operations, on all cores when the work repays it.</summary>
internal static class Products
{
    /// <summary>Beyond this, a copy of the Gram matrix for each part of a sweep would not stay in cache.</summary>
    private const int MostColumnsForPartialSums = 256;

    /// <summary>A thread's share of a wide Gram matrix: a whole number of tiles at every vector width.</summary>
    private const int StripColumns = 48;

    /// <summary>So many panels of a strip stay in cache while the other columns pass by.</summary>
    private const int PanelsInCache = 16;

    /// <summary>An entrywise step waits on memory, so an entry costs about as much as four multiplications.</summary>
    private const int WorkPerEntry = 4;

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
        int size = x.Columns;
        var result = new Matrix(size, size);
        if (size <= MostColumnsForPartialSums)
        {
            Sweep.Run(x, size * size / 2, result.Data, (block, sums) =>
                Simd.Best.AddGram(x, x, block, sums, 0, size, upper: true)
            );
        }
        else
        {
            AddUpperGram(x, result);
        }

        MirrorUpper(result);
        return result;
    }

    /// <summary>
    /// Adds the upper triangle of xᵀx. Each thread takes a strip of columns, so none needs its own copy of the sums.
    /// </summary>
    public static void AddUpperGram(Tall x, Matrix sums)
    {
        int strips = (x.Columns + StripColumns - 1) / StripColumns;
        Workers.For(strips, strip =>
        {
            int firstColumn = strip * StripColumns;
            int endColumn = Math.Min(x.Columns, firstColumn + StripColumns);
            for (int panel = 0; panel < x.Panels; panel += PanelsInCache)
            {
                var block = new Block(panel, Math.Min(x.Panels, panel + PanelsInCache));
                Simd.Best.AddGram(x, x, block, sums.Data, firstColumn, endColumn, upper: true);
            }
        });
    }

    /// <summary>Copies the upper triangle to the lower.</summary>
    public static void MirrorUpper(Matrix square)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        for (int i = 1; i < square.Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < i; j++)
            {
                square[i, j] = square[j, i];
            }
        }
    }

    public static double Dot(Tall x, Tall y) =>
        Sweep.Sum(x, WorkPerEntry * x.Columns, block => Simd.Best.Dot(x[block], y[block]));

    public static double Norm(Tall x) => Math.Sqrt(Dot(x, x));

    /// <summary>result = a·x + b·y.</summary>
    public static void Combine(double a, Tall x, double b, Tall y, Tall result) =>
        Sweep.Run(x, WorkPerEntry * x.Columns, [], (block, _) =>
            Simd.Best.Combine(a, x[block], b, y[block], result[block])
        );

    public static double[] SquaredRowLengths(Tall x)
    {
        double[] padded = new double[x.All.Rows];
        Sweep.Run(x, WorkPerEntry * x.Columns, [], (block, _) =>
            Simd.Best.RowDots(x, x, block, padded.AsSpan(block.Start * Tall.PanelRows))
        );
        return padded[..x.Rows];
    }

    public static double[] SquaredColumnLengths(Tall x)
    {
        double[] squares = new double[x.Columns];
        double[] column = new double[x.Rows];
        for (int j = 0; j < squares.Length; j++)
        {
            Session.ThrowIfCancelled();
            x.GetColumn(j, column);
            squares[j] = Simd.Best.Dot(column, column);
        }

        return squares;
    }

    public static int CountNonZero(Tall x) =>
        (int)Sweep.Sum(x, WorkPerEntry * x.Columns, block => Simd.Best.CountNonZero(x[block]));
}

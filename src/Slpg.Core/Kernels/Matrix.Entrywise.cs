using Slpg.Kernels;

namespace Slpg;

// The operations that treat each entry by itself, and the sums over entries.
public sealed partial class Matrix
{
    /// <summary>The entries between two checks for cancellation: a few milliseconds of work.</summary>
    internal const int ChunkLength = 1 << 20;

    public static Matrix operator +(Matrix left, Matrix right) => left.Plus(1, right);

    public static Matrix operator -(Matrix left, Matrix right) => left.Plus(-1, right);

    /// <summary>Adds a number to every entry.</summary>
    public static Matrix operator +(Matrix matrix, double number) => matrix.Map(value => value + number);

    public static Matrix operator +(double number, Matrix matrix) => matrix + number;

    public static Matrix operator -(Matrix matrix, double number) => matrix + -number;

    /// <summary>Subtracts every entry from a number. A script language may read −X as 0 − X.</summary>
    public static Matrix operator -(double number, Matrix matrix) => matrix.Map(value => number - value);

    public static Matrix operator -(Matrix matrix) => -1 * matrix;

    public static Matrix operator *(double factor, Matrix matrix) => Combine(factor, matrix, 0, matrix);

    public static Matrix operator *(Matrix matrix, double factor) => factor * matrix;

    public static Matrix operator /(Matrix matrix, double divisor) => matrix.Map(value => value / divisor);

    public Matrix Abs() => Map(Math.Abs);

    public Matrix Sign() => Map(value => Math.Abs(value) > 0 ? Math.CopySign(1, value) : value);

    /// <summary>Each entry, or <paramref name="floor"/> where that is larger.</summary>
    public Matrix Max(double floor) => Map(value => Math.Max(value, floor));

    /// <summary>The entrywise product.</summary>
    public Matrix Hadamard(Matrix other)
    {
        RequireSameShape(other);
        var result = new Matrix(Rows, Columns);
        for (int chunk = 0; chunk < ChunkCount(); chunk++)
        {
            Session.ThrowIfCancelled();
            Simd.Best.Hadamard(Chunk(chunk), other.Chunk(chunk), result.Chunk(chunk));
        }

        return result;
    }

    /// <summary>The Frobenius inner product: the sum of the entrywise products.</summary>
    public double Dot(Matrix other)
    {
        RequireSameShape(other);
        return Simd.Best.Dot(Data, other.Data);
    }

    /// <summary>The Frobenius norm.</summary>
    public double Norm() => Math.Sqrt(Dot(this));

    /// <summary>The sum of all entries.</summary>
    public double Sum() => Data.Sum();

    /// <summary>The sum of each row, as one column.</summary>
    public Matrix RowSums() => Create(Rows, 1, (i, _) => Row(i).ToArray().Sum());

    /// <summary>This matrix plus a multiple of another.</summary>
    internal Matrix Plus(double factor, Matrix other) => Combine(1, this, factor, other);

    internal Matrix Map(Func<double, double> function)
    {
        var result = new Matrix(Rows, Columns);
        for (int chunk = 0; chunk < ChunkCount(); chunk++)
        {
            Session.ThrowIfCancelled();
            ReadOnlySpan<double> source = Chunk(chunk);
            Span<double> target = result.Chunk(chunk);
            for (int k = 0; k < source.Length; k++)
            {
                target[k] = function(source[k]);
            }
        }

        return result;
    }

    /// <summary>a·x + b·y.</summary>
    private static Matrix Combine(double a, Matrix x, double b, Matrix y)
    {
        x.RequireSameShape(y);
        var result = new Matrix(x.Rows, x.Columns);
        for (int chunk = 0; chunk < x.ChunkCount(); chunk++)
        {
            Session.ThrowIfCancelled();
            Simd.Best.Combine(a, x.Chunk(chunk), b, y.Chunk(chunk), result.Chunk(chunk));
        }

        return result;
    }

    private int ChunkCount() => (int)((Data.LongLength + ChunkLength - 1) / ChunkLength);

    private Span<double> Chunk(int chunk)
    {
        int start = chunk * ChunkLength;
        return Data.AsSpan(start, Math.Min(ChunkLength, Data.Length - start));
    }

    private void RequireSameShape(Matrix other)
    {
        if (other.Rows != Rows || other.Columns != Columns)
        {
            throw ShapeMismatch(
                $"A {Shape} matrix and a {other.Shape} matrix cannot be combined entry by entry. "
                    + "Give them the same shape."
            );
        }
    }
}

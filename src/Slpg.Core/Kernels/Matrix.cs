using System.Diagnostics.CodeAnalysis;

namespace Slpg;

/// <summary>A dense real matrix with the operators that an objective and its gradient need.</summary>
public sealed partial class Matrix
{
    /// <summary>The id of the error that a bad index raises.</summary>
    internal const string BadIndexId = "IndexOutOfRange";

    /// <summary>A matrix of zeros.</summary>
    public Matrix(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        MemoryBudget.RequireMatrix(rows, columns, "Use a smaller problem.");
        Rows = rows;
        Columns = columns;
        Data = new double[rows * columns];
    }

    /// <summary>A copy of the given rows.</summary>
    public Matrix(double[][] rows)
        : this(rows.Length, rows.Length == 0 ? 0 : rows[0].Length)
    {
        for (int i = 0; i < Rows; i++)
        {
            Session.ThrowIfCancelled();
            if (rows[i].Length != Columns)
            {
                throw new SlpgException(
                    "RaggedMatrix",
                    $"Row {i + 1} has {rows[i].Length} values, but row 1 has {Columns}. Give every row the same length."
                );
            }

            rows[i].CopyTo(Row(i));
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>
    /// A copy of the entries, row after row. It is flat so that it survives a serialiser's depth limit inside a result.
    /// </summary>
    public double[] Entries => [.. Data];

    /// <summary>The entries, row after row.</summary>
    internal double[] Data { get; }

    internal string Shape => $"{Rows} x {Columns}";

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, both counted from 0.</summary>
    public double this[int i, int j]
    {
        get => Data[Index(i, j)];
        set => Data[Index(i, j)] = value;
    }

    public static Matrix Identity(int size) => Create(size, size, (i, j) => i == j ? 1 : 0);

    public Matrix Clone() => 1 * this;

    /// <summary>A copy of the rows.</summary>
    public double[][] ToArray()
    {
        double[][] rows = new double[Rows][];
        for (int i = 0; i < Rows; i++)
        {
            Session.ThrowIfCancelled();
            rows[i] = Row(i).ToArray();
        }

        return rows;
    }

    public override string ToString() => $"{Shape} matrix";

    internal static Matrix Create(int rows, int columns, Func<int, int, double> entry)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        var result = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> row = result.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = entry(i, j);
            }
        }

        return result;
    }

    /// <summary>A copy of the first entries of a span, row after row.</summary>
    internal static Matrix From(int rows, int columns, ReadOnlySpan<double> entries)
    {
        var result = new Matrix(rows, columns);
        entries[..result.Data.Length].CopyTo(result.Data);
        return result;
    }

    internal static Matrix Diagonal(double[] entries) =>
        Create(entries.Length, entries.Length, (i, j) => i == j ? entries[i] : 0);

    internal Span<double> Row(int i) => Data.AsSpan(i * Columns, Columns);

    private static SlpgException ShapeMismatch(string message) => new("ShapeMismatch", message);

    private int Index(int i, int j)
    {
        // As unsigned numbers, negative indices are too large.
        if ((uint)i >= (uint)Rows || (uint)j >= (uint)Columns)
        {
            ThrowBadIndex(i, j);
        }

        return (i * Columns) + j;
    }

    // Apart from Index, so that Index is small enough to be inlined.
    [DoesNotReturn]
    private void ThrowBadIndex(int i, int j) =>
        throw new SlpgException(BadIndexId, $"[{i}, {j}] is outside a {Shape} matrix. Rows and columns count from 0.");
}

using Slpg.Kernels;

namespace Slpg;

/// <summary>A dense real matrix with the operators that an objective and its gradient need.</summary>
public sealed class Matrix
{
    /// <summary>A matrix of zeros.</summary>
    public Matrix(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        MemoryBudget.RequireMatrix(rows, columns, "Use a smaller problem.");
        (Rows, Columns, Data) = (rows, columns, new double[rows * columns]);
    }

    /// <summary>A copy of the given rows.</summary>
    public Matrix(double[][] rows)
        : this(rows.Length, rows.Length == 0 ? 0 : rows[0].Length)
    {
        for (int i = 0; i < Rows; i++)
        {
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

    /// <summary>A copy of the entries, row after row. It is flat so that it survives a default ConvertTo-Json inside a result.</summary>
    public double[] Entries => [.. Data];

    /// <summary>The entries, row after row.</summary>
    internal double[] Data { get; }

    /// <summary>The entry in row <paramref name="i"/> and column <paramref name="j"/>, both counted from 0.</summary>
    public double this[int i, int j]
    {
        get => Data[Index(i, j)];
        set => Data[Index(i, j)] = value;
    }

    public static Matrix operator +(Matrix left, Matrix right) => left.Plus(1, right);

    public static Matrix operator -(Matrix left, Matrix right) => left.Plus(-1, right);

    /// <summary>Adds a number to every entry.</summary>
    public static Matrix operator +(Matrix matrix, double number) => matrix.Map(value => value + number);

    public static Matrix operator +(double number, Matrix matrix) => matrix + number;

    public static Matrix operator -(Matrix matrix, double number) => matrix + -number;

    /// <summary>Subtracts every entry from a number. PowerShell reads -$X as 0 - $X.</summary>
    public static Matrix operator -(double number, Matrix matrix) => matrix.Map(value => number - value);

    public static Matrix operator -(Matrix matrix) => -1 * matrix;

    public static Matrix operator *(Matrix matrix, double factor) => factor * matrix;

    public static Matrix operator /(Matrix matrix, double divisor) => matrix.Map(value => value / divisor);

    public static Matrix operator *(double factor, Matrix matrix)
    {
        var result = new Matrix(matrix.Rows, matrix.Columns);
        Simd.Best.Combine(factor, matrix.Data, 0, matrix.Data, result.Data);
        return result;
    }

    public static Matrix operator *(Matrix left, Matrix right)
    {
        if (left.Columns != right.Rows)
        {
            throw new SlpgException(
                "ShapeMismatch",
                $"A {left.Shape} matrix cannot multiply a {right.Shape} one. Use Transpose(), or Hadamard() for the entrywise product."
            );
        }

        var result = new Matrix(left.Rows, right.Columns);
        if (left.Rows >= 32 && right.Columns >= 8)
        {
            var product = new Tall(left.Rows, right.Columns);
            Products.Multiply(Tall.From(left), right, product);
            product.CopyTo(result);
        }
        else
        {
            Simd.Best.RowProducts(left, right.Transpose(), result);
        }

        return result;
    }

    /// <summary>The entry of a 1 × 1 matrix, such as vᵀx.</summary>
    public static explicit operator double(Matrix matrix) =>
        matrix.Data is [double only]
            ? only
            : throw new SlpgException(
                "ShapeMismatch",
                $"A {matrix.Shape} matrix is not a number. Use .Trace(), .Sum() or .Dot()."
            );

    public static Matrix Identity(int size) => Create(size, size, (i, j) => i == j ? 1 : 0);

    public Matrix Transpose()
    {
        var result = new Matrix(Columns, Rows);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                result.Data[(j * Rows) + i] = Data[(i * Columns) + j];
            }
        }

        return result;
    }

    /// <summary>The sum of the diagonal.</summary>
    public double Trace() => Enumerable.Range(0, Math.Min(Rows, Columns)).Sum(i => this[i, i]);

    /// <summary>The Frobenius inner product: the sum of the entrywise products.</summary>
    public double Dot(Matrix other) => Simd.Best.Dot(Data, SameShape(other).Data);

    /// <summary>The Frobenius norm.</summary>
    public double Norm() => Math.Sqrt(Dot(this));

    /// <summary>The sum of all entries.</summary>
    public double Sum() => Data.Sum();

    public Matrix Abs() => Map(Math.Abs);

    public Matrix Sign() =>
        Map(value =>
            value > 0 ? 1
            : value < 0 ? -1
            : value
        );

    /// <summary>Each entry, or <paramref name="floor"/> where that is larger.</summary>
    public Matrix Max(double floor) => Map(value => Math.Max(value, floor));

    /// <summary>The entrywise product.</summary>
    public Matrix Hadamard(Matrix other)
    {
        var result = new Matrix(Rows, Columns);
        Simd.Best.Hadamard(Data, SameShape(other).Data, result.Data);
        return result;
    }

    /// <summary>The sum of each row, as one column.</summary>
    public Matrix RowSums() => Create(Rows, 1, (i, _) => Row(i).ToArray().Sum());

    /// <summary>diag(factors) times this matrix, for one column of factors.</summary>
    public Matrix ScaleRows(Matrix factors) =>
        factors.Data.Length == Rows
            ? Create(Rows, Columns, (i, j) => factors.Data[i] * this[i, j])
            : throw new SlpgException(
                "ShapeMismatch",
                $"ScaleRows needs {Rows} factors, one per row, but got a {factors.Shape} matrix."
            );

    /// <summary>The matrix Z with this * Z = <paramref name="rightHandSide"/>, by least squares if this is not square.</summary>
    public Matrix Solve(Matrix rightHandSide) =>
        rightHandSide.Rows == Rows
            ? (
                Decompositions.Solve(this, rightHandSide) is var solution && double.IsFinite(solution.Sum())
                    ? solution
                    : throw new SlpgException(
                        "SingularMatrix",
                        $"This {Shape} matrix is singular, so Solve has no answer."
                    )
            )
            : throw new SlpgException(
                "ShapeMismatch",
                $"Solve needs a right-hand side with {Rows} rows, but got a {rightHandSide.Shape} matrix."
            );

    public Matrix Clone() => 1 * this;

    /// <summary>A copy of the rows.</summary>
    public double[][] ToArray() => [.. Enumerable.Range(0, Rows).Select(i => Row(i).ToArray())];

    public override string ToString() => $"{Shape} matrix";

    /// <summary>This thread's last bad index. PowerShell turns an indexer's exception into $null, so the cmdlets look here.</summary>
    [field: ThreadStatic]
    internal static SlpgException? LastMiss { get; set; }

    internal string Shape => $"{Rows} x {Columns}";

    internal static Matrix Create(int rows, int columns, Func<int, int, double> entry)
    {
        var result = new Matrix(rows, columns);
        for (int i = 0, k = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                result.Data[k++] = entry(i, j);
            }
        }

        return result;
    }

    internal static Matrix From(int rows, int columns, ReadOnlySpan<double> entries)
    {
        var result = new Matrix(rows, columns);
        entries[..result.Data.Length].CopyTo(result.Data);
        return result;
    }

    internal static Matrix Diagonal(double[] entries) =>
        Create(entries.Length, entries.Length, (i, j) => i == j ? entries[i] : 0);

    internal Span<double> Row(int i) => Data.AsSpan(i * Columns, Columns);

    /// <summary>Φ(M) = (M + Mᵀ)/2.</summary>
    internal Matrix Symmetric() => 0.5 * (this + Transpose());

    internal Matrix Plus(double factor, Matrix other)
    {
        var result = new Matrix(Rows, Columns);
        Simd.Best.Combine(1, Data, factor, SameShape(other).Data, result.Data);
        return result;
    }

    internal Matrix PlusIdentity(double factor)
    {
        Matrix result = Clone();
        for (int i = 0; i < Rows; i++)
        {
            result[i, i] += factor;
        }

        return result;
    }

    internal Matrix Map(Func<double, double> function)
    {
        var result = new Matrix(Rows, Columns);
        for (int k = 0; k < Data.Length; k++)
        {
            result.Data[k] = function(Data[k]);
        }

        return result;
    }

    private Matrix SameShape(Matrix other) =>
        other.Rows == Rows && other.Columns == Columns
            ? other
            : throw new SlpgException(
                "ShapeMismatch",
                $"A {Shape} matrix and a {other.Shape} matrix cannot be combined entry by entry. Give them the same shape."
            );

    private int Index(int i, int j) =>
        (uint)i < (uint)Rows && (uint)j < (uint)Columns ? (i * Columns) + j : throw Outside(i, j);

    private SlpgException Outside(int i, int j) =>
        LastMiss = new("IndexOutOfRange", $"[{i}, {j}] is outside a {Shape} matrix. Rows and columns count from 0.");
}

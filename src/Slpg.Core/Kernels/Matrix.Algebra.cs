using Slpg.Kernels;

namespace Slpg;

// The operations of linear algebra, in which rows and columns have their own parts to play.
public sealed partial class Matrix
{
    /// <summary>Packing the left factor of a product pays only if it is used for this many columns.</summary>
    private const int LeastColumnsForPacking = 8;

    public static Matrix operator *(Matrix left, Matrix right)
    {
        if (left.Columns != right.Rows)
        {
            throw ShapeMismatch(
                $"A {left.Shape} matrix cannot multiply a {right.Shape} one. "
                    + "Use Transpose(), or Hadamard() for the entrywise product."
            );
        }

        if (left.Rows >= Tall.PanelRows && right.Columns >= LeastColumnsForPacking)
        {
            return Tall.From(left).Times(right).ToMatrix();
        }

        var result = new Matrix(left.Rows, right.Columns);
        Simd.Best.RowProducts(left, right.Transpose(), result);
        return result;
    }

    /// <summary>The entry of a 1 × 1 matrix, such as vᵀx.</summary>
    public static explicit operator double(Matrix matrix)
    {
        if (matrix.Data.Length != 1)
        {
            throw ShapeMismatch($"A {matrix.Shape} matrix is not a number. Use .Trace(), .Sum() or .Dot().");
        }

        return matrix.Data[0];
    }

    public Matrix Transpose()
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        var result = new Matrix(Columns, Rows);
        for (int i = 0; i < Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> row = Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                result.Data[(j * Rows) + i] = row[j];
            }
        }

        return result;
    }

    /// <summary>The sum of the diagonal.</summary>
    public double Trace() => Enumerable.Range(0, Math.Min(Rows, Columns)).Sum(i => this[i, i]);

    /// <summary>diag(factors) times this matrix, for one column of factors.</summary>
    public Matrix ScaleRows(Matrix factors)
    {
        if (factors.Data.Length != Rows)
        {
            throw ShapeMismatch($"ScaleRows needs {Rows} factors, one per row, but got a {factors.Shape} matrix.");
        }

        return Create(Rows, Columns, (i, j) => factors.Data[i] * this[i, j]);
    }

    /// <summary>
    /// The matrix Z with this * Z = <paramref name="rightHandSide"/>, by least squares if this has more rows than
    /// columns.
    /// </summary>
    public Matrix Solve(Matrix rightHandSide)
    {
        if (rightHandSide.Rows != Rows)
        {
            throw ShapeMismatch(
                $"Solve needs a right-hand side with {Rows} rows, but got a {rightHandSide.Shape} matrix."
            );
        }

        if (Rows < Columns)
        {
            throw ShapeMismatch(
                $"A {Shape} matrix has more unknowns than equations, so Solve has no single answer. "
                    + "Give it at least as many rows as columns."
            );
        }

        Matrix solution = Decompositions.Solve(this, rightHandSide);
        if (!double.IsFinite(solution.Sum()))
        {
            throw new SlpgException("SingularMatrix", $"This {Shape} matrix is singular, so Solve has no answer.");
        }

        return solution;
    }

    /// <summary>The symmetric part, Φ(M) = (M + Mᵀ)/2.</summary>
    internal Matrix Symmetric() => 0.5 * (this + Transpose());

    internal Matrix PlusIdentity(double factor)
    {
        Matrix result = Clone();
        for (int i = 0; i < Rows; i++)
        {
            result[i, i] += factor;
        }

        return result;
    }
}

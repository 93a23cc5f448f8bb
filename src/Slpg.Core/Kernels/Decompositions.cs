using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Slpg.Kernels;

/// <summary>Factorisations of small matrices. This is the one place where the kernels meet MathNet.</summary>
internal static class Decompositions
{
    static Decompositions()
    {
        // MathNet would otherwise probe for native providers and start threads of its own.
        MathNet.Numerics.Control.UseManaged();
        MathNet.Numerics.Control.UseSingleThread();
    }

    /// <summary>The eigenvalues of a symmetric matrix, largest first, and the eigenvectors as columns.</summary>
    public static (double[] Values, Matrix Vectors) Eigen(Matrix symmetric)
    {
        int n = symmetric.Rows;
        var evd = new DenseMatrix(n, n, symmetric.Symmetric().Data).Evd(Symmetricity.Symmetric);
        double[] values = new double[n];
        for (int i = 0; i < n; i++)
        {
            values[i] = evd.D[n - 1 - i, n - 1 - i];
        }

        double[] vectors = evd.EigenVectors.AsColumnMajorArray();
        return (values, Matrix.Create(n, n, (i, j) => vectors[((n - 1 - j) * n) + i]));
    }

    /// <summary>The orthogonal matrix nearest to a square one.</summary>
    public static Matrix Polar(Matrix square)
    {
        var svd = ToMathNet(square).Svd();
        return FromMathNet(svd.U) * FromMathNet(svd.VT);
    }

    public static Matrix Solve(Matrix matrix, Matrix rightHandSide) =>
        FromMathNet(ToMathNet(matrix).Solve(ToMathNet(rightHandSide)));

    /// <summary>
    /// For a Gram matrix C, the unit upper triangular U with UᵀCU diagonal, and that diagonal: what each column adds
    /// to those before it. A column that adds less than <paramref name="negligible"/> of its own size adds zero.
    /// MathNet's Cholesky factorisation rejects such matrices, and sparse components of collinear data produce them.
    /// </summary>
    public static (Matrix Transform, double[] Added) Decorrelate(Matrix gram, double negligible = 1e-13)
    {
        int p = gram.Rows;
        Matrix transform = Matrix.Identity(p),
            rest = gram.Clone();
        double[] added = new double[p],
            u = transform.Data,
            c = rest.Data;
        for (int j = 0; j < p; j++)
        {
            if (!(c[(j * p) + j] > negligible * gram[j, j]))
            {
                continue;
            }

            added[j] = c[(j * p) + j];
            for (int k = j + 1; k < p; k++)
            {
                double slope = c[(j * p) + k] / added[j];
                for (int i = k; i < p; i++)
                {
                    c[(k * p) + i] -= slope * c[(j * p) + i];
                }

                for (int i = 0; i <= j; i++)
                {
                    u[(i * p) + k] -= slope * u[(i * p) + j];
                }
            }
        }

        return (transform, added);
    }

    /// <summary>R⁻¹ for the Cholesky factor R of a Gram matrix, with zero columns where the rank falls short.</summary>
    public static Matrix Whitening(Matrix gram, out int rank, double negligible = 1e-13)
    {
        (Matrix transform, double[] added) = Decorrelate(gram, negligible);
        rank = added.Count(value => value > 0);
        return Matrix.Create(gram.Rows, gram.Rows, (i, j) => added[j] > 0 ? transform[i, j] / Math.Sqrt(added[j]) : 0);
    }

    public static bool IsPositiveDefinite(Matrix symmetric) => !Pivots(symmetric).Contains(0);

    /// <summary>The diagonal of the Cholesky factor, with zeros from the first row at which the matrix is not positive definite.</summary>
    public static double[] Pivots(Matrix symmetric)
    {
        Matrix factor = symmetric.Clone();
        double[] pivots = new double[factor.Rows];
        for (int i = 0; i < pivots.Length; i++)
        {
            Session.ThrowIfCancelled();
            Span<double> row = factor.Row(i);
            for (int j = 0; j < i; j++)
            {
                row[j] = (row[j] - Simd.Best.Dot(row[..j], factor.Row(j))) / pivots[j];
            }

            double square = row[i] - Simd.Best.Dot(row[..i], row);
            if (!(square > 0))
            {
                break;
            }

            pivots[i] = Math.Sqrt(square);
        }

        return pivots;
    }

    private static DenseMatrix ToMathNet(Matrix matrix) => new(matrix.Rows, matrix.Columns, matrix.Transpose().Data);

    private static Matrix FromMathNet(Matrix<double> matrix) =>
        Matrix.From(matrix.RowCount, matrix.ColumnCount, matrix.ToRowMajorArray());
}

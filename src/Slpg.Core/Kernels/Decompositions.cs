using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Slpg.Kernels;

/// <summary>
/// Factorisations. MathNet's cannot be interrupted, so it gets the matrices that it finishes in a fraction of a second,
/// and code that checks for cancellation gets the rest. This is the one place where the kernels meet MathNet.
/// </summary>
internal static partial class Decompositions
{
    /// <summary>The most rows for MathNet's eigensolver.</summary>
    public const int MostMathNetEigenSize = 256;

    /// <summary>The most rows for MathNet's SVD, which is several times slower than its eigensolver.</summary>
    public const int MostMathNetPolarSize = 160;

    /// <summary>The most multiplications for MathNet's linear solvers.</summary>
    public const double MostMathNetSolveWork = 5e7;

    /// <summary>An entry below this share of the largest moves no eigenvalue by more than rounding does.</summary>
    private const double SpeckShare = 1e-60;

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
        if (n > MostMathNetEigenSize)
        {
            return SymmetricEigen.Of(symmetric);
        }

        // MathNet puts the smallest first.
        var ascending = new DenseMatrix(n, n, WithoutSpecks(symmetric.Symmetric().Data)).Evd(Symmetricity.Symmetric);
        double[] values = new double[n];
        for (int i = 0; i < n; i++)
        {
            values[i] = ascending.D[n - 1 - i, n - 1 - i];
        }

        double[] columns = ascending.EigenVectors.AsColumnMajorArray();
        Matrix vectors = Matrix.Create(n, n, (i, j) => columns[((n - 1 - j) * n) + i]);
        return (values, vectors);
    }

    /// <summary>The orthogonal matrix nearest to a square one.</summary>
    public static Matrix Polar(Matrix square)
    {
        if (square.Rows > MostMathNetPolarSize)
        {
            return PolarFactor.Of(square);
        }

        var svd = ToMathNet(square).Svd();
        return FromMathNet(svd.U) * FromMathNet(svd.VT);
    }

    /// <summary>
    /// Solves a square system, or a tall one by least squares. A singular matrix gives entries that are not finite.
    /// </summary>
    public static Matrix Solve(Matrix matrix, Matrix rightHandSide)
    {
        double work = (double)matrix.Data.Length * (matrix.Columns + rightHandSide.Columns);
        if (work <= MostMathNetSolveWork)
        {
            return FromMathNet(ToMathNet(matrix).Solve(ToMathNet(rightHandSide)));
        }

        return matrix.Rows == matrix.Columns
            ? GaussianElimination.Solve(matrix, rightHandSide)
            : LeastSquares.Solve(matrix, rightHandSide);
    }

    /// <summary>MathNet's eigensolver throws when a row reduces to subnormal numbers, so specks become zero.</summary>
    private static double[] WithoutSpecks(double[] entries)
    {
        double speck = SpeckShare * Selection.LargestMagnitude(entries);
        for (int k = 0; k < entries.Length; k++)
        {
            entries[k] = Math.Abs(entries[k]) < speck ? 0 : entries[k];
        }

        return entries;
    }

    private static DenseMatrix ToMathNet(Matrix matrix) => new(matrix.Rows, matrix.Columns, matrix.Transpose().Data);

    private static Matrix FromMathNet(Matrix<double> matrix) =>
        Matrix.From(matrix.RowCount, matrix.ColumnCount, matrix.ToRowMajorArray());
}

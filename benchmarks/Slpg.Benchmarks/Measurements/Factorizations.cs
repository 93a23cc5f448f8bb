using MathNet.Numerics.LinearAlgebra;
using Slpg.Kernels;
using Slpg.Stiefel;
using MathNetMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// The factorisations that can be cancelled, beside MathNet's. The sizes are the first at which ours take over, so
/// MathNet's time is also about the longest for which a factorisation cannot be stopped.
/// </summary>
internal sealed class Factorizations : IMeasurement
{
    public object Run(string[] arguments)
    {
        using Session.Scope scope = Comparison.OnOneThread();
        int solveSize = (int)Math.Cbrt(Decompositions.MostMathNetSolveWork) + 1;
        int tallSize = (int)Math.Cbrt(Decompositions.MostMathNetSolveWork / 4) + 1;
        return new[]
        {
            CompareEigen(Decompositions.MostMathNetEigenSize + 1),
            ComparePolar(Decompositions.MostMathNetPolarSize + 1),
            CompareSolve("A linear system", solveSize, solveSize),
            CompareSolve("Least squares", 4 * tallSize, tallSize),
        };
    }

    private static Comparison CompareEigen(int size)
    {
        Matrix symmetric = Gaussian(size, size).Symmetric();
        MathNetMatrix copy = ToMathNet(symmetric);
        return Compare(
            $"All eigenpairs, {size} × {size}",
            () => Decompositions.Eigen(symmetric).Values,
            () => [.. copy.Evd(Symmetricity.Symmetric).D.Diagonal().OrderDescending()]
        );
    }

    private static Comparison ComparePolar(int size)
    {
        Matrix square = Gaussian(size, size);
        MathNetMatrix copy = ToMathNet(square);

        double[] TheirPolar()
        {
            var svd = copy.Svd();
            return (svd.U * svd.VT).ToRowMajorArray();
        }

        return Compare(
            $"The nearest orthogonal matrix, {size} × {size}",
            () => Decompositions.Polar(square).Data,
            TheirPolar
        );
    }

    private static Comparison CompareSolve(string name, int rows, int columns)
    {
        Matrix matrix = Gaussian(rows, columns);
        Matrix side = Matrix.Create(rows, 1, (i, _) => Math.Sin(i));
        MathNetMatrix matrixCopy = ToMathNet(matrix);
        MathNetMatrix sideCopy = ToMathNet(side);
        return Compare(
            $"{name}, {rows} × {columns}",
            () => matrix.Solve(side).Data,
            () => matrixCopy.Solve(sideCopy).ToRowMajorArray()
        );
    }

    private static Comparison Compare(string work, Func<double[]> ours, Func<double[]> theirs)
    {
        Comparison.RequireAgreement(work, ours(), theirs());
        return new Comparison(work, Timing.Best(() => ours()), "MathNet", Timing.Best(() => theirs()));
    }

    private static Matrix Gaussian(int rows, int columns) =>
        StartingPoints.Gaussian(rows, columns, new Random(1)).ToMatrix();

    private static MathNetMatrix ToMathNet(Matrix matrix) => MathNetMatrix.Build.DenseOfRowArrays(matrix.ToArray());
}

using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Diagonally preconditioned conjugate gradients, for a positive semidefinite map on p × p matrices.</summary>
internal static class ConjugateGradient
{
    /// <summary>A step this long means that the direction lies in the map's null space, up to rounding.</summary>
    private const double LongestStep = 1e12;

    /// <summary>An approximate M with apply(M) = <paramref name="rightHandSide"/>.</summary>
    public static Matrix Solve(
        Func<Matrix, Matrix> apply,
        Matrix diagonal,
        Matrix rightHandSide,
        double relativeError,
        int mostSteps
    )
    {
        var solution = new Matrix(diagonal.Rows, diagonal.Columns);
        Matrix residual = rightHandSide;
        Matrix direction = Divide(residual, diagonal);
        double weight = residual.Dot(direction);
        double allowedResidual = relativeError * residual.Norm();
        for (int step = 0; step < mostSteps; step++)
        {
            Matrix image = apply(direction);
            double length = weight / direction.Dot(image);
            bool hasCurvature = length > 0 && length < LongestStep;
            if (!hasCurvature)
            {
                // The first direction still leads downhill, which is more than the zero solution does.
                return step == 0 ? direction : solution;
            }

            solution = solution.Plus(length, direction);
            residual = residual.Plus(-length, image);
            if (residual.Norm() <= allowedResidual)
            {
                break;
            }

            Matrix preconditioned = Divide(residual, diagonal);
            double nextWeight = residual.Dot(preconditioned);
            direction = preconditioned.Plus(nextWeight / weight, direction);
            weight = nextWeight;
        }

        return solution;
    }

    /// <summary>The entrywise quotient, with zero wherever the divisor is zero.</summary>
    public static Matrix Divide(Matrix matrix, Matrix diagonal)
    {
        var result = new Matrix(matrix.Rows, matrix.Columns);
        Simd.Best.Quotient(matrix.Data, diagonal.Data, result.Data);
        return result;
    }
}

using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Diagonally preconditioned conjugate gradients, for a positive semidefinite map on p × p matrices.</summary>
internal static class ConjugateGradient
{
    public static Matrix Solve(
        Func<Matrix, Matrix> apply,
        Matrix diagonal,
        Matrix rightHandSide,
        double relativeError,
        int limit
    )
    {
        Matrix solution = new(diagonal.Rows, diagonal.Columns),
            residual = rightHandSide,
            direction = Divide(residual, diagonal);
        double weight = residual.Dot(direction),
            enough = relativeError * residual.Norm();
        for (int step = 0; step < limit; step++)
        {
            Matrix image = apply(direction);
            double length = weight / direction.Dot(image);
            if (!(length > 0 && length < 1e12))
            {
                return step == 0 ? direction : solution;
            }

            (solution, residual) = (solution.Plus(length, direction), residual.Plus(-length, image));
            if (residual.Norm() <= enough)
            {
                break;
            }

            Matrix scaled = Divide(residual, diagonal);
            (double previous, weight) = (weight, residual.Dot(scaled));
            direction = scaled.Plus(weight / previous, direction);
        }

        return solution;
    }

    public static Matrix Divide(Matrix matrix, Matrix diagonal)
    {
        var result = new Matrix(matrix.Rows, matrix.Columns);
        Simd.Best.Quotient(matrix.Data, diagonal.Data, result.Data);
        return result;
    }
}

using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>Checks a matrix that a user says is a covariance.</summary>
internal static class GivenCovariance
{
    // Both are judged on the scale of correlations. They allow for a matrix that was saved with six digits.
    private const double Asymmetry = 1e-6;
    private const double Indefiniteness = 1e-6;

    public static Covariance From(string[] variables, Matrix matrix, string source)
    {
        double[] deviations = StandardDeviations(variables, matrix, source);
        RequirePossiblePairs(variables, matrix, deviations, source);
        Matrix symmetric = matrix.Symmetric();
        RequireSemidefinite(variables, symmetric, deviations, source);
        return new Covariance
        {
            Variables = variables,
            Scale = [.. Enumerable.Repeat(1.0, variables.Length)],
            Packed = Tall.From(symmetric),
        };
    }

    private static double[] StandardDeviations(string[] variables, Matrix matrix, string source)
    {
        double[] deviations = new double[variables.Length];
        for (int i = 0; i < deviations.Length; i++)
        {
            if (!(matrix[i, i] >= 0))
            {
                throw NotSemidefinite(source, Invariant($"the variance of '{variables[i]}' is {matrix[i, i]}"));
            }

            deviations[i] = Math.Sqrt(matrix[i, i]);
        }

        return deviations;
    }

    private static void RequirePossiblePairs(string[] variables, Matrix matrix, double[] deviations, string source)
    {
        for (int i = 0; i < variables.Length; i++)
        {
            Session.ThrowIfCancelled();
            for (int j = 0; j < i; j++)
            {
                double largestPossible = deviations[i] * deviations[j];
                if (Math.Abs(matrix[i, j] - matrix[j, i]) > Asymmetry * largestPossible)
                {
                    throw NotSymmetric(source, variables[i], variables[j], matrix[i, j], matrix[j, i]);
                }

                if (Math.Abs(matrix[i, j]) > (1 + (2 * Indefiniteness)) * largestPossible)
                {
                    string pair = $"'{variables[j]}' and '{variables[i]}'";
                    throw NotSemidefinite(source, $"{pair} would have a correlation beyond 1");
                }
            }
        }
    }

    private static void RequireSemidefinite(string[] variables, Matrix symmetric, double[] deviations, string source)
    {
        // Independent rounding errors in n × n entries move an eigenvalue by about √n times their size.
        int size = variables.Length;
        double raisedDiagonal = 1 + (Indefiniteness * Math.Sqrt(size));
        double Correlation(int i, int j) => symmetric[i, j] == 0 ? 0 : symmetric[i, j] / deviations[i] / deviations[j];
        Matrix raised = Matrix.Create(size, size, (i, j) => i == j ? raisedDiagonal : Correlation(i, j));

        int firstFailure = Array.IndexOf(Decompositions.Pivots(raised), 0.0);
        if (firstFailure >= 0)
        {
            string combination = $"a combination of the variables up to '{variables[firstFailure]}'";
            throw NotSemidefinite(source, $"{combination} would have a negative variance");
        }
    }

    private static SlpgException NotSymmetric(string source, string row, string column, double entry, double mirror) =>
        new(
            "NotSymmetric",
            Invariant($"{source} is not symmetric: row '{row}', column '{column}' is {entry}, ")
                + Invariant($"but its mirror image is {mirror}. Correct one of them. ")
                + $"If this is data, use {Operation.ComputeCovariance}."
        );

    private static SlpgException NotSemidefinite(string source, string reason) =>
        new(
            "NotPositiveSemidefinite",
            $"{source} is not positive semidefinite: {reason}. Look for a wrong entry, coarse rounding or pairwise "
                + $"deletion, or start from the data with {Operation.ComputeCovariance}."
        );
}

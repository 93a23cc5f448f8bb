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
        int n = variables.Length;
        double[] spread = [.. Enumerable.Range(0, n).Select(i => Math.Sqrt(matrix[i, i]))];
        if (Array.FindIndex(spread, double.IsNaN) is >= 0 and int negative)
        {
            throw NotSemidefinite(
                source,
                Invariant($"the variance of '{variables[negative]}' is {matrix[negative, negative]}")
            );
        }

        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(matrix[i, j] - matrix[j, i]) > Asymmetry * spread[i] * spread[j])
                {
                    throw new SlpgException(
                        "NotSymmetric",
                        Invariant(
                            $"{source} is not symmetric: row '{variables[i]}', column '{variables[j]}' is {matrix[i, j]}, but its mirror image is {matrix[j, i]}. Correct one of them. If this is data, use New-CovarianceMatrix."
                        )
                    );
                }

                if (Math.Abs(matrix[i, j]) > (1 + (2 * Indefiniteness)) * spread[i] * spread[j])
                {
                    throw NotSemidefinite(
                        source,
                        $"'{variables[j]}' and '{variables[i]}' would have a correlation beyond 1"
                    );
                }
            }
        }

        Matrix symmetric = matrix.Symmetric();
        Matrix correlation = Matrix.Create(n, n, (i, j) => i == j ? 1 + (Indefiniteness * Math.Sqrt(n))
            : symmetric[i, j] == 0 ? 0
            : symmetric[i, j] / spread[i] / spread[j]);
        if (Array.IndexOf(Decompositions.Pivots(correlation), 0.0) is >= 0 and int first)
        {
            throw NotSemidefinite(
                source,
                $"a combination of the variables up to '{variables[first]}' would have a negative variance"
            );
        }

        return new Covariance
        {
            Variables = variables,
            Scale = [.. variables.Select(_ => 1.0)],
            Packed = Tall.From(symmetric),
        };
    }

    private static SlpgException NotSemidefinite(string source, string reason) =>
        new(
            "NotPositiveSemidefinite",
            $"{source} is not positive semidefinite: {reason}. Look for a wrong entry, coarse rounding or pairwise deletion, or start from the data with New-CovarianceMatrix."
        );
}

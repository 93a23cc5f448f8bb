using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// The power method, keeping the largest entries at each step (Yuan and Zhang, 2013). It gives a search on a small
/// matrix a good value to aim at.
/// </summary>
internal static class TruncatedPower
{
    private const int MostSteps = 200;

    /// <summary>A smaller share gained in a step is far below the margin of a target.</summary>
    private const double LeastGain = 1e-13;

    /// <summary>Climbs from the matrix's first variable.</summary>
    public static Support FromFirst(Matrix matrix, int count)
    {
        var best = new Support([0], [1], matrix[0, 0]);
        double[] image = matrix.Row(0).ToArray();
        for (int step = 0; step < MostSteps; step++)
        {
            Session.ThrowIfCancelled();
            int[] variables = Selection.Largest(image, count);
            double[] loadings = Array.ConvertAll(variables, j => image[j]);
            double length = Math.Sqrt(Simd.Best.Dot(loadings, loadings));
            Simd.Best.Combine(1 / length, loadings, 0, loadings, loadings);

            Array.Clear(image);
            foreach ((int variable, double loading) in variables.Zip(loadings))
            {
                Simd.Best.Combine(loading, matrix.Row(variable), 1, image, image);
            }

            // A variable so small that its squares underflow gives no unit vector, and so no value.
            double value = variables.Zip(loadings, (variable, loading) => loading * image[variable]).Sum();
            if (!double.IsFinite(value) || value <= best.Value * (1 + LeastGain))
            {
                break;
            }

            best = new Support(variables, loadings, value);
        }

        return best;
    }
}

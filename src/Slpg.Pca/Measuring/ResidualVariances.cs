using Slpg.Kernels;

namespace Slpg.Pca.Measuring;

/// <summary>The variance that a model's scores leave of each scaled variable.</summary>
internal static class ResidualVariances
{
    /// <summary>From the variables' own variances, and their slopes on the whitened scores, a row each.</summary>
    public static double[] Of(double[] variances, Matrix slopes)
    {
        double Explained(int j) => Simd.Best.Dot(slopes.Row(j), slopes.Row(j));
        return [.. variances.Select((variance, j) => Math.Max(variance - Explained(j), 0))];
    }

    /// <summary>
    /// A model that was saved without its variances has ones if it is standardised. Otherwise only their sum is known,
    /// and what is left of it is shared out equally.
    /// </summary>
    public static double[] Of(Model model, Matrix slopes)
    {
        if (model.Variances is { } known)
        {
            return Of(known, slopes);
        }

        HashSet<string> constants = [.. model.ConstantVariables];
        double[] ones = Array.ConvertAll(model.Variables, name => constants.Contains(name) ? 0.0 : 1);
        if (model.Standardized)
        {
            return Of(ones, slopes);
        }

        double each = Math.Max(model.TotalVariance - slopes.Dot(slopes), 0) / ones.Sum();
        return Array.ConvertAll(ones, one => one * each);
    }
}

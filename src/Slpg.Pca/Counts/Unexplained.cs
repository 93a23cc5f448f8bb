using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>The covariance that is left after regressing every variable on the scores of some components.</summary>
internal sealed class Unexplained
{
    private const int SeedsTried = 24;
    private readonly CovarianceOperator covariance;

    // L − QQᵀ is what is left.
    private readonly Tall explained;

    public Unexplained(CovarianceOperator covariance, Tall x)
    {
        Matrix image = covariance.Image(x);
        this.covariance = covariance;
        explained = covariance.Expand(image * Decompositions.Whitening(covariance.Compress(x, image), out _, 1e-10));
        Explained = Products.SquaredRowLengths(explained);
    }

    /// <summary>The variance of each variable that the scores explain.</summary>
    public double[] Explained { get; }

    /// <summary>The covariance of each variable with the decorrelated, unit-variance scores.</summary>
    public Tall Covariances => explained;

    public double Variance(int variable) => Math.Max(covariance.Diagonal[variable] - Explained[variable], 0);

    /// <summary>
    /// A new sparse component: of a few random variables, the one whose <paramref name="count"/> closest relatives share the
    /// most unexplained variance with it. A tight cluster found this way need not show in the leading eigenvectors.
    /// </summary>
    public double[] Seed(int count, int tries, Random random)
    {
        // Drawing the largest of variance/Exp(1) samples in proportion to variance, without replacement.
        double[] keys = new double[covariance.Size];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = Variance(i) / (1e-300 - Math.Log(1 - random.NextDouble()));
        }

        int[] seeds = Selection.Largest(keys, Math.Min(tries, SeedsTried));
        Tall columns = covariance.Columns(seeds);
        Products.Multiply(explained, -explained.SelectRows(seeds).ToMatrix().Transpose(), columns, 1);
        double[] best = new double[covariance.Size];
        (best[seeds[0]], double most) = (1, 0);
        for (int k = 0; k < seeds.Length; k++)
        {
            columns.GetColumn(k, keys);
            int[] relatives = Selection.Largest(keys, count);
            double square = relatives.Sum(i => keys[i] * keys[i]),
                variance = Variance(seeds[k]);
            if (variance > 1e-9 * covariance.Diagonal[seeds[k]] && square / variance > most)
            {
                most = square / variance;
                Array.Clear(best);
                Array.ForEach(relatives, i => best[i] = keys[i] / Math.Sqrt(square));
            }
        }

        return best;
    }

    /// <summary>X with the given columns seeded anew, one after another.</summary>
    public static Tall Reseed(CovarianceOperator covariance, Tall x, int[] columns, Func<int, int> count, Random random)
    {
        x = x.Clone();
        Array.ForEach(columns, j => x.SetColumn(j, new double[x.Rows]));

        // With few variables, trying many would pick the same one every time.
        int tries = 1 + random.Next(Math.Max(2, x.Rows / 8));
        Array.ForEach(columns, j => x.SetColumn(j, new Unexplained(covariance, x).Seed(count(j), tries, random)));
        return x;
    }
}

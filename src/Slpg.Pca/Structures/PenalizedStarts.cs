using MathNet.Numerics.Distributions;
using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Structures;

/// <summary>The points from which a fit for a given γ starts.</summary>
internal static class PenalizedStarts
{
    /// <summary>From this start on, there is a best point that is worth varying.</summary>
    private const int FirstVariation = 8;

    /// <summary>One start in so many stays fresh even then, in case the best point is in the wrong basin.</summary>
    private const int FreshEvery = 5;

    public delegate Tall Kind(PcaProblem pca, Random random);

    /// <summary>A numbered start. <paramref name="best"/> is the best point of the earlier starts, if known.</summary>
    public static Tall Make(PcaProblem pca, Structure structure, int index, int seed, Tall? best)
    {
        Random random = RandomStreams.Start(seed, index);
        if (best is not null && index >= FirstVariation && index % FreshEvery != 0)
        {
            return RedrawOneComponent(pca, structure.Separate(best), random);
        }

        return structure.Starts[index](pca, random);
    }

    public static Tall Dense(PcaProblem pca, Random random) => pca.Criterion.Dense(pca);

    public static Tall Varimax(PcaProblem pca, Random random) => StartingPoints.Varimax(pca.Eigenvectors);

    public static Tall RotatedEigenvectors(PcaProblem pca, Random random) => pca.Mixture(pca.Eigenvectors, random);

    public static Tall Mixture(PcaProblem pca, Random random) => pca.Mixture(pca.Subspace, random);

    public static Tall VarimaxOfMixture(PcaProblem pca, Random random) => StartingPoints.Varimax(Mixture(pca, random));

    public static Tall Anywhere(PcaProblem pca, Random random) =>
        StartingPoints.Random(pca.Size, pca.Components, random);

    public static Tall FewestVariables(PcaProblem pca, Random random) =>
        RowSearch.Sketch(pca, pca.Eigenvectors, pca.Components);

    /// <summary>A quick fit to a number of variables between p and n, drawn evenly on a logarithmic scale.</summary>
    public static Tall SomeVariables(PcaProblem pca, Random random)
    {
        Tall start = Mixture(pca, random);
        double growth = Math.Pow((double)pca.Size / pca.Components, random.NextDouble());
        return RowSearch.Sketch(pca, start, (int)Math.Round(pca.Components * growth));
    }

    /// <summary>
    /// Draws one component afresh, at about the size that it has. A narrow one is likelier, as it has the most rivals.
    /// </summary>
    private static Tall RedrawOneComponent(PcaProblem pca, Tall x, Random random)
    {
        // The fourth powers of a unit vector with k equal entries sum to 1/k.
        double[] narrowness = Array.ConvertAll(x.ToColumns(), SumOfFourthPowers);
        int component = Categorical.Sample(random, narrowness);
        int size = (int)Math.Round(1 / narrowness[component]);
        SparseColumns redrawn = new ClusterSeeds(pca).Reseed(SparseColumns.From(x), [component], _ => size, random);
        return Orthonormal.Complete(redrawn.ToTall());
    }

    private static double SumOfFourthPowers(double[] column) => column.Sum(value => value * value * value * value);
}

using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>Refits on rows drawn with replacement (Efron, 1979), to tell a stable variable from a lucky one.</summary>
internal sealed record Bootstrap(int Samples, DataSet Data)
{
    /// <summary>If so many resamples in a row cannot be fitted, the data has too few distinct rows.</summary>
    private const int MostDraws = 50;

    /// <summary>
    /// A resample gets a quarter of a fit's starts, since its own noise outweighs what more would find.
    /// </summary>
    private const int StartsDivisor = 4;

    /// <summary>
    /// The share of refits that use each loading, as [component][variable]. Only refits that finish within the time
    /// limit count, and without any the result is null. The model is warned of either.
    /// </summary>
    public double[][]? Frequencies(Model model, PcaProblem pca, Sparsity request, SolverOptions options)
    {
        var matcher = new ComponentMatcher(model, pca.Covariance);
        var subsets = RowSubsets.Of(pca, Data);
        int[][] hits = Array.ConvertAll(model.Loadings, column => new int[column.Length]);
        int finished = 0;
        subsets.For(Samples, sample =>
        {
            if (Refit(sample, subsets, request, options) is not { } refit)
            {
                return;
            }

            Count(hits, request.Structure.SupportsOf(refit), matcher.Partners(refit));
            int soFar = Interlocked.Increment(ref finished);
            Session.Progress(() => $"Bootstrap sample {soFar} of {Samples}", (double)soFar / Samples);
        });

        if (finished < Samples)
        {
            model.Warn(
                $"{Setting.TimeLimit} {options.TimeLimit} ended the bootstrap after {finished} of {Samples} resamples."
            );
        }

        double[] Shares(int[] counts) => Array.ConvertAll(counts, count => (double)count / finished);
        return finished == 0 ? null : Array.ConvertAll(hits, Shares);
    }

    private static void Count(int[][] hits, int[][] supports, int[] partners)
    {
        for (int j = 0; j < hits.Length; j++)
        {
            foreach (int variable in supports[partners[j]])
            {
                Interlocked.Increment(ref hits[j][variable]);
            }
        }
    }

    /// <summary>The loadings for one resample, or null if time ran out before they were finished.</summary>
    private static Tall? Refit(int sample, RowSubsets subsets, Sparsity request, SolverOptions options)
    {
        if (options.IsOutOfTime)
        {
            return null;
        }

        PcaProblem pca = Draw(subsets, RandomStreams.Resample(options.Seed, sample));
        long? count = request.CountInAll(pca.Components);
        int defaultStarts = count is null
            ? 1
            : Math.Max(1, pca.Criterion.DefaultStarts(pca, count, options) / StartsDivisor);

        // Starting from the model's own loadings would favour its variables, so each fit starts afresh.
        Tall refit = PcaFit.Refit(pca, request, options with { Starts = options.Starts ?? defaultStarts }, start: null);
        return options.IsOutOfTime ? null : subsets.ToWhole(refit);
    }

    private static PcaProblem Draw(RowSubsets subsets, Random random)
    {
        for (int draw = 1; ; draw++)
        {
            int[] rows = [.. Enumerable.Range(0, subsets.Count).Select(_ => random.Next(subsets.Count))];
            try
            {
                return GapRefit.ForChoosing(subsets.Problem(rows));
            }
            catch (SlpgException error) when (draw < MostDraws && error.Id is "NoVariance" or "TooManyComponents")
            {
                // A sample from very few rows can leave too few variables that vary, and is drawn again.
            }
        }
    }
}

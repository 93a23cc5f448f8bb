using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Training;

/// <summary>Refits on rows drawn with replacement, to tell a stable variable from a lucky one.</summary>
internal sealed record Bootstrap(int Samples, DataSet Data)
{
    private const int MostDraws = 50;

    public double[][] Frequencies(Model model, Covariance covariance, Sparsity request, SolverOptions options)
    {
        var original = Tall.FromColumns(model.Loadings);
        Tall reach = CovarianceOperator.Of(covariance).Apply(original);
        int[][] hits = [.. model.Loadings.Select(column => new int[column.Length])];
        int done = 0;
        Workers.For(Samples, sample =>
        {
            if (sample > 0 && options.IsOutOfTime)
            {
                return;
            }

            // Starting from the model's own loadings would favour its variables, so each fit starts afresh.
            PcaProblem pca = Draw(covariance, original.Columns, RandomStreams.Resample(options.Seed, sample));
            int? starts = options.Starts
                ?? (request is Sparsity.Penalized ? 1 : Math.Min(6, CountSearch.DefaultStarts(pca) / 4));
            Tall refit = PcaFit.Refit(pca, request, options with { Starts = starts, TimeLimit = null }, null);
            int[] partner = Match(
                Products.Gram(reach, refit),
                model.ScoreCovariance,
                CovarianceOperator.Of(covariance).Compress(refit)
            );
            for (int j = 0; j < partner.Length; j++)
            {
                double[] used =
                    request.Penalty == Penalty.L21 ? Products.SquaredRowLengths(refit) : refit.Column(partner[j]);
                Array.ForEach(SparseGramSchmidt.Support(used), i => Interlocked.Increment(ref hits[j][i]));
            }

            int finished = Interlocked.Increment(ref done);
            Session.Progress(() => $"Bootstrap sample {finished} of {Samples}", (double)finished / Samples);
        });
        model.Warn(
            done < Samples
                ? $"-TimeLimit {options.TimeLimit} ended the bootstrap after {done} of {Samples} resamples."
                : null
        );
        return [.. hits.Select(counts => Array.ConvertAll(counts, count => (double)count / done))];
    }

    /// <summary>Pairs the refit's components with the model's, most correlated scores first.</summary>
    private static int[] Match(Matrix cross, double[][] own, Matrix other)
    {
        int p = cross.Rows;
        int[] partner = [.. Enumerable.Repeat(-1, p)];
        double Likeness(int pair) =>
            Math.Abs(cross.Data[pair])
            / Math.Sqrt(Math.Max(own[pair / p][pair / p] * other[pair % p, pair % p], double.Epsilon));
        foreach (int pair in Enumerable.Range(0, p * p).OrderByDescending(Likeness))
        {
            partner[pair / p] = partner[pair / p] < 0 && !partner.Contains(pair % p) ? pair % p : partner[pair / p];
        }

        return partner;
    }

    // A sample from very few rows can leave too few variables that vary, and is drawn again.
    private PcaProblem Draw(Covariance covariance, int components, Random random)
    {
        for (int draw = 1; ; draw++)
        {
            int[] rows = [.. Data.Values.Select(_ => random.Next(Data.Observations))];
            try
            {
                return new PcaProblem(
                    Covariances.OfRows(
                        covariance.Variables,
                        rows.Length,
                        k => Data.Values[rows[k]],
                        covariance.Scaling
                    ),
                    components
                );
            }
            catch (SlpgException error) when (draw < MostDraws && error.Id is "NoVariance" or "TooManyComponents") { }
        }
    }
}

using Slpg.Models;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Training;

/// <summary>Horn's parallel analysis: counts the leading eigenvalues that beat those of the same data with each column shuffled.</summary>
internal static class ParallelAnalysis
{
    /// <summary>Beating all of 19 shuffles is a test at the 5% level.</summary>
    private const int Shuffles = 19;
    private const int MostComponents = 50;

    public static int Suggest(DataSet data, Scaling scaling, int seed)
    {
        int count = Math.Min(MostComponents, Math.Min(data.Variables.Length, data.Observations - 1));
        double[] Eigenvalues(double[][] rows) =>
            LeadingEigen
                .Of(
                    CovarianceOperator.Of(
                        Covariances.OfRows(data.Variables, rows.Length, k => rows[k], scaling with { Center = true })
                    ),
                    count,
                    tolerance: 1e-4
                )
                .Values;

        double[] observed = Eigenvalues(data.Values),
            chance = new double[count];
        double[][] shuffled = [.. data.Values.Select(row => row.ToArray())];
        for (int shuffle = 0; shuffle < Shuffles; shuffle++)
        {
            Session.Progress(() => "Parallel analysis", (double)shuffle / Shuffles);
            Random random = RandomStreams.Shuffle(seed, shuffle);
            for (int k = 1; k < shuffled.Length; k++)
            {
                Session.ThrowIfCancelled();
                for (int i = 0; i < data.Variables.Length; i++)
                {
                    double[] other = shuffled[random.Next(k + 1)];
                    (shuffled[k][i], other[i]) = (other[i], shuffled[k][i]);
                }
            }

            chance = [.. Eigenvalues(shuffled).Zip(chance, Math.Max)];
        }

        return observed.TakeWhile((value, j) => value > chance[j] * (1 + 1e-9)).Count();
    }
}

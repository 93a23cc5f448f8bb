using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Training;

/// <summary>
/// Parallel analysis (Horn, 1965) by permutation (Buja and Eyuboglu, 1992): counts the leading eigenvalues that beat
/// those of the same data with each column shuffled.
/// </summary>
/// <param name="Components">How many beat every shuffle that was made. It is 0 if none was made.</param>
/// <param name="ShufflesMade">Fewer than <see cref="Shuffles"/> if time ran out.</param>
internal sealed record ParallelAnalysis(int Components, int ShufflesMade)
{
    /// <summary>Beating all of 19 shuffles is a test at the 5% level.</summary>
    public const int Shuffles = 19;

    /// <summary>Nobody reads more components than this, and each one costs time in every shuffle.</summary>
    private const int MostComponents = 50;

    /// <summary>An eigenvalue's error is the square of this residual, far below the spread between shuffles.</summary>
    private const double EigenTolerance = 1e-4;

    /// <summary>Shuffling changes nothing about a lone variable, and rounding must not make it a component.</summary>
    private const double TieMargin = 1e-9;

    public bool IsFinished => ShufflesMade == Shuffles;

    public static ParallelAnalysis Run(DataSet data, Scaling scaling, SolverOptions options)
    {
        int count = Math.Min(MostComponents, Math.Min(data.Variables.Length, data.Observations - 1));
        double[] Eigenvalues(double[][] rows)
        {
            Covariance covariance = Covariances.OfRows(
                data.Variables,
                rows.Length,
                k => rows[k],
                scaling with
                {
                    Center = true,
                }
            );
            return LeadingEigen.Of(CovarianceOperator.Of(covariance), count, tolerance: EigenTolerance).Values;
        }

        double[][] shuffled = Array.ConvertAll(data.Values, row => row.ToArray());
        double[] byChance = new double[count];
        int made = 0;
        while (made < Shuffles && !options.IsOutOfTime)
        {
            Session.Progress(() => "Parallel analysis", (double)made / Shuffles);
            ShuffleColumns(shuffled, RandomStreams.Shuffle(options.Seed, made));
            byChance = [.. Eigenvalues(shuffled).Zip(byChance, Math.Max)];
            made++;
        }

        if (made == 0)
        {
            return new ParallelAnalysis(0, 0);
        }

        int aboveChance = Eigenvalues(data.Values)
            .TakeWhile((value, j) => value > byChance[j] * (1 + TieMargin))
            .Count();
        return new ParallelAnalysis(aboveChance, made);
    }

    /// <summary>A Fisher-Yates shuffle of every column, each in its own way, in one pass over the rows.</summary>
    private static void ShuffleColumns(double[][] rows, Random random)
    {
        for (int k = 1; k < rows.Length; k++)
        {
            Session.ThrowIfCancelled();
            double[] row = rows[k];
            for (int i = 0; i < row.Length; i++)
            {
                double[] other = rows[random.Next(k + 1)];
                (row[i], other[i]) = (other[i], row[i]);
            }
        }
    }
}

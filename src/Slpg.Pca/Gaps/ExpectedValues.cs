using Slpg.Models;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Gaps;

/// <summary>
/// Fills each gap with its variable's mean. Under a design that is the weighted mean of rows like its own, since the
/// mean of all batches would lie far out once its batch had been taken away.
/// </summary>
internal static class ExpectedValues
{
    /// <summary>
    /// Each round leaves of a batch's error the share that its gaps have, so even 60% end below 1e-9.
    /// </summary>
    private const int MostRounds = 40;

    /// <summary>Gaps that move by less than this share of their first move have settled.</summary>
    private const double SettledShare = 1e-9;

    /// <summary>A row without gaps is passed on, and not copied.</summary>
    public static double[][] Fill(double[][] rows, Design design)
    {
        int[] gappy = [.. Enumerable.Range(0, rows.Length).Where(k => GappyCells.HasGap(rows[k]))];
        if (gappy.Length == 0)
        {
            return rows;
        }

        double[][] filled = [.. rows];
        double[] means = Means(rows, design);
        foreach (int k in gappy)
        {
            filled[k] = [.. rows[k].Select((value, j) => double.IsNaN(value) ? means[j] : value)];
        }

        double firstMove = 0;
        for (int round = 0; design.Adjusts && round < MostRounds; round++)
        {
            double move = Refill(rows, filled, gappy, design);
            firstMove = Math.Max(firstMove, move);
            if (move <= SettledShare * firstMove)
            {
                break;
            }
        }

        return filled;
    }

    /// <summary>
    /// Puts in each gap what the rows as they now are lead one to expect, and gives the largest move.
    /// </summary>
    private static double Refill(double[][] rows, double[][] filled, int[] gappy, Design design)
    {
        var adjuster = new Adjuster(TermSums.Learn(design, filled.Length, k => filled[k])!);
        double[] means = Means(filled, design);
        double move = 0;
        foreach (int k in gappy)
        {
            double[] expected = [.. means];
            adjuster.Restore(expected, design[k].Covariates);
            for (int j = 0; j < expected.Length; j++)
            {
                if (double.IsNaN(rows[k][j]))
                {
                    move = Math.Max(move, Math.Abs(expected[j] - filled[k][j]));
                    filled[k][j] = expected[j];
                }
            }
        }

        return move;
    }

    /// <summary>
    /// Measured from each first value, so that a large offset costs no digits and a constant is exact.
    /// </summary>
    private static double[] Means(double[][] rows, Design design)
    {
        int width = rows[0].Length;
        double[] origin = new double[width];
        double[] sums = new double[width];
        double[] totals = new double[width];
        for (int k = 0; k < rows.Length; k++)
        {
            Session.ThrowIfCancelled();
            double weight = design.Weights?[k] ?? 1;
            double[] row = rows[k];
            for (int j = 0; j < width; j++)
            {
                if (!double.IsNaN(row[j]))
                {
                    origin[j] = totals[j] == 0 ? row[j] : origin[j];
                    sums[j] += weight * (row[j] - origin[j]);
                    totals[j] += weight;
                }
            }
        }

        return [.. origin.Select((first, j) => totals[j] > 0 ? first + (sums[j] / totals[j]) : 0)];
    }
}

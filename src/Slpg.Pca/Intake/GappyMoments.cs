using System.Runtime.CompilerServices;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Intake;

/// <summary>
/// Moments of rows with gaps, as if each gap held its column's final mean. That mean is not known while the rows stream
/// by, so with <paramref name="fills"/> each column is 0 at its gaps and gets a companion that is 1 there. The filled
/// column is the column plus its mean times the companion, so its moments follow from theirs.
/// </summary>
internal sealed class GappyMoments(int width, bool fills)
{
    private readonly Moments moments = new(fills ? 2 * width : width);

    // Each column is measured from its first value, so that the zeros at its gaps cost no digits.
    private readonly double[] origin = [.. Enumerable.Repeat(double.NaN, width)];
    private readonly double[] row = new double[2 * width];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] values, double weight)
    {
        for (int j = 0; j < width; j++)
        {
            if (double.IsNaN(origin[j]))
            {
                origin[j] = values[j];
            }

            bool isGap = double.IsNaN(values[j]);
            row[j] = isGap ? 0 : values[j] - origin[j];
            row[Companion(j)] = isGap ? 1 : 0;
        }

        moments.Add(fills ? row : row.AsSpan(0, width), weight);
    }

    /// <summary>The summary of the <paramref name="used"/> columns.</summary>
    public Summary Finish(int[] used)
    {
        (Mass mass, double[] mean, Matrix scatter) = moments.Finish();

        // A companion's mean is its column's share of gaps.
        double[] fill = Array.ConvertAll(used, j => fills ? mean[j] / (1 - mean[Companion(j)]) : mean[j]);

        double FilledScatter(int a, int b)
        {
            int i = used[a];
            int j = used[b];
            if (!fills)
            {
                return scatter[i, j];
            }

            double fromGaps =
                (fill[b] * scatter[i, Companion(j)])
                + (fill[a] * scatter[Companion(i), j])
                + (fill[a] * fill[b] * scatter[Companion(i), Companion(j)]);
            return scatter[i, j] + fromGaps;
        }

        double[] filledMean = [.. used.Select((j, k) => origin[j] + fill[k])];
        return new Summary(mass, filledMean, Matrix.Create(used.Length, used.Length, FilledScatter));
    }

    private int Companion(int column) => width + column;
}

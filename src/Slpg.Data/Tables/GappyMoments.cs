using System.Runtime.CompilerServices;
using Slpg.Pca.Statistics;

namespace Slpg.Data.Tables;

/// <summary>
/// Moments of rows with gaps, as if each gap held its column's final mean. That mean is not known while the rows stream by, so with
/// <paramref name="fills"/> each column gets a companion that is 1 at its gaps. The filled column is linear in the two.
/// </summary>
internal sealed class GappyMoments(int width, bool fills)
{
    private readonly Moments moments = new(fills ? 2 * width : width);
    private readonly double[] origin = [.. Enumerable.Repeat(double.NaN, width)];
    private readonly double[] row = new double[2 * width];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] values)
    {
        for (int j = 0; j < width; j++)
        {
            bool isGap = double.IsNaN(values[j]);
            origin[j] = double.IsNaN(origin[j]) ? values[j] : origin[j];
            (row[j], row[width + j]) = isGap ? (0.0, 1.0) : (values[j] - origin[j], 0.0);
        }

        moments.Add(fills ? row : row.AsSpan(0, width));
    }

    public (double[] Mean, Matrix Scatter) Finish(int[] used)
    {
        (double[] mean, Matrix s) = moments.Finish();
        double[] fill = Array.ConvertAll(used, j => fills ? mean[j] / (1 - mean[width + j]) : mean[j]);
        return ([.. used.Select((j, k) => origin[j] + fill[k])], Matrix.Create(used.Length, used.Length, (a, b) =>
            {
                (int i, int j) = (used[a], used[b]);
                return s[i, j]
                    + (
                        fills
                            ? (fill[b] * s[i, width + j])
                                + (fill[a] * s[width + i, j])
                                + (fill[a] * fill[b] * s[width + i, width + j])
                            : 0
                    );
            }));
    }
}

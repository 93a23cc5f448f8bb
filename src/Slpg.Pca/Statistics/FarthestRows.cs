using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Pca.Robust;

namespace Slpg.Pca.Statistics;

/// <summary>The few rows of a stream that lie farthest out, which an even sample would miss.</summary>
internal sealed class FarthestRows(int width)
{
    /// <summary>Wild rows that are many more than this show in the even sample too.</summary>
    private const int Capacity = 64;

    /// <summary>So many rows give each variable's spread closely enough to rank by.</summary>
    private const int RowsConsulted = 128;

    private readonly PriorityQueue<SampledRow, double> nearestFirst = new();
    private readonly double[] center = new double[width];
    private readonly double[] perUnit = new double[width];
    private readonly double[] work = new double[width];
    private double leastKept;

    public SampledRow[] ToArray() => [.. nearestFirst.UnorderedItems.Select(item => item.Element)];

    /// <summary>Takes the centre and spread from typical rows, and ranks the rows that are held afresh.</summary>
    public void Recenter(IReadOnlyList<double[]> typical)
    {
        double[][] consulted = Array.ConvertAll(EvenSample.Of(typical.Count, RowsConsulted), k => typical[k]);
        for (int j = 0; j < width; j++)
        {
            double[] values = [.. consulted.Select(row => row[j]).Where(double.IsFinite)];
            (center[j], double spread) = Medians.CenterAndSpread(values);
            perUnit[j] = spread > 0 ? 1 / spread : 1;
        }

        SampledRow[] held = ToArray();
        nearestFirst.Clear();
        leastKept = 0;
        foreach (SampledRow row in held)
        {
            Add(row.Index, row.Values, row.Design);
        }
    }

    public void Add(long index, ReadOnlySpan<double> row, RowDesign design)
    {
        Simd.Best.Combine(1, row, -1, center, work);
        Simd.Best.Hadamard(work, perUnit, work);
        double distance = Simd.Best.Dot(work, work);
        if (double.IsNaN(distance))
        {
            work.AsSpan().Replace(double.NaN, 0);
            distance = Simd.Best.Dot(work, work);
        }

        if (distance > leastKept)
        {
            Keep(index, row, design, distance);
        }
    }

    private void Keep(long index, ReadOnlySpan<double> row, RowDesign design, double distance)
    {
        // The row that makes way lends its array, since in a rising series every row is the farthest yet.
        double[] copy = nearestFirst.Count == Capacity ? nearestFirst.Dequeue().Values : new double[width];
        row.CopyTo(copy);
        nearestFirst.Enqueue(new SampledRow(index, copy, design), distance);
        if (nearestFirst.Count == Capacity)
        {
            nearestFirst.TryPeek(out _, out leastKept);
        }
    }
}

using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Statistics;

/// <summary>Packs the rows of wide data, and learns and applies their centre and scale in one pass.</summary>
internal sealed class WideRows
{
    /// <summary>Enough rows that two threads seldom write to the same cache line.</summary>
    private const int RowsPerTask = 16;

    private readonly string[] variables;
    private readonly Scaling scaling;
    private readonly Tall packed;
    private readonly Tall firstRow;
    private readonly Tall packedMean;
    private readonly double[] mean;
    private readonly double[] scale;

    // Products with these add a column to every row, subtract one, and average the rows.
    private readonly Matrix toEveryRow;
    private readonly Matrix fromEveryRow;
    private readonly Matrix averaging;

    private WideRows(string[] variables, Tall packed, Scaling scaling)
    {
        this.variables = variables;
        this.packed = packed;
        this.scaling = scaling;
        firstRow = new Tall(variables.Length, 1);
        packedMean = new Tall(variables.Length, 1);
        mean = new double[variables.Length];
        scale = new double[variables.Length];
        toEveryRow = Matrix.Create(1, Count, (_, _) => 1);
        fromEveryRow = -toEveryRow;
        averaging = Matrix.Create(Count, 1, (_, _) => 1.0 / Count);
    }

    private int Count => packed.Columns;

    public static WideCovariance Pack(string[] variables, int count, Func<int, double[]> row, Scaling scaling) =>
        new WideRows(variables, AsColumns(variables.Length, count, row), scaling).Finish(fill: _ => { });

    /// <summary>The covariance of some rows that are packed already, in the same pass that copies them.</summary>
    /// <param name="variables">The variables.</param>
    /// <param name="source">All the rows, as columns.</param>
    /// <param name="units">The centre and scale that were applied to those.</param>
    /// <param name="chosen">The rows to take, which may repeat.</param>
    /// <param name="scaling">How to centre and scale them anew.</param>
    public static WideCovariance Repack(
        string[] variables,
        Tall source,
        Standardizer units,
        int[] chosen,
        Scaling scaling
    )
    {
        var rows = new WideRows(variables, new Tall(variables.Length, chosen.Length), scaling);
        var center = Tall.FromColumns([units.Center]);
        var scale = Tall.FromColumns([units.Scale]);
        return rows.Finish(fill: block =>
        {
            source.CopyColumns(chosen, rows.packed, block);
            Simd.Best.ScaleRows(scale[block], rows.packed, rows.packed, block);
            Simd.Best.Multiply(center, rows.toEveryRow, rows.packed, block, 1);
        });
    }

    /// <summary>A row of a wide covariance, as it was before it was centred and scaled.</summary>
    public static double[] Observation(Covariance covariance, int index)
    {
        double[] row = covariance.PackedRows!.Column(index);
        Standardizer.Of(covariance).Restore(row);
        return row;
    }

    private static Tall AsColumns(int variables, int count, Func<int, double[]> row)
    {
        var packed = new Tall(variables, count);
        void CopyRows(int task)
        {
            int end = Math.Min(count, (task + 1) * RowsPerTask);
            for (int k = task * RowsPerTask; k < end; k++)
            {
                packed.SetColumn(k, row(k));
            }
        }

        Workers.For((count + RowsPerTask - 1) / RowsPerTask, CopyRows);
        return packed;
    }

    private WideCovariance Finish(Action<Block> fill)
    {
        Sweep.Run(packed, 8 * Count, [], (block, _) =>
        {
            fill(block);
            Prepare(block);
        });
        return new WideCovariance
        {
            Variables = variables,
            Observations = Count,
            Mean = mean,
            Scale = scale,
            Centered = scaling.Center,
            Standardized = scaling.Standardize,
            Indicators = scaling.Indicators,
            Packed = packed,
        };
    }

    private void Prepare(Block block)
    {
        RemoveMean(block);
        Span<double> factors = stackalloc double[block.Rows];
        LearnScale(block, factors);
        if (!scaling.Center)
        {
            Simd.Best.Multiply(packedMean, toEveryRow, packed, block, 1);
        }

        if (scaling.Standardize || scaling.Indicators is not null)
        {
            Simd.Best.ScaleRows(factors, packed, packed, block);
        }
    }

    // Subtracting the first row before the mean keeps a constant column exactly zero.
    private void RemoveMean(Block block)
    {
        packed.CopyColumns([0], firstRow, block);
        Simd.Best.Multiply(firstRow, fromEveryRow, packed, block, 1);
        Simd.Best.Multiply(packed, averaging, packedMean, block);
        Simd.Best.Multiply(packedMean, fromEveryRow, packed, block, 1);
        Simd.Best.Combine(1, firstRow[block], 1, packedMean[block], packedMean[block]);
    }

    /// <summary>Records the block's means and scales, and leaves the scales' reciprocals in the factors.</summary>
    private void LearnScale(Block block, Span<double> factors)
    {
        Simd.Best.RowDots(packed, packed, block, factors);
        int first = block.Start * Tall.PanelRows;
        int end = Math.Min(first + block.Rows, variables.Length);
        for (int i = first; i < end; i++)
        {
            double variance = factors[i - first] / (Count - 1);
            mean[i] = packedMean[i, 0];
            scale[i] = Standardizer.ScaleFor(variables[i], mean[i], variance, scaling);
            factors[i - first] = 1 / scale[i];
        }
    }
}

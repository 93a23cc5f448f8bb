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

    private readonly Design design;
    private readonly Mass mass;
    private readonly Adjustment? adjustment;

    /// <summary>The root of each row's weight over the mean weight.</summary>
    private readonly double[] roots;

    /// <summary>The mean square that the adjustment took out of each variable.</summary>
    private readonly double[]? explained;

    // Products with these add a column to every row, subtract one, and average the rows.
    private readonly Matrix toEveryRow;
    private readonly Matrix fromEveryRow;
    private readonly Matrix averaging;

    private WideRows(string[] variables, Tall packed, Scaling scaling, Design design, Adjustment? adjustment)
    {
        this.design = design;
        this.adjustment = adjustment;
        this.variables = variables;
        this.packed = packed;
        this.scaling = scaling;
        firstRow = new Tall(variables.Length, 1);
        packedMean = new Tall(variables.Length, 1);
        mean = new double[variables.Length];
        scale = new double[variables.Length];
        toEveryRow = Matrix.Create(1, Count, (_, _) => 1);
        fromEveryRow = -toEveryRow;
        double[] weights = design.RelativeWeights(Count);
        averaging = Matrix.Create(Count, 1, (k, _) => weights[k] / Count);
        roots = Array.ConvertAll(weights, Math.Sqrt);
        mass = design.MassOf(Count);
        explained = adjustment?.Explained();
    }

    private int Count => packed.Columns;

    private double Divisor => design.Weights is null ? Count - 1 : mass.Divisor / mass.MeanWeight;

    public static WideCovariance Pack(
        string[] variables,
        int count,
        Func<int, double[]> row,
        Scaling scaling,
        Design design
    )
    {
        Adjustment? adjustment = TermSums.Learn(design, count, row);
        Tall packed = AsColumns(variables.Length, count, row, Adjuster.Of(adjustment), design);
        return new WideRows(variables, packed, scaling, design, adjustment).Finish(fill: _ => { });
    }

    /// <summary>The covariance of some plain rows that are packed already, in the pass that copies them.</summary>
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
        var rows = new WideRows(
            variables,
            new Tall(variables.Length, chosen.Length),
            scaling,
            Design.Plain,
            adjustment: null
        );
        var center = Tall.FromColumns([units.Center]);
        var scale = Tall.FromColumns([units.Scale]);
        return rows.Finish(fill: block =>
        {
            source.CopyColumns(chosen, rows.packed, block);
            Simd.Best.ScaleRows(scale[block], rows.packed, rows.packed, block);
            Simd.Best.Multiply(center, rows.toEveryRow, rows.packed, block, 1);
        });
    }

    private static Tall AsColumns(int variables, int count, Func<int, double[]> row, Adjuster? adjuster, Design design)
    {
        var packed = new Tall(variables, count);
        void CopyRows(int task)
        {
            double[] adjusted = adjuster is null ? [] : new double[variables];
            int end = Math.Min(count, (task + 1) * RowsPerTask);
            for (int k = task * RowsPerTask; k < end; k++)
            {
                double[] values = row(k);
                if (adjuster is not null)
                {
                    values.CopyTo(adjusted, 0);
                    adjuster.Remove(adjusted, design[k].Covariates);
                    values = adjusted;
                }

                packed.SetColumn(k, values);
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
            TotalWeight = design.Weights is null ? null : mass.Total,
            EffectiveObservations = design.Weights is null ? null : mass.Effective,
            Adjustment = adjustment,
            Design = design,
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
        if (design.Weights is not null)
        {
            Weigh(block);
        }

        Span<double> factors = stackalloc double[block.Rows];
        if (explained is not null)
        {
            ClearAbsorbed(block, explained, factors);
        }

        LearnScale(block, factors);
        if (!scaling.Center)
        {
            Simd.Best.Multiply(packedMean, Matrix.From(1, Count, roots), packed, block, 1);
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

    private void Weigh(Block block)
    {
        Span<double> cells = packed[block];
        for (int start = 0; start < cells.Length; start += Tall.PanelRows)
        {
            Span<double> ofRow = cells.Slice(start, Tall.PanelRows);
            Simd.Best.Combine(roots[start / Tall.PanelRows % Count], ofRow, 0, ofRow, ofRow);
        }
    }

    /// <summary>Makes a variable exactly constant if the adjustment has left only rounding of it.</summary>
    private void ClearAbsorbed(Block block, double[] taken, Span<double> factors)
    {
        Simd.Best.RowDots(packed, packed, block, factors);
        int first = block.Start * Tall.PanelRows;
        for (int i = first; i < Math.Min(first + block.Rows, variables.Length); i++)
        {
            factors[i - first] = factors[i - first] / Count <= Summary.AbsorbedShare * taken[i] ? 0 : 1;
        }

        if (factors.Contains(0))
        {
            Simd.Best.ScaleRows(factors, packed, packed, block);
        }
    }

    /// <summary>Records the block's means and scales, and leaves the scales' reciprocals in the factors.</summary>
    private void LearnScale(Block block, Span<double> factors)
    {
        Simd.Best.RowDots(packed, packed, block, factors);
        int first = block.Start * Tall.PanelRows;
        int end = Math.Min(first + block.Rows, variables.Length);
        double divisor = Divisor;
        for (int i = first; i < end; i++)
        {
            double variance = factors[i - first] / divisor;
            mean[i] = packedMean[i, 0];
            scale[i] = Standardizer.ScaleFor(variables[i], mean[i], variance, scaling);
            factors[i - first] = 1 / scale[i];
        }
    }
}

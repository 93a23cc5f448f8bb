using Slpg.Kernels;
using Slpg.Models;

namespace Slpg.Pca.Preparing;

/// <summary>
/// Takes an <see cref="Adjustment"/> out of rows, or puts it back. A batch that it never saw, or a gap, counts as the
/// average of the training rows, so that column changes nothing.
/// </summary>
internal sealed class Adjuster
{
    /// <summary>Each term's effect on the variables. A batch's is measured from the average of its column.</summary>
    private readonly Matrix effects;
    private readonly double[] means;

    /// <summary>For each column, the term of each batch. A numeric column has one, with no name.</summary>
    private readonly Dictionary<string, int>[] termsOfColumn;

    public Adjuster(Adjustment adjustment)
    {
        effects = adjustment.SlopeMatrix;
        means = adjustment.Means;
        ILookup<string, int> byColumn = Enumerable.Range(0, adjustment.Terms).ToLookup(t => adjustment.Columns[t]);
        Columns = [.. byColumn.Select(column => column.Key)];
        termsOfColumn = [.. byColumn.Select(column => column.ToDictionary(t => adjustment.Batches[t], Names.Comparer))];
        foreach (Dictionary<string, int> batches in termsOfColumn.Where(terms => !terms.ContainsKey("")))
        {
            MeasureFromAverage(batches.Values);
        }
    }

    /// <summary>The columns, in the order of a row's covariates.</summary>
    public string[] Columns { get; }

    public static Adjuster? Of(Adjustment? adjustment) => adjustment is null ? null : new(adjustment);

    public bool Knows(int column, object? cell) =>
        cell is string batch ? termsOfColumn[column].ContainsKey(batch) : cell is double and not double.NaN;

    /// <summary>What a batch adds to a variable, or what one unit of a covariate does.</summary>
    public double Effect(int term, int variable) => effects[term, variable];

    /// <summary>A gap in a variable stays one.</summary>
    public void Remove(Span<double> row, object?[] covariates) => Shift(row, covariates, sign: -1);

    public void Restore(Span<double> row, object?[] covariates) => Shift(row, covariates, sign: 1);

    /// <summary>An adjusted copy of a row.</summary>
    public double[] Removed(double[] row, object?[] covariates)
    {
        double[] adjusted = [.. row];
        Remove(adjusted, covariates);
        return adjusted;
    }

    private void Shift(Span<double> row, object?[] covariates, int sign)
    {
        for (int column = 0; column < covariates.Length; column++)
        {
            object? cell = covariates[column];
            if (Knows(column, cell))
            {
                int term = termsOfColumn[column][cell as string ?? ""];
                double amount = cell is double number ? number - means[term] : 1;
                Simd.Best.Combine(1, row, sign * amount, effects.Row(term), row);
            }
        }
    }

    private void MeasureFromAverage(IEnumerable<int> batches)
    {
        double[] average = new double[effects.Columns];
        foreach (int term in batches)
        {
            Simd.Best.Combine(1, average, means[term], effects.Row(term), average);
        }

        foreach (int term in batches)
        {
            Simd.Best.Combine(1, effects.Row(term), -1, average, effects.Row(term));
        }
    }
}

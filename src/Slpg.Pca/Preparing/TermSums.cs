using Slpg.Kernels;
using Slpg.Models;

namespace Slpg.Pca.Preparing;

/// <summary>
/// The sums from which an <see cref="Adjustment"/> is learnt, as the rows stream by. A batch gets its term when it is
/// first met, and a row costs only as much as the terms that it has.
/// </summary>
internal sealed class TermSums(string[] columns, int width)
{
    /// <summary>More than this are identifiers, and the work grows with their cube.</summary>
    private const int MostBatches = 1000;

    private readonly Dictionary<string, Term>[] termsOfColumn = Array.ConvertAll(columns, _ => new Dictionary<
        string,
        Term
    >(Names.Comparer));
    private readonly (Term Term, double Value)[] present = new (Term, double)[columns.Length];
    private readonly double[] shifted = new double[width];
    private readonly double[] sums = new double[width];

    // Variables and numeric covariates are measured from their first values, so that an offset costs no digits.
    private double[]? origin;
    private double total;
    private int termCount;

    /// <summary>Null if the design adjusts for nothing.</summary>
    public static Adjustment? Learn(Design design, int count, Func<int, double[]> row)
    {
        if (!design.Adjusts || count == 0)
        {
            return null;
        }

        int width = row(0).Length;
        var sums = new TermSums(design.Columns, width);
        for (int k = 0; k < count; k++)
        {
            Session.ThrowIfCancelled();
            sums.Add(row(k), design[k]);
        }

        return sums.Finish([.. Enumerable.Range(0, width)]);
    }

    public void Add(ReadOnlySpan<double> row, RowDesign design)
    {
        origin ??= row.ToArray();
        Simd.Best.Combine(1, row, -1, origin, shifted);
        Simd.Best.Combine(1, sums, design.Weight, shifted, sums);
        total += design.Weight;
        for (int column = 0; column < columns.Length; column++)
        {
            (Term term, double value) = present[column] = TermOf(column, design.Covariates[column]);
            double weighted = design.Weight * value;
            term.Sum += weighted;
            Simd.Best.Combine(1, term.WithVariables, weighted, shifted, term.WithVariables);
            foreach ((Term other, double otherValue) in present.AsSpan(0, column + 1))
            {
                Product(term, other) += weighted * otherValue;
            }
        }
    }

    /// <summary>The adjustment of some of the variables. The rows' order does not decide that of the terms.</summary>
    public Adjustment Finish(int[] used)
    {
        Term[] terms = [.. termsOfColumn.SelectMany(column => column.Values.OrderBy(t => t.Batch, Names.Comparer))];
        double[] means = Array.ConvertAll(terms, term => term.Sum / total);
        double AmongTerms(int a, int b) => (Product(terms[a], terms[b]) / total) - (means[a] * means[b]);
        double WithVariable(int a, int j) => (terms[a].WithVariables[used[j]] - (means[a] * sums[used[j]])) / total;

        return Adjustment.Learn(
            Array.ConvertAll(terms, term => (term.Column, term.Batch)),
            [.. terms.Zip(means, (term, mean) => term.Origin + mean)],
            Matrix.Create(terms.Length, terms.Length, AmongTerms),
            Matrix.Create(terms.Length, used.Length, WithVariable)
        );
    }

    /// <summary>The later of two terms holds the sum of their products.</summary>
    private static ref double Product(Term one, Term other) =>
        ref one.Number >= other.Number ? ref one.WithEarlier[other.Number] : ref other.WithEarlier[one.Number];

    private (Term Term, double Value) TermOf(int column, object cell)
    {
        string batch = cell as string ?? "";
        if (!termsOfColumn[column].TryGetValue(batch, out Term? term))
        {
            RequireRoom(column);
            term = new Term(columns[column], batch, termCount, cell as double? ?? 0, width);
            termsOfColumn[column].Add(batch, term);
            termCount++;
        }

        return (term, cell is double number ? number - term.Origin : 1);
    }

    private void RequireRoom(int column)
    {
        if (termsOfColumn[column].Count == MostBatches)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"'{columns[column]}' has more than {MostBatches:N0} different answers, too many for ")
                    + $"batches. Group them, or take the column out of {Setting.AdjustFor}."
            );
        }
    }

    private sealed record Term(string Column, string Batch, int Number, double Origin, int Width)
    {
        public double Sum { get; set; }

        public double[] WithVariables { get; } = new double[Width];

        public double[] WithEarlier { get; } = new double[Number + 1];
    }
}

using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>Sparse rows that are weighed, centred and scaled as they are used, and so are never filled in.</summary>
/// <param name="Rows">The values as they were prepared.</param>
/// <param name="Roots">The root of each row's weight. A row that is not among these has zero.</param>
/// <param name="Center">What is subtracted from each column.</param>
/// <param name="Multipliers">What each is then multiplied by.</param>
internal sealed record ScaledSparseRows(SparseRows Rows, double[] Roots, double[] Center, double[] Multipliers)
{
    /// <summary>
    /// Each row's weighed score on loadings over some columns, before centring, and last the centre's own.
    /// </summary>
    public Matrix RawScores(int[] columns, Tall x)
    {
        MemoryBudget.CollectEvery(doubles: Rows.Entries / 2.0);
        Matrix scaled = x.ToMatrix();
        var scores = new Matrix(Rows.Count + 1, x.Columns);
        Span<double> ofCenter = scores.Row(Rows.Count);
        for (int k = 0; k < columns.Length; k++)
        {
            Span<double> row = scaled.Row(k);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] *= Multipliers[columns[k]];
                ofCenter[j] += Center[columns[k]] * row[j];
            }
        }

        Rows.Multiply(Roots, columns, scaled, scores);
        return scores;
    }

    /// <summary>The weighed scores of some rows, on loadings over all columns.</summary>
    public Matrix Scores(int[] rows, Tall x)
    {
        int[] used = Supports.UsedRows(x);
        Matrix raw = RawScores(used, x.SelectRows(used));
        return Matrix.Create(rows.Length, x.Columns, (k, j) => raw[rows[k], j] - (Roots[rows[k]] * raw[Rows.Count, j]));
    }

    /// <summary>The weighed squared lengths of some rows.</summary>
    public double[] SquaredLengths(int[] rows)
    {
        double Square(int column, double value) => Math.Pow((value - Center[column]) * Multipliers[column], 2);

        double[] ofZeros = [.. Enumerable.Range(0, Rows.Width).Select(column => Square(column, 0))];
        double ofEmptyRow = ofZeros.Sum();
        double Of(int row)
        {
            ReadOnlySpan<int> columns = Rows.ColumnsOf(row);
            ReadOnlySpan<double> values = Rows.ValuesOf(row);
            double sum = ofEmptyRow;
            for (int k = 0; k < columns.Length; k++)
            {
                sum += Square(columns[k], values[k]) - ofZeros[columns[k]];
            }

            return Roots[row] * Roots[row] * sum;
        }

        return Array.ConvertAll(rows, Of);
    }
}

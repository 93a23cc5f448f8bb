using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>
/// The covariance of sparse rows whose centre is their mean or zero: their products, less those of the centre. The
/// image of X is its <see cref="ScaledSparseRows.RawScores"/>, which are as sparse as the rows are.
/// </summary>
/// <param name="data">The rows.</param>
/// <param name="columns">Each variable's column.</param>
/// <param name="squares">Each column's sum of squares, once it is weighed, centred and scaled.</param>
/// <param name="totalWeight">The sum of the rows' weights.</param>
/// <param name="weight">What the sums of products are multiplied by.</param>
internal sealed class SparseOperator(
    ScaledSparseRows data,
    int[] columns,
    double[] squares,
    double totalWeight,
    double weight
) : CovarianceOperator
{
    /// <summary>Forming the matrix of so many variables takes one pass over the rows, and 32 MB.</summary>
    public const int MostVariablesFormed = 2048;

    private const int FewVariables = 512;
    private const int RowsAtOnce = 4096;

    public override int Size => columns.Length;

    public override long Cost => 2L * data.Rows.Entries;

    public override bool IsSparse => true;

    public override Matrix Image(Tall x) => data.RawScores(columns, x);

    public override void Expand(Matrix image, double factor, Tall result)
    {
        Matrix sums = data.Rows.MultiplyTransposed(data.Roots, columns, image);
        ReadOnlySpan<double> ofCenter = image.Row(data.Rows.Count);
        for (int k = 0; k < columns.Length; k++)
        {
            Span<double> row = sums.Row(k);
            double multiplier = factor * weight * data.Multipliers[columns[k]];
            double center = totalWeight * data.Center[columns[k]];
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = multiplier * (row[j] - (center * ofCenter[j]));
            }
        }

        result.CopyFrom(sums);
    }

    public override Matrix Compress(Tall x, Matrix image)
    {
        // A part at a time, since a copy of the whole image would be a large share of the table's own size.
        int last = data.Rows.Count;
        var products = new Matrix(image.Columns, image.Columns);
        var part = new Tall(Math.Min(last, RowsAtOnce), image.Columns);
        for (int first = 0; first < last; first += part.Rows)
        {
            part.Data.Clear();
            for (int row = first; row < Math.Min(last, first + part.Rows); row++)
            {
                part.SetRow(row - first, image.Row(row));
            }

            products += Products.Gram(part);
        }

        double Entry(int i, int j) => products[i, j] - (totalWeight * (image[last, i] * image[last, j]));
        return weight * Matrix.Create(image.Columns, image.Columns, Entry);
    }

    public override CovarianceOperator Restrict(int[] variables)
    {
        // The matrix is worth forming if it is smaller than the table.
        double most = Math.Clamp(Math.Sqrt(data.Rows.Entries), FewVariables, MostVariablesFormed);
        if (variables.Length > most)
        {
            return Reordered(variables);
        }

        int[] chosen = ColumnsOf(variables);
        double[] center = Array.ConvertAll(chosen, column => data.Center[column]);
        double[] multipliers = Array.ConvertAll(chosen, column => data.Multipliers[column]);
        Matrix formed = data.Rows.Gram(data.Roots, chosen);
        for (int i = 0; i < chosen.Length; i++)
        {
            Span<double> row = formed.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = (row[j] - (totalWeight * (center[i] * center[j]))) * (multipliers[i] * multipliers[j]);
            }

            row[i] = squares[chosen[i]];
        }

        return new DenseOperator(Tall.From(formed), weight);
    }

    public override CovarianceOperator Reordered(int[] variables) =>
        new SparseOperator(data, ColumnsOf(variables), squares, totalWeight, weight);

    public override CovarianceOperator Scaled(double factor) =>
        new SparseOperator(data, columns, squares, totalWeight, factor * weight);

    protected override double[] ComputeDiagonal() => Array.ConvertAll(columns, column => weight * squares[column]);

    protected override Matrix ImageOf(int[] variables, Tall x) => data.RawScores(ColumnsOf(variables), x);

    private int[] ColumnsOf(int[] variables) => Array.ConvertAll(variables, variable => columns[variable]);
}

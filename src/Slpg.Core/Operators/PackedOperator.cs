using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>An operator that stores one matrix M with a row for each variable. The image of X is MᵀX.</summary>
internal abstract class PackedOperator(Tall packed, double weight) : CovarianceOperator
{
    /// <summary>Enough for a thread to repay its two buffers.</summary>
    private const int ColumnsPerTask = 16;

    public override int Size => packed.Rows;

    protected Tall Packed => packed;

    protected double Weight => weight;

    public override Matrix Image(Tall x) => Products.Gram(packed, x);

    protected override Matrix ImageOf(int[] variables, Tall x) => Products.Gram(StoredRows(variables), x);

    protected override Matrix UnitImage(int[] variables) => StoredRows(variables).ToMatrix().Transpose();

    /// <summary>Some variables' rows of the packed matrix.</summary>
    protected virtual Tall StoredRows(int[] variables) => packed.SelectRows(variables);

    /// <summary>Some rows and columns of the packed matrix. A column at a time, the shuffling stays in cache.</summary>
    protected Tall Gather(int[] rows, int[] columns)
    {
        var result = new Tall(rows.Length, columns.Length);
        Workers.For((columns.Length + ColumnsPerTask - 1) / ColumnsPerTask, task =>
        {
            double[] source = new double[Size];
            double[] chosen = new double[rows.Length];
            for (int j = task * ColumnsPerTask; j < Math.Min(columns.Length, (task + 1) * ColumnsPerTask); j++)
            {
                packed.GetColumn(columns[j], source);
                for (int i = 0; i < rows.Length; i++)
                {
                    chosen[i] = source[rows[i]];
                }

                result.SetColumn(j, chosen);
            }
        });
        return result;
    }
}

using System.Buffers;
using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Sparse;

/// <summary>
/// Loadings as lists of their non-zeros, so that handling them costs nothing for the variables that they leave out.
/// They never change, and so share columns freely.
/// </summary>
internal sealed class SparseColumns(int rows, SparseColumn[] columns)
{
    public int Rows => rows;

    public int Columns => columns.Length;

    public int NonZero => columns.Sum(column => column.Count);

    public SparseColumn this[int j] => columns[j];

    /// <summary>The non-zeros of X, or only the largest so many of each column.</summary>
    public static SparseColumns From(Tall x, int mostPerColumn = int.MaxValue)
    {
        double[] whole = ArrayPool<double>.Shared.Rent(x.Rows);
        var columns = new SparseColumn[x.Columns];
        for (int j = 0; j < columns.Length; j++)
        {
            x.GetColumn(j, whole);
            Selection.KeepLargest(whole.AsSpan(0, x.Rows), mostPerColumn);
            columns[j] = SparseColumn.Of(whole.AsSpan(0, x.Rows));
        }

        ArrayPool<double>.Shared.Return(whole);
        return new SparseColumns(x.Rows, columns);
    }

    /// <summary>A column of the identity for each of some variables.</summary>
    public static SparseColumns Units(int rows, int[] variables) =>
        new(rows, Array.ConvertAll(variables, SparseColumn.Unit));

    public static SparseColumns Zeros(int rows, int columns) =>
        new(rows, [.. Enumerable.Repeat(SparseColumn.Empty, columns)]);

    public static SparseColumns SideBySide(SparseColumns[] parts) =>
        new(parts[0].Rows, [.. parts.SelectMany(part => Enumerable.Range(0, part.Columns).Select(j => part[j]))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tall ToTall()
    {
        var result = new Tall(rows, Columns);
        for (int j = 0; j < Columns; j++)
        {
            (int[] places, double[] values) = columns[j];
            for (int k = 0; k < places.Length; k++)
            {
                result[places[k], j] = values[k];
            }
        }

        return result;
    }

    /// <summary>XᵀY.</summary>
    public Matrix Gram(SparseColumns other)
    {
        var gram = new Matrix(Columns, other.Columns);
        using var whole = PaddedColumns.Unset(rows, 1);
        for (int j = 0; j < Columns; j++)
        {
            whole.Values.Clear();
            columns[j].CopyTo(whole.Values);
            for (int k = 0; k < other.Columns; k++)
            {
                gram[j, k] = other[k].Dot(whole.Values);
            }
        }

        return gram;
    }

    /// <summary>The variables that some component uses.</summary>
    public RowSet UsedRows()
    {
        var used = new RowSet(rows);
        foreach (SparseColumn column in columns)
        {
            used.Add(column.Rows);
        }

        return used;
    }

    /// <summary>These loadings with one column replaced.</summary>
    public SparseColumns With(int j, SparseColumn column)
    {
        SparseColumn[] replaced = [.. columns];
        replaced[j] = column;
        return new SparseColumns(rows, replaced);
    }

    public SparseColumns SelectColumns(IEnumerable<int> order) => new(rows, [.. order.Select(j => columns[j])]);

    /// <summary>The given ascending rows.</summary>
    public SparseColumns SelectRows(int[] chosen)
    {
        using var whole = PaddedColumns.Unset(rows, 1);
        using var part = new PaddedColumns(chosen.Length, 1);
        var selected = new SparseColumn[Columns];
        for (int j = 0; j < selected.Length; j++)
        {
            whole.Values.Clear();
            columns[j].CopyTo(whole.Values);
            PaddedColumns.Gather(whole.Values, chosen, part.Values);
            selected[j] = SparseColumn.Of(part.Values);
        }

        return new SparseColumns(chosen.Length, selected);
    }

    /// <summary>The inverse of <see cref="SelectRows"/>: these rows at the given places among zeros.</summary>
    public SparseColumns ScatterRows(int[] places, int allRows) =>
        new(allRows, Array.ConvertAll(columns, column => column.Scatter(places)));
}

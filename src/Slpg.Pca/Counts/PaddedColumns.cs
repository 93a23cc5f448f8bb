using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>
/// A matrix stored column after column, for work that goes a column at a time. Each column is padded with zeros to
/// whole vectors, which spares the kernels a slow tail.
/// </summary>
internal class PaddedColumns
{
    /// <summary>The doubles in the widest vector.</summary>
    private const int Padding = 8;

    public PaddedColumns(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Stride = Padded(rows);
        Values = new double[Stride * columns];
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The length of a padded column.</summary>
    public int Stride { get; }

    public double[] Values { get; }

    public static int Padded(int rows) => (rows + Padding - 1) / Padding * Padding;

    public Span<double> Column(int j) => Values.AsSpan(j * Stride, Stride);

    public virtual void CopyFrom(Tall source)
    {
        for (int j = 0; j < Columns; j++)
        {
            source.GetColumn(j, Column(j));
        }
    }

    public void CopyTo(Tall destination)
    {
        for (int j = 0; j < Columns; j++)
        {
            destination.SetColumn(j, Column(j));
        }
    }

    public Tall ToTall()
    {
        var result = new Tall(Rows, Columns);
        CopyTo(result);
        return result;
    }
}

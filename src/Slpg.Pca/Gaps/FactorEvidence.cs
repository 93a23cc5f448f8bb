using Slpg.Kernels;

namespace Slpg.Pca.Gaps;

/// <summary>What the cells of all rows say about their factors, in the form that all rows and threads share.</summary>
internal sealed class FactorEvidence
{
    /// <summary>Fewer rows than this do not repay a thread.</summary>
    private const int LeastRowsPerPart = 500;

    /// <summary>Each part has sums of its own, for every variable.</summary>
    private const int MostParts = 8;

    public FactorEvidence(GappyCells cells, Matrix slopes, double[] noise)
    {
        Cells = cells;
        Size = slopes.Columns;
        Information = new Matrix(slopes.Rows, Size * Size);
        FullPrecision = Matrix.Identity(Size).Data;
        var weighted = new Matrix(slopes.Rows, Size);
        for (int j = 0; j < slopes.Rows; j++)
        {
            Simd.Best.Combine(1 / noise[j], slopes.Row(j), 0, slopes.Row(j), weighted.Row(j));
            FactorPosterior.AddOuterProduct(weighted.Row(j), slopes.Row(j), Information.Row(j));
            Simd.Best.Combine(1, FullPrecision, 1, Information.Row(j), FullPrecision);
        }

        Pulls = cells.Values.Times(weighted);
    }

    public GappyCells Cells { get; }

    /// <summary>The number of factors, with the constant one.</summary>
    public int Size { get; }

    /// <summary>What each variable adds to the precision of the factors, a row each.</summary>
    public Matrix Information { get; }

    /// <summary>The sum of those, with the prior's identity: the precision for a row without gaps.</summary>
    public double[] FullPrecision { get; }

    /// <summary>For each row, its values times the slopes over the noise.</summary>
    public Tall Pulls { get; }

    /// <summary>
    /// Works on runs of the rows side by side, and returns the results in order. The runs depend on the number of rows
    /// alone, so the results do not depend on the threads.
    /// </summary>
    public T[] InParts<T>(Func<RowPart, T> work)
    {
        int rows = Cells.Values.Rows;
        int parts = Math.Clamp(rows / LeastRowsPerPart, 1, MostParts);
        int Start(int part) => (int)((long)rows * part / parts);
        return Workers.Map(parts, part => work(new RowPart(part, Start(part), Start(part + 1))));
    }

    /// <summary>A numbered run of rows, from Start up to but not including End.</summary>
    internal readonly record struct RowPart(int Number, int Start, int End);
}

using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// The top of a GCT file of gene expression: a version, a line of sizes, and the header. In version 1.3, the fourth
/// size says how many rows that describe the samples follow the header.
/// </summary>
internal static class GctHeader
{
    private const int SizesRow = 1;
    private const int HeaderRow = 2;
    private const int DescriptionsCell = 3;

    /// <summary>Null if the rows do not start so.</summary>
    public static Layout? Find(List<RawRow> rows)
    {
        bool hasVersion = rows.Count > HeaderRow && rows[0].Filled == 1 && rows[0].Text(0) is "#1.2" or "#1.3";
        if (!hasVersion || rows[SizesRow].Words > 0)
        {
            return null;
        }

        RawRow sizes = rows[SizesRow];
        double descriptions = sizes[DescriptionsCell].IsNumber() ? sizes.Values[DescriptionsCell] : 0;
        int firstRow = (int)Math.Clamp(HeaderRow + 1 + descriptions, HeaderRow + 1, rows.Count);
        return new Layout(GroupRows.Texts(rows[HeaderRow]), firstRow, HasHeader: true) { MainRow = rows[HeaderRow] };
    }
}

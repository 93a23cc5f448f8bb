namespace Slpg.Data;

/// <summary>Bounds on input, well above real use, past which it is refused before it can exhaust the machine.</summary>
internal static class ReadLimits
{
    public const int Columns = 2_000_000;
    public const int CellLength = 65_536;
    public const int LineBytes = 256 << 20;

    /// <summary>Any file may unpack to this much, however small it is.</summary>
    private const long UnpackedBytes = 256L << 20;

    /// <summary>
    /// Real tables pack far less tightly than this, and a bomb made with deflate reaches about 1,000.
    /// </summary>
    private const int PackingRatio = 300;

    /// <summary>Any table may have this many cells, however few of them hold values.</summary>
    private const double SparseCells = 2e8;

    /// <summary>A larger one must have a value in one of this many.</summary>
    private const double CellsPerValue = 1000;

    /// <summary>
    /// Names that hardly ever come again make a table of nothing but gaps, which takes hours to fill.
    /// </summary>
    public static void RequireFilled(string source, int names, long values, double cells)
    {
        if (cells > SparseCells && cells > CellsPerValue * values)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"{source} has {names:N0} different names among {values:N0} values, so its table would be ")
                    + Invariant($"nearly all gaps. The limit is {CellsPerValue:N0} cells for each value. ")
                    + "Check that the names are not ids or times."
            );
        }
    }

    public static void RequireUnpacked(string source, long packed, long unpacked)
    {
        long most = Math.Max(UnpackedBytes, PackingRatio * packed);
        if (unpacked > most)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"{source} unpacks to {unpacked >> 20:N0} MB or more. ")
                    + Invariant($"The limit for a file of its size is {most >> 20:N0} MB. ")
                    + "If it is real data, unpack it or save it as plain CSV first."
            );
        }
    }
}

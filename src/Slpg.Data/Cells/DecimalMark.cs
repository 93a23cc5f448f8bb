namespace Slpg.Data.Cells;

/// <summary>What stands between the whole part of a number and its decimals.</summary>
internal enum DecimalMark : byte
{
    /// <summary>Nothing has shown it yet.</summary>
    Unknown,

    Point,

    Comma,

    /// <summary>Of a whole source: some columns have points, and others commas.</summary>
    Mixed,
}

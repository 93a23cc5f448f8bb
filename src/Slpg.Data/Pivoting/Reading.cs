using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>One value of a long table, with what is needed to put it in its row and column.</summary>
/// <param name="Ticks">Its time, or the position of its observation.</param>
/// <param name="Stamp">That time as it was written.</param>
/// <param name="Series">Which combination of tags it has.</param>
/// <param name="Slot">Which of the value columns it is from.</param>
/// <param name="Line">Its row's number in the source.</param>
internal readonly record struct Reading(long Ticks, string Stamp, int Series, int Slot, long Line)
{
    /// <summary>Its size with the list that holds it and the copy that is sorted, in doubles.</summary>
    public const int Footprint = 24;

    public CellKind Kind { get; init; }

    public double Value { get; init; }

    /// <summary>Null for a plain number.</summary>
    public string? Text { get; init; }

    public string? Unit { get; init; }

    public void CopyTo(RawRow row, int column)
    {
        row.Set(column, Kind, Text);
        row.Values[column] = Value;
        row.SetUnit(column, Unit);
    }
}

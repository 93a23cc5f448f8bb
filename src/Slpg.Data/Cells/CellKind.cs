namespace Slpg.Data.Cells;

/// <summary>What a cell is on its own, before its column has been seen.</summary>
internal enum CellKind : byte
{
    /// <summary>Nothing but white space.</summary>
    Blank,

    /// <summary>NA, NULL and the like.</summary>
    Missing,

    /// <summary>A number that says nothing about the decimal mark.</summary>
    Number,

    /// <summary>A number that needs the point to be the decimal mark, such as 3.5 or 1,234,567.</summary>
    Point,

    /// <summary>A number that needs the comma to be the decimal mark.</summary>
    Comma,

    /// <summary>Such as 1.234. The value is the decimal reading, and the other is a thousand times that.</summary>
    MaybePoint,

    /// <summary>Such as 1,234.</summary>
    MaybeComma,

    Infinite,

    /// <summary>Words, dates and times.</summary>
    Text,

    Boolean,

    /// <summary>An object that is neither a number nor fit to be a label.</summary>
    Other,
}

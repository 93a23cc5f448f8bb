namespace Slpg.Data;

/// <summary>What to do with a row that lacks a value.</summary>
public enum MissingPolicy
{
    /// <summary>Leave the row out.</summary>
    DropRow,

    /// <summary>Fill the gap with its column's mean.</summary>
    Mean,

    /// <summary>Stop.</summary>
    Error,

    /// <summary>Leave out the columns whose gaps cost most rows, and then the rows that still have gaps.</summary>
    DropColumn,

    /// <summary>Keep the row, and fit or score it by the values that it has.</summary>
    Fit,

    /// <summary>Take the gap for a zero, as in a table where absent means none.</summary>
    Zero,
}

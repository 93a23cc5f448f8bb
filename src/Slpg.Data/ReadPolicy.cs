namespace Slpg.Data;

/// <summary>What a reader may take for granted of its sources, and what it must put up with.</summary>
internal sealed record ReadPolicy
{
    /// <summary>For a table that its writer has finished, in which any damage is an error.</summary>
    public static ReadPolicy Strict { get; } = new();

    /// <summary>Whether a last line counts only once it has ended, since a 4 may be the start of 4500.</summary>
    public bool WaitsForLineEnd { get; init; }

    /// <summary>Whether a row with a stray word or cell is left out, with a warning for the first.</summary>
    public bool SkipsDamagedRows { get; init; }

    /// <summary>Whether a source may lack some of the variables, and gain columns part-way.</summary>
    public bool ColumnsComeAndGo { get; init; }

    /// <summary>Whether the rows must be labelled with their dates and times.</summary>
    public bool LabelIsTime { get; init; }
}

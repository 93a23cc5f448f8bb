namespace SlpgPS.Binding;

/// <summary>The parameter of every command that can leave bad rows out of what it learns.</summary>
internal interface IRobustParameters
{
    /// <summary>
    /// Leaves out the rows that do not belong with the rest, and lists them in the result's LeftOut. It resists up to a
    /// fifth of bad rows. A fit also leaves out any row that alone would make a component. It needs the rows
    /// themselves, and holds them all in memory.
    /// </summary>
    SwitchParameter Robust { get; }
}

using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>What a pivot needs of the table that takes its rows.</summary>
internal interface IWideSink
{
    /// <summary>Whether each row is wanted as soon as it is complete.</summary>
    bool IsUrgent { get; }

    /// <summary>Whether all the rows are held anyway, so that streaming would save nothing.</summary>
    bool HoldsRows { get; }

    /// <summary>Whether a series will be a variable. Those that will not have no say in the rows' times.</summary>
    bool Wants(string variable);

    /// <summary>Opens the wide table.</summary>
    /// <param name="columns">The name of the rows' labels, and then the variables.</param>
    /// <param name="pivot">The choice that gives these variables again, or null if there was one series.</param>
    IRowReceiver Open(string[] columns, string[]? pivot);
}

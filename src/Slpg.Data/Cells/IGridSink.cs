namespace Slpg.Data.Cells;

/// <summary>All that a source knows of the table that it feeds: where to send its cells and its warnings.</summary>
internal interface IGridSink
{
    ReadOptions Options { get; }

    /// <summary>Opens a grid, to which the source then sends its rows.</summary>
    /// <param name="origin">What messages call the source and its rows.</param>
    /// <param name="names">The columns' names. Without them, the header is looked for among the rows.</param>
    /// <param name="hasNames">False if the names are made up, as for arrays.</param>
    /// <param name="isLive">Whether the next row may be long in coming, so that scoring must not wait for it.</param>
    IRowReceiver Receiver(
        Origin origin,
        IReadOnlyList<string>? names = null,
        bool hasNames = true,
        bool isLive = false
    );

    /// <summary>Takes a whole source that came without its zeros, the right way round.</summary>
    void Add(SparseGrid grid);

    /// <summary>Takes a last line that its writer had not finished.</summary>
    void AddUnfinished(RawRow row);

    /// <summary>Tells the user something, once however often it is said.</summary>
    void Warn(string message);

    /// <summary>Says how the source is being understood, for a user who asks.</summary>
    void Describe(string sentence);

    /// <summary>Records a column that is not among the variables. The first reason given for a name stands.</summary>
    void LeaveOutColumn(string name, string reason);

    /// <summary>Records rows that are not among the observations.</summary>
    void LeaveOutRows(string place, string reason, long count = 1);
}

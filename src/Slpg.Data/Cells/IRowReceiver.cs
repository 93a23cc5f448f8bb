namespace Slpg.Data.Cells;

/// <summary>Takes the raw rows of one source, in order.</summary>
internal interface IRowReceiver
{
    /// <summary>Takes a row that the source will fill again, so a row to be held must be copied.</summary>
    void Add(RawRow row);

    /// <summary>Says that the source has no more rows.</summary>
    void Finish();
}

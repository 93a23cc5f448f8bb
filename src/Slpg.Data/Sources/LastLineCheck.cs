using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Holds back a row that looks cut short until the next one comes. If the file ends inside it instead, its writer has
/// not finished.
/// </summary>
internal sealed class LastLineCheck(IGridSink sink, IRowReceiver receiver)
{
    private RawRow? held;
    private int usualWidth;
    private bool followsNumbers;

    /// <param name="row">It looks cut if it is shorter than the one before it.</param>
    /// <param name="looksCut">Whether the source has another reason to think so.</param>
    public void Add(RawRow row, bool looksCut = false)
    {
        PassOnHeldRow();
        if (looksCut || (row.Count < usualWidth && !row.IsBlank))
        {
            held = row.Keep();
            return;
        }

        receiver.Add(row);
        if (!row.IsBlank)
        {
            usualWidth = row.Count;
            followsNumbers = row[row.Count - 1].IsNumber();
        }
    }

    /// <summary>Says that another line has come, so that faults are reported in the order of their lines.</summary>
    public void PassOnHeldRow()
    {
        if (held is not null)
        {
            DropCutValue(held);
            receiver.Add(held);
            held = null;
        }
    }

    /// <param name="endsLine">Whether the file's last character is a line end.</param>
    public void Finish(bool endsLine)
    {
        if (endsLine)
        {
            PassOnHeldRow();
        }

        receiver.Finish();
        if (held is not null)
        {
            sink.AddUnfinished(held);
        }
    }

    /// <summary>
    /// In a log, one short line after a whole one was torn by a crash, perhaps in the middle of a number.
    /// </summary>
    private void DropCutValue(RawRow row)
    {
        int last = row.Count - 1;
        if (sink.Options.Policy.SkipsDamagedRows && followsNumbers && row.Count < usualWidth && row[last].IsNumber())
        {
            row.Kinds[last] = CellKind.Blank;
            sink.Warn(
                $"{row.Origin.Source} has lines that stop short. The last value of each may be cut, and is left out."
            );
        }

        followsNumbers = false;
    }
}

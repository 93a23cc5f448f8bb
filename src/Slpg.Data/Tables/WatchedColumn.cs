using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>A column that is text, or empty, in the sample, and what all the rows turn out to hold in it.</summary>
/// <param name="index">Its position in the source.</param>
/// <param name="isVariable">Whether it is an empty column that is read in case numbers come.</param>
internal sealed class WatchedColumn(int index, bool isVariable)
{
    private long words;

    public int Index => index;

    public bool IsVariable => isVariable;

    public long Numbers { get; private set; }

    public RawRow? FirstWord { get; private set; }

    public RawRow? FirstNumber { get; private set; }

    /// <summary>Whether it has turned out to be numeric, so that any word in it is a fault.</summary>
    public bool IsNumeric => Numbers > 0 && (isVariable || Numbers >= words);

    public void Count(RawRow row)
    {
        if (row[index].IsWord())
        {
            words++;
            FirstWord ??= row.Keep();
        }
        else if (row[index].IsNumber())
        {
            Numbers++;
            FirstNumber ??= row.Keep();
        }
    }
}

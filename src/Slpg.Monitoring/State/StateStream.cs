using System.Runtime.InteropServices;
using System.Text;

namespace Slpg.Monitoring.State;

/// <summary>
/// Carries a monitor's memory to or from bytes, little-endian. Each stage lists its fields once, in a Transfer method
/// that serves both directions, so that saving and loading cannot disagree. Those lists are the stored format: a change
/// to one needs a new version of its <see cref="Section"/>.
/// </summary>
internal abstract class StateStream
{
    private const int MostItems = 1 << 26;

    /// <summary>Writes the bytes, or fills them.</summary>
    protected abstract void Bytes(Span<byte> bytes);

    /// <summary>An array whose length follows from the number of counters, in place.</summary>
    public void Items<T>(T[] items)
        where T : unmanaged => Bytes(MemoryMarshal.AsBytes(items.AsSpan()));

    /// <summary>The same for several such arrays end to end.</summary>
    public void Rows<T>(T[] items, int width)
        where T : unmanaged
    {
        for (int start = 0; start < items.Length; start += width)
        {
            Bytes(MemoryMarshal.AsBytes(items.AsSpan(start, width)));
        }
    }

    /// <summary>Writes an array and gives it back, or gives the one that is read in its place.</summary>
    public T[] Array<T>(T[] items)
        where T : unmanaged
    {
        List<T> list = [.. items];
        List(list, MostItems);
        return [.. list];
    }

    /// <summary>As <see cref="Array"/>.</summary>
    public string[] Texts(IEnumerable<string> texts) =>
        Text(string.Concat(texts.Select(text => text + '\0'))).Split('\0')[..^1];

    public void Arrays(params float[][] arrays)
    {
        foreach (float[] array in arrays)
        {
            Items(array);
        }
    }

    public string Text(string text) => Encoding.UTF8.GetString(Array(Encoding.UTF8.GetBytes(text)));

    public void Value<T>(ref T value)
        where T : unmanaged => Bytes(MemoryMarshal.AsBytes(new Span<T>(ref value)));

    /// <summary>Writes a value and gives it back, or gives the one that is read in its place.</summary>
    public T Copy<T>(T value)
        where T : unmanaged
    {
        Value(ref value);
        return value;
    }

    /// <summary>A list of objects, each by a function that is given null when it is to read one.</summary>
    public void Objects<T>(List<T> items, int most, Func<T?, T> transfer)
        where T : class
    {
        int count = Copy(items.Count);
        Require(count >= 0 && count <= most);
        CollectionsMarshal.SetCount(items, count);
        for (int i = 0; i < count; i++)
        {
            // Saving leaves the objects as they are, since another thread may be saving them too.
            T transferred = transfer(items[i]);
            items[i] ??= transferred;
        }
    }

    /// <summary>A list, with its length.</summary>
    public void List<T>(List<T> items, int most)
        where T : unmanaged
    {
        int count = Copy(items.Count);
        Require(count >= 0 && count <= most);
        CollectionsMarshal.SetCount(items, count);
        Bytes(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)));
    }

    /// <summary>A time, as its clock's ticks and its offset's, or the least integer for no offset.</summary>
    public RowTime Time(RowTime time)
    {
        const long noOffset = long.MinValue;
        long clock = Copy(time.Clock.Ticks);
        long offset = Copy(time.Offset?.Ticks ?? noOffset);
        Require(clock >= 0 && clock <= DateTime.MaxValue.Ticks);
        return new RowTime(new DateTime(clock), offset == noOffset ? null : new TimeSpan(offset));
    }

    /// <summary>Refuses a value that no monitor could have saved.</summary>
    public static void Require(bool isPossible)
    {
        if (!isPossible)
        {
            throw new FormatException("State does not fit the monitor's counters and model");
        }
    }
}

namespace Slpg.Data.Sources;

/// <summary>
/// Walks Thrift's compact protocol, in which Parquet writes its footer and page headers. Parquet.Net keeps its own
/// reader private, and its gaps can be seen only at this level.
/// </summary>
internal sealed class CompactThrift(Stream stream)
{
    /// <summary>Parquet nests six deep. A damaged file must not overflow the stack.</summary>
    private const int MostNested = 32;

    private const int LongListMark = 15;

    private int depth;

    internal enum Kind
    {
        Stop,
        True,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Set,
        Map,
        Struct,
    }

    /// <summary>The fields of the struct that starts here. The caller reads or skips each one's value.</summary>
    public IEnumerable<(int Id, Kind Kind)> Fields()
    {
        int id = 0;
        for (int header = ReadByte(); header != (int)Kind.Stop; header = ReadByte())
        {
            int step = header >> 4;
            id = step == 0 ? (int)ReadInteger() : id + step;
            yield return (id, (Kind)(header & 0xF));
        }
    }

    public long ReadInteger()
    {
        ulong zigzag = ReadVarint();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    public (long Count, Kind Kind) ReadListHeader()
    {
        int header = ReadByte();
        long count = header >> 4 == LongListMark ? (long)ReadVarint() : header >> 4;
        return (count, (Kind)(header & 0xF));
    }

    public void Skip(Kind kind)
    {
        depth++;
        switch (kind)
        {
            case Kind.True or Kind.False:
                break;
            case Kind.Byte:
                ReadByte();
                break;
            case Kind.Int16 or Kind.Int32 or Kind.Int64:
                ReadVarint();
                break;
            case Kind.Double:
                stream.Position += sizeof(double);
                break;
            case Kind.Binary:
                uint length = (uint)ReadVarint();
                stream.Position += length;
                break;
            case Kind.List or Kind.Set when depth < MostNested:
                SkipList();
                break;
            case Kind.Struct when depth < MostNested:
                foreach ((_, Kind field) in Fields())
                {
                    Skip(field);
                }

                break;
            default:
                throw new InvalidDataException("its metadata is not Parquet's");
        }

        depth--;
    }

    private void SkipList()
    {
        (long count, Kind kind) = ReadListHeader();
        for (long k = 0; k < count; k++)
        {
            // In a list, a Boolean has a byte of its own.
            Skip(kind is Kind.True or Kind.False ? Kind.Byte : kind);
        }
    }

    private ulong ReadVarint()
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            int part = ReadByte();
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }
    }

    private int ReadByte()
    {
        int value = stream.ReadByte();
        if (value < 0)
        {
            throw new EndOfStreamException("it ends too early");
        }

        return value;
    }
}

using System.Buffers.Binary;

namespace Slpg.Data.Sources;

/// <summary>
/// Looks through a Parquet file's footer before Parquet.Net does, which never returns from one that is not closed,
/// and cannot open a file that has a FLOAT16 column.
/// </summary>
internal sealed class ParquetFooter
{
    // The ids of fields in parquet.thrift.
    private const int SchemaField = 2;
    private const int LogicalTypeField = 10;
    private const int Float16Field = 15;
    private const int ReservedField = 9;

    /// <summary>The footer's length and the closing signature.</summary>
    private const int TrailerBytes = 8;

    private const byte ReservedHeader = (ReservedField << 4) | (int)CompactThrift.Kind.Struct;

    private readonly Stream file;
    private readonly byte[] footer;
    private readonly long footerStart;

    /// <summary>
    /// Throws an <see cref="IOException"/> or an <see cref="InvalidDataException"/> if it is damaged.
    /// </summary>
    public ParquetFooter(Stream file)
    {
        this.file = file;
        Span<byte> trailer = stackalloc byte[TrailerBytes];
        file.Position = Math.Max(0, file.Length - TrailerBytes);
        file.ReadExactly(trailer);
        int length = BinaryPrimitives.ReadInt32LittleEndian(trailer);
        footerStart = file.Length - TrailerBytes - length;
        if (!trailer.EndsWith("PAR1"u8) || length < 0 || footerStart < 0)
        {
            throw new InvalidDataException("it ends too early");
        }

        footer = new byte[length];
        file.Position = footerStart;
        file.ReadExactly(footer);
        Walk(new MemoryStream(footer));
    }

    /// <summary>The places of the FLOAT16 columns in the file's list of schema elements.</summary>
    public HashSet<int> HalfPrecisionElements { get; } = [];

    /// <summary>
    /// The file with each FLOAT16 annotation made an unknown one, so that its column is pairs of bytes.
    /// </summary>
    public Stream Amended() => new AmendedFile(file, footerStart, footer);

    private void Walk(MemoryStream bytes)
    {
        var thrift = new CompactThrift(bytes);
        foreach ((int id, CompactThrift.Kind kind) in thrift.Fields())
        {
            if (id != SchemaField)
            {
                thrift.Skip(kind);
                continue;
            }

            long elements = thrift.ReadListHeader().Count;
            for (int element = 0; element < elements; element++)
            {
                WalkElement(thrift, bytes, element);
            }
        }
    }

    private void WalkElement(CompactThrift thrift, MemoryStream bytes, int element)
    {
        foreach ((int id, CompactThrift.Kind kind) in thrift.Fields())
        {
            if (id != LogicalTypeField)
            {
                thrift.Skip(kind);
                continue;
            }

            long header = bytes.Position;
            foreach ((int annotation, CompactThrift.Kind details) in thrift.Fields())
            {
                if (annotation == Float16Field)
                {
                    footer[header] = ReservedHeader;
                    HalfPrecisionElements.Add(element);
                }

                thrift.Skip(details);
            }
        }
    }

    private sealed class AmendedFile(Stream file, long footerStart, byte[] footer) : ForwardStream
    {
        public override bool CanSeek => true;

        public override long Length => file.Length;

        public override long Position
        {
            get => file.Position;
            set => file.Position = value;
        }

        public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

        public override int ReadByte()
        {
            // The library takes the −1 at the end for a byte, and would read a damaged page header for ever.
            Span<byte> one = stackalloc byte[1];
            ReadExactly(one);
            return one[0];
        }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Read(buffer.Span));

        public override int Read(Span<byte> buffer)
        {
            long start = file.Position;
            int count = file.Read(buffer);
            long from = Math.Max(start, footerStart);
            long to = Math.Min(start + count, footerStart + footer.Length);
            if (from < to)
            {
                footer.AsSpan((int)(from - footerStart), (int)(to - from)).CopyTo(buffer[(int)(from - start)..]);
            }

            return count;
        }
    }
}

namespace Slpg.Data.Sources;

/// <summary>
/// One stream after another. Once it has ended it stays ended, even if a file behind
/// it grows. Neither part is closed with it.
/// </summary>
internal sealed class JoinedStream(Stream first, Stream second) : ForwardStream
{
    private bool hasEnded;

    /// <summary>The last byte read that is not zero, which passes over the padding of UTF-16 and UTF-32.</summary>
    private byte lastByte;

    /// <summary>Whether the last character read is a line end.</summary>
    public bool EndsLine => lastByte is (byte)'\n' or (byte)'\r';

    /// <summary>Whether the stream has ended, and in the middle of a line.</summary>
    public bool EndedInLine => hasEnded && !EndsLine;

    /// <summary>Reads a stream's first bytes, and gives a stream that starts with them again.</summary>
    public static JoinedStream Peek(Stream stream, int count, out ReadOnlyMemory<byte> head)
    {
        byte[] bytes = new byte[count];
        int length = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        head = bytes.AsMemory(0, length);
        return new JoinedStream(new MemoryStream(bytes, 0, length), stream);
    }

    public override int Read(Span<byte> buffer)
    {
        if (hasEnded || buffer.IsEmpty)
        {
            return 0;
        }

        int count = first.Read(buffer);
        if (count == 0)
        {
            count = second.Read(buffer);
        }

        hasEnded = count == 0;
        int last = buffer[..count].LastIndexOfAnyExcept((byte)0);
        if (last >= 0)
        {
            lastByte = buffer[last];
        }

        return count;
    }
}

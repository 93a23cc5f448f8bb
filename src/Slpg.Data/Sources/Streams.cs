using System.IO.Compression;

namespace Slpg.Data.Sources;

/// <summary>A stream that can only be read, front to back.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>One stream after another. Once it has ended it stays ended, even if a file behind it grows.</summary>
internal sealed class JoinedStream(Stream first, Stream second) : ForwardStream
{
    private bool ended;

    /// <summary>The last four bytes read, the newest lowest.</summary>
    public uint Tail { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count =
            ended || buffer.IsEmpty ? 0
            : first.Read(buffer) is > 0 and int head ? head
            : second.Read(buffer);
        ended |= count == 0 && !buffer.IsEmpty;
        foreach (byte value in buffer[Math.Max(0, count - 4)..count])
        {
            Tail = (Tail << 8) | value;
        }

        return count;
    }
}

/// <summary>
/// Unpacks gzip within the size limit. GZipStream ends quietly when its input is cut short, so a small member is appended:
/// its text comes out only if everything before it was whole. That text is held back from the reader.
/// </summary>
internal sealed class UnpackingStream(Stream packed, long packedLength, string source) : ForwardStream
{
    private readonly GZipStream gzip = new(new JoinedStream(packed, Pack(Sentinel)), CompressionMode.Decompress);
    private readonly byte[] window = new byte[1 << 16];
    private int start;
    private int end;
    private long total;

    private static ReadOnlySpan<byte> Sentinel => "\0end of gzip\0"u8;

    public override int Read(Span<byte> buffer)
    {
        if (end - start <= Sentinel.Length)
        {
            Fill();
        }

        int count = Math.Min(buffer.Length, end - start - Sentinel.Length);
        window.AsSpan(start, count).CopyTo(buffer);
        start += count;
        ReadLimits.RequireUnpacked(source, packedLength, total += count);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        base.Dispose(disposing);
    }

    private static MemoryStream Pack(ReadOnlySpan<byte> text)
    {
        var member = new MemoryStream();
        using (var writer = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
        {
            writer.Write(text);
        }

        member.Position = 0;
        return member;
    }

    private void Fill()
    {
        Session.ThrowIfCancelled();
        window.AsSpan(start..end).CopyTo(window);
        (start, end) = (0, end - start);
        try
        {
            end += gzip.ReadAtLeast(window.AsSpan(end), window.Length - end, throwOnEndOfStream: false);
            if (end < window.Length && !window.AsSpan(0, end).EndsWith(Sentinel))
            {
                throw new InvalidDataException("it ends too early");
            }
        }
        catch (InvalidDataException cause)
        {
            throw DataFile.Unreadable(source, "gzip file", cause);
        }
    }
}

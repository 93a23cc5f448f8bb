using System.IO.Compression;

namespace Slpg.Data.Sources;

/// <summary>
/// Unpacks gzip within the size limit. GZipStream ends quietly when its input is cut short, so a small member is
/// appended: its text comes out only if everything before it was whole. That text is held back from the reader.
/// </summary>
internal sealed class UnpackingStream(Stream packed, long packedLength, string source) : ForwardStream
{
    private const int WindowBytes = 1 << 16;

    private readonly GZipStream gzip = new(new JoinedStream(packed, Pack(Sentinel)), CompressionMode.Decompress);
    private readonly byte[] window = new byte[WindowBytes];
    private int start;
    private int end;
    private long unpackedLength;

    private static ReadOnlySpan<byte> Sentinel => "\0end of gzip\0"u8;

    /// <summary>The bytes in the window that are too far from its end to be the sentinel.</summary>
    private int Ready => end - start - Sentinel.Length;

    public override int Read(Span<byte> buffer)
    {
        if (Ready <= 0)
        {
            Fill();
        }

        int count = Math.Min(buffer.Length, Ready);
        window.AsSpan(start, count).CopyTo(buffer);
        start += count;
        unpackedLength += count;
        ReadLimits.RequireUnpacked(source, packedLength, unpackedLength);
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
        end -= start;
        start = 0;
        try
        {
            end += gzip.ReadAtLeast(window.AsSpan(end), window.Length - end, throwOnEndOfStream: false);
            bool hasEnded = end < window.Length;
            if (hasEnded && !window.AsSpan(0, end).EndsWith(Sentinel))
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

using System.Text;

namespace Slpg.Data.Sources;

/// <summary>The bytes of one source, with a look at their start from which to tell the format.</summary>
internal sealed class Input
{
    /// <summary>Enough for dozens of lines of a wide table.</summary>
    private const int HeadBytes = 1 << 18;

    private readonly Stream original;
    private readonly ReadOnlyMemory<byte> head;
    private string? headText;

    /// <param name="stream">A file, or what is unpacked from one.</param>
    /// <param name="source">Its name as messages give it.</param>
    /// <param name="options">The caller's choices.</param>
    /// <param name="container">The input that this one is unpacked from.</param>
    public Input(Stream stream, string source, ReadOptions options, Input? container = null)
    {
        original = stream;
        Source = source;
        Container = container;
        Content = JoinedStream.Peek(stream, HeadBytes, out head);
        Encoding = TextEncoding.Detect(Head, options.Encoding);
    }

    public string Source { get; }

    public Input? Container { get; }

    /// <summary>All the bytes, to be read once.</summary>
    public JoinedStream Content { get; }

    public ReadOnlySpan<byte> Head => head.Span;

    public bool HeadIsAll => Head.Length < HeadBytes;

    /// <summary>The encoding, should the bytes be text.</summary>
    public Encoding Encoding { get; }

    /// <summary>The head as text, without a byte-order mark.</summary>
    public string HeadText => headText ??= DecodeHead().TrimStart('\uFEFF');

    /// <summary>The size of the file on disk, or 0 for a pipe.</summary>
    public long FileLength => Container?.FileLength ?? (original.CanSeek ? original.Length : 0);

    /// <summary>How much of the file on disk has been read, or −1 if that is not known.</summary>
    public double Progress => Container?.Progress ?? (FileLength > 0 ? (double)original.Position / FileLength : -1);

    /// <summary>All the bytes, for a format that is not read front to back. Use it in place of the content.</summary>
    public Stream Seekable()
    {
        if (!original.CanSeek)
        {
            return DataFile.InMemory(Content);
        }

        original.Position = 0;
        return original;
    }

    private string DecodeHead()
    {
        if (!TextEncoding.IsUtf8(Encoding))
        {
            return Encoding.GetString(Head);
        }

        // A character that is cut in half would make the rest look like a legacy code page.
        int wholeLength = HeadIsAll ? Head.Length : Head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1;
        return TextEncoding.Decode(Head[..wholeLength]);
    }
}

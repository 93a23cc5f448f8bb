using System.Buffers.Binary;
using System.Text;

namespace Slpg.Data.Sources;

/// <summary>The bytes of one source, with a look at their start from which to tell the format.</summary>
internal sealed class Input
{
    /// <summary>Enough for dozens of lines of a wide table.</summary>
    private const int HeadBytes = 1 << 18;

    private readonly Stream original;
    private readonly ReadOnlyMemory<byte> head;
    private readonly Input? container;
    private string? headText;

    /// <param name="stream">A file, or what is unpacked from one.</param>
    /// <param name="source">Its name as messages give it.</param>
    /// <param name="encoding">The caller's choice, should the bytes be text.</param>
    /// <param name="container">The input that this one is taken from.</param>
    public Input(Stream stream, string source, Encoding? encoding, Input? container = null)
    {
        original = stream;
        this.container = container;
        Source = source;
        Folder = container?.Folder;
        Content = JoinedStream.Peek(stream, HeadBytes, out head);
        Encoding = TextEncoding.Detect(Head, encoding);
    }

    public string Source { get; }

    /// <summary>The lists of names that came with the file, if it is from such a folder.</summary>
    public CellFolder? Folder { get; init; }

    /// <summary>How many archives this is inside.</summary>
    public int Depth => container is null ? 0 : container.Depth + 1;

    /// <summary>How many of the source's lines come before the content.</summary>
    public int LinesBefore { get; private init; }

    /// <summary>All the bytes, to be read once.</summary>
    public JoinedStream Content { get; }

    public ReadOnlySpan<byte> Head => head.Span;

    public bool HeadIsAll => Head.Length < HeadBytes;

    /// <summary>Whether the head ends within its second line, so that it has no whole row under a header.</summary>
    public bool HasVeryLongLines => !HeadIsAll && HeadLines().Take(2).Count() < 2;

    /// <summary>The encoding, should the bytes be text.</summary>
    public Encoding Encoding { get; }

    /// <summary>The head as text, without a byte-order mark.</summary>
    public string HeadText => headText ??= DecodeHead().TrimStart('\uFEFF');

    /// <summary>The size of the file on disk, or 0 for a pipe.</summary>
    public long FileLength => container?.FileLength ?? (original.CanSeek ? original.Length : 0);

    /// <summary>How much of the file on disk has been read, or −1 if that is not known.</summary>
    public double Progress => container?.Progress ?? (FileLength > 0 ? (double)original.Position / FileLength : -1);

    /// <summary>The head's lines. One that the head cuts short is left off.</summary>
    public IEnumerable<string> HeadLines(bool withBlanks = false)
    {
        using var reader = new StringReader(HeadText);
        while (reader.ReadLine() is { } line)
        {
            bool isCut = !HeadIsAll && reader.Peek() < 0 && line.Length < HeadText.Length;
            if (!isCut && (withBlanks || !string.IsNullOrWhiteSpace(line)))
            {
                yield return line;
            }
        }
    }

    /// <summary>The text after its first lines. Use it in place of this input.</summary>
    public Input AfterLines(int count) => count == 0 ? this : Through(utf8 => LineSkipper.Skip(utf8, count), count);

    /// <summary>The text as a filter of UTF-8 leaves it. Use it in place of this input.</summary>
    public Input Through(Func<Stream, Stream> filter, int linesSkipped = 0) =>
        new(filter(TextEncoding.AsUtf8(Content, Encoding)), Source, Encoding.UTF8, this) { LinesBefore = linesSkipped };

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

    /// <summary>The number that the bytes end with, or null if they cannot be skipped through.</summary>
    public uint? LastFourBytes()
    {
        Span<byte> end = stackalloc byte[sizeof(uint)];
        if (!original.CanSeek || original.Length < end.Length)
        {
            return null;
        }

        long position = original.Position;
        original.Seek(-end.Length, SeekOrigin.End);
        original.ReadExactly(end);
        original.Position = position;
        return BinaryPrimitives.ReadUInt32LittleEndian(end);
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

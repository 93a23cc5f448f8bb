using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Slpg.Data.Sources;

/// <summary>Feeds a <see cref="Utf8JsonReader"/> from a stream, holding little more than one token at a time.</summary>
internal sealed class JsonTokens
{
    private const int FirstBufferBytes = 1 << 16;

    public static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly Stream utf8;
    private byte[] buffer = new byte[FirstBufferBytes];
    private int start;
    private int end;
    private bool hasEnded;

    public JsonTokens(Stream utf8)
    {
        this.utf8 = utf8;
        Fill();
        if (Unread.StartsWith(Encoding.UTF8.Preamble))
        {
            start = Encoding.UTF8.Preamble.Length;
        }

        ReadOnlySpan<byte> content = Unread.TrimStart(WhiteSpace);
        FirstByte = content.IsEmpty ? null : content[0];
    }

    /// <summary>The first byte that is not white space, or null if the text is empty.</summary>
    public byte? FirstByte { get; }

    private static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <summary>
    /// Also commas, the record separator of RFC 7464, an end-of-file mark, padding and byte-order marks.
    /// </summary>
    private static ReadOnlySpan<byte> BetweenValues => " \t\r\n,\u001E\u001A\0\uFEFF"u8;

    private ReadOnlySpan<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>The current name or string, even if its file is in a legacy code page or has a broken escape.</summary>
    public static string Text(ref Utf8JsonReader reader)
    {
        if (!reader.ValueIsEscaped || !Utf8.IsValid(reader.ValueSpan))
        {
            return TextEncoding.Decode(reader.ValueSpan);
        }

        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return TextEncoding.Decode(reader.ValueSpan);
        }
    }

    /// <summary>A reader to pass to <see cref="Read"/>.</summary>
    public Utf8JsonReader Begin() => new(Unread, hasEnded, new JsonReaderState(Lenient));

    /// <summary>Moves to the next token. False at the end of the text.</summary>
    public bool Read(ref Utf8JsonReader reader)
    {
        while (!reader.Read())
        {
            if (hasEnded)
            {
                return false;
            }

            start += (int)reader.BytesConsumed;
            Fill();
            reader = new Utf8JsonReader(Unread, hasEnded, reader.CurrentState);
        }

        return true;
    }

    /// <summary>
    /// Starts on the next of several top-level values, as JSON Lines has, once the reader has finished one. False if
    /// only white space is left.
    /// </summary>
    public bool BeginNext(ref Utf8JsonReader reader)
    {
        start += (int)reader.BytesConsumed;
        while (true)
        {
            start = end - Unread.TrimStart(BetweenValues).Length;
            if (start < end || hasEnded)
            {
                reader = Begin();
                return start < end;
            }

            Fill();
        }
    }

    /// <summary>Moves from the start of an object or an array to its end.</summary>
    public void Skip(ref Utf8JsonReader reader)
    {
        int depth = reader.CurrentDepth;
        do
        {
            Read(ref reader);
        } while (reader.CurrentDepth > depth);
    }

    /// <summary>Whether the text ends within the line that the reader has come to.</summary>
    public bool IsOnLastLine(in Utf8JsonReader reader) =>
        hasEnded && !Unread[(int)reader.BytesConsumed..].Contains((byte)'\n');

    private void Fill()
    {
        Session.ThrowIfCancelled();
        int kept = end - start;
        if (kept >= ReadLimits.LineBytes)
        {
            throw new JsonException("A value never ends.");
        }

        // The room at the end is for finishing a word that the read has cut.
        int room = buffer.Length - BareLiterals.Longest;
        byte[] next = kept >= room ? new byte[2 * buffer.Length] : buffer;
        Unread.CopyTo(next);
        buffer = next;

        Span<byte> free = buffer.AsSpan(kept..^BareLiterals.Longest);
        int count = utf8.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        hasEnded = count < free.Length;
        start = 0;
        end = kept + count;
        while (!hasEnded && end < buffer.Length && char.IsAsciiLetter((char)buffer[end - 1]))
        {
            hasEnded = utf8.Read(buffer.AsSpan(end, 1)) == 0;
            end += hasEnded ? 0 : 1;
        }

        BareLiterals.Replace(buffer.AsSpan(0, end));
    }
}

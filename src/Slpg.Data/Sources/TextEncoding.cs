using System.Text;
using System.Text.Unicode;

namespace Slpg.Data.Sources;

/// <summary>Works out a text file's encoding from its first bytes.</summary>
internal static class TextEncoding
{
    private const int BytesSampled = 1000;

    // In UTF-16 a table is mostly ASCII, each character of which has a zero in its high byte and none in its low one.
    private const double LeastZerosInHighBytes = 0.6;
    private const double MostZerosInLowBytes = 0.1;

    /// <summary>Western text has its accents one or two at a time. A longer run is another script.</summary>
    private const int ShortestForeignRun = 3;

    private const byte LastAscii = 0x7F;

    private static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A byte-order mark outranks the caller's choice, since it cannot be there by accident.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head, Encoding? chosen) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when chosen is not null => chosen,
            _ when IsUtf16(head, highByte: 1) => Encoding.Unicode,
            _ when IsUtf16(head, highByte: 0) => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

    public static bool IsUtf8(Encoding encoding) => encoding.CodePage == Encoding.UTF8.CodePage;

    /// <summary>The rest of a stream in UTF-8, whatever it was saved in. A byte-order mark stays.</summary>
    public static Stream AsUtf8(Stream text, Encoding? chosen)
    {
        JoinedStream whole = JoinedStream.Peek(text, BytesSampled, out ReadOnlyMemory<byte> head);
        Encoding encoding = Detect(head.Span, chosen);
        return IsUtf8(encoding) ? whole : Encoding.CreateTranscodingStream(whole, encoding, Encoding.UTF8);
    }

    /// <summary>Bytes that are not UTF-8 come from a legacy code page, most often Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : Windows1252.GetString(text);

    /// <summary>Whether the text is neither UTF-8 nor western, so that <see cref="Decode"/> garbles it.</summary>
    public static bool IsForeignCodePage(ReadOnlySpan<byte> head)
    {
        while (true)
        {
            int start = head.IndexOfAnyExceptInRange((byte)0, LastAscii);
            int length = start < 0 ? -1 : head[start..].IndexOfAnyInRange((byte)0, LastAscii);
            if (length < 0)
            {
                // A run that reaches the end of the sample may be cut in the middle of a character.
                return false;
            }

            if (length >= ShortestForeignRun && !Utf8.IsValid(head.Slice(start, length)))
            {
                return true;
            }

            head = head[(start + length)..];
        }
    }

    /// <summary>Whether there are control characters that no text in a byte encoding has.</summary>
    public static bool HasControls(ReadOnlySpan<byte> head) =>
        head.TrimEnd((byte)0).ContainsAnyInRange((byte)0, (byte)8);

    private static bool IsUtf16(ReadOnlySpan<byte> head, int highByte) =>
        ShareOfZeros(head, highByte) > LeastZerosInHighBytes && ShareOfZeros(head, 1 - highByte) < MostZerosInLowBytes;

    private static double ShareOfZeros(ReadOnlySpan<byte> head, int placeInPair)
    {
        int pairs = Math.Min(head.Length, BytesSampled) / 2;
        int zeros = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            if (head[(2 * pair) + placeInPair] == 0)
            {
                zeros++;
            }
        }

        return (double)zeros / Math.Max(pairs, 1);
    }
}

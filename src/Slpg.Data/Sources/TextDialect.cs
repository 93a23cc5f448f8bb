using System.Text;
using System.Text.Unicode;
using CsvHelper;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Works out a text file's encoding and delimiter from its first bytes.</summary>
internal static class TextDialect
{
    private const int LinesSampled = 60;
    private const int CellsSampled = 200;

    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A byte-order mark outranks the caller's choice, since it cannot be there by accident.</summary>
    public static Encoding DetectEncoding(ReadOnlySpan<byte> head, Encoding? chosen) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when chosen is not null => chosen,
            _ when Zeros(head, 1) > 0.6 && Zeros(head, 0) < 0.1 => Encoding.Unicode,
            _ when Zeros(head, 0) > 0.6 && Zeros(head, 1) < 0.1 => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

    /// <summary>Bytes that are not UTF-8 come from a legacy code page, most often Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : Legacy.GetString(text);

    /// <summary>Western text has its accents one or two at a time. Longer runs are another script, which Windows-1252 garbles.</summary>
    public static bool IsForeignCodePage(ReadOnlySpan<byte> head)
    {
        for (int start; (start = head.IndexOfAnyInRange((byte)0x80, (byte)0xFF)) >= 0; )
        {
            head = head[start..];
            int length = head.IndexOfAnyInRange((byte)0, (byte)0x7F);
            if (length < 0 || (length >= 3 && !Utf8.IsValid(head[..length])))
            {
                return length >= 0;
            }

            head = head[length..];
        }

        return false;
    }

    /// <summary>The delimiter that a sep= line names, or else the one that cuts the lines into the most even, most numeric cells.</summary>
    public static char DetectDelimiter(string head)
    {
        if (
            head.AsSpan().TrimStart("\uFEFF\"")
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char named and < '\x7F' and not ('\r' or '\n'), ..]
        )
        {
            return named;
        }

        char[] present = [.. ",;\t|".Where(head.Contains)];
        return present.Length switch
        {
            0 => head.Contains(' ') && Plausibility(head, ' ') > 1.5 ? ' ' : ',',
            1 => present[0],
            _ => present.MaxBy(delimiter => Plausibility(head, delimiter)),
        };
    }

    private static double Plausibility(string head, char delimiter)
    {
        using CsvReader reader = CsvReader.FromText(
            head,
            new CsvReaderOptions
            {
                Separator = delimiter,
                HasHeader = false,
                TrimWhitespace = true,
            }
        );
        var lines = new List<(int Cells, double Numeric)>();
        while (lines.Count < LinesSampled && reader.Read())
        {
            CellKind[] kinds =
            [
                .. Enumerable
                    .Range(0, Math.Min(reader.FieldCount, CellsSampled))
                    .Select(i => CellText.Classify(reader.GetString(i), out _)),
            ];
            lines.Add(
                (
                    reader.FieldCount,
                    (double)kinds.Count(kind => kind.IsNumber()) / Math.Max(1, kinds.Count(kind => !kind.IsGap()))
                )
            );
        }

        int usual = lines.GroupBy(line => line.Cells).MaxBy(group => group.Count() + (group.Key > 1 ? 0.5 : 0))?.Key
            ?? 0;
        return usual < 2 ? 0 : lines.Average(line => (line.Cells == usual ? 1 : 0) + line.Numeric);
    }

    private static double Zeros(ReadOnlySpan<byte> head, int parity)
    {
        int pairs = Math.Min(head.Length / 2, 500),
            zeros = 0;
        for (int k = 0; k < pairs; k++)
        {
            zeros += head[(2 * k) + parity] == 0 ? 1 : 0;
        }

        return (double)zeros / Math.Max(pairs, 1);
    }
}

using CsvHelper;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Works out a text file's encoding and delimiter from its first bytes.</summary>
internal static class TextDialect
{
    private const int LinesSampled = 60;
    private const int CellsSampled = 200;

    public static System.Text.Encoding Legacy => TextEncoding.Windows1252;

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
}

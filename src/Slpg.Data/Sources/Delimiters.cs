using CsvHelper;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Works out from a text file's first lines what sets its cells apart.</summary>
internal static class Delimiters
{
    private const string Usual = ",;\t|";
    private const int LinesSampled = 60;
    private const int CellsSampled = 200;

    /// <summary>The delimiter that a first line such as sep=; names for Excel.</summary>
    public static char? NamedIn(string head)
    {
        const string Directive = "sep=";
        ReadOnlySpan<char> text = head.AsSpan().TrimStart('"');
        if (text.Length <= Directive.Length || !text.StartsWith(Directive, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        char named = text[Directive.Length];
        return named is < '\x7F' and not ('\r' or '\n') ? named : null;
    }

    /// <summary>The delimiter that cuts the lines into the most even, most numeric cells. It may be a space.</summary>
    public static char Guess(Input input)
    {
        string head = WithoutComments(input);
        char[] present = [.. Usual.Where(head.Contains)];
        if (present is [',', _, ..] && Array.Exists(present[1..], other => HoldsCommasInNumbers(input, other)))
        {
            present = present[1..];
        }

        char best = present.Length switch
        {
            0 when input.HasVeryLongLines && head.Contains(' ') => ' ',
            0 => ',',
            1 => present[0],
            _ => present.MaxBy(delimiter => Plausibility(head, delimiter)),
        };
        return head.Contains(' ') && AreSpacesLikelier(input, best) ? ' ' : best;
    }

    /// <summary>
    /// Whether a run of spaces is one break between cells. Otherwise each space is a delimiter, so that two in a row
    /// have an empty cell between them, as when pandas writes a gap.
    /// </summary>
    public static bool AreSpacesPadding(Input input)
    {
        if (input.HasVeryLongLines)
        {
            return input.HeadText.Contains("  ", StringComparison.Ordinal);
        }

        string[] lines = [.. input.HeadLines().Take(LinesSampled)];
        int firstData = Array.FindIndex(lines, line => new SpacedLine(line).IsData);
        if (firstData < 0)
        {
            return true;
        }

        string[] table = lines[Math.Max(0, firstData - 1)..];
        string top = table[0];
        bool isTopPadded = top.Contains("  ", StringComparison.Ordinal) || top[0] == ' ';
        bool areEven = table.All(line => SpacesOutsideQuotes(line) == SpacesOutsideQuotes(top));
        int wordsInTop = new SpacedLine(top).Count;
        bool hasGaps = table.Any(line => new SpacedLine(line).Count != wordsInTop);
        bool isPaddedAlike = !hasGaps && isTopPadded;
        return !areEven || isPaddedAlike || top[0] == '#';
    }

    /// <summary>The head after its opening comments, whose punctuation says nothing of the table.</summary>
    private static string WithoutComments(Input input)
    {
        if (!input.HeadText.StartsWith('#'))
        {
            return input.HeadText;
        }

        string[] lines = [.. input.HeadLines()];
        int firstRow = Array.FindIndex(lines, line => line[0] != '#');
        return firstRow < 0 ? input.HeadText : string.Join('\n', lines[firstRow..]);
    }

    /// <summary>
    /// Whether another delimiter is in most lines with commas, and leaves each comma inside a number. One column of
    /// decimal commas would otherwise cut as evenly at its commas, and into a greater share of numbers.
    /// </summary>
    private static bool HoldsCommasInNumbers(Input input, char delimiter)
    {
        bool Holds(string line) =>
            line.Contains(delimiter)
            && line.Split(delimiter).Take(CellsSampled).All(cell => !cell.Contains(',') || StartsAsNumber(cell));

        string[] lines = [.. input.HeadLines().Take(LinesSampled).Where(line => line.Contains(','))];
        return 2 * lines.Count(Holds) > lines.Length;
    }

    /// <summary>Such as 1,5 or "1,5 MiB".</summary>
    private static bool StartsAsNumber(string cell) =>
        cell.Trim(' ', '"').Split(' ', 2) is [string number, .. string[] unit]
        && IsNumber(number)
        && !unit.Any(text => text.Contains(','));

    private static int SpacesOutsideQuotes(string line) =>
        line.Split('"').Where((_, part) => part % 2 == 0).Sum(outside => outside.AsSpan().Count(' '));

    /// <summary>Only lines with digits count, and no comments, so that a title or a banner decides nothing.</summary>
    private static bool AreSpacesLikelier(Input input, char rival)
    {
        IEnumerable<string> uncommented = input.HeadLines().Where(line => line[0] != '#');
        string[] lines = [.. uncommented.Take(LinesSampled).Where(line => line.Any(char.IsAsciiDigit))];
        bool isRivalUsual = 2 * lines.Count(line => line.Contains(rival)) > lines.Length;
        if (isRivalUsual && !(rival == ',' && lines.All(HasOnlyCommasInNumbers)))
        {
            return false;
        }

        SpacedLine[] spaced = Array.ConvertAll(lines, line => new SpacedLine(line));
        if (isRivalUsual)
        {
            return 2 * spaced.Count(line => line.Numbers > 1) > lines.Length;
        }

        // One number and one word make a single column such as "12 €", unless they are padded apart.
        int rows = spaced.Count(line => line.Numbers > 1 || (line.Numbers == 1 && line.IsPadded));
        int rivalRows = lines.Count(line => line.Contains(rival) && line.Split(rival).Any(IsNumber));
        return rows > rivalRows && 3 * rows >= lines.Length;
    }

    /// <summary>Whether a line's commas could all be decimal or thousands marks, between spaces.</summary>
    private static bool HasOnlyCommasInNumbers(string line) =>
        line.Split(' ', '\t').All(word => !word.Contains(',') || (!word.EndsWith(',') && IsNumber(word)));

    private static bool IsNumber(string cell) => CellText.Classify(cell, out _).IsNumber();

    /// <summary>From 0 to 2: the share of lines with the usual number of cells, plus the share of numbers.</summary>
    private static double Plausibility(string head, char delimiter)
    {
        var dialect = new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            TrimWhitespace = true,
        };
        using CsvReader reader = CsvReader.FromText(head, dialect);
        var lines = new List<(int Cells, double NumericShare)>();
        while (lines.Count < LinesSampled && reader.Read())
        {
            lines.Add((reader.FieldCount, NumericShare(reader)));
        }

        // In a tie, lines that were split outrank lines that were not.
        var byCells = lines.GroupBy(line => line.Cells);
        int usualCells = byCells.MaxBy(group => (group.Count(), IsSplit: group.Key > 1))?.Key ?? 0;
        if (usualCells < 2)
        {
            return 0;
        }

        return lines.Average(line => (line.Cells == usualCells ? 1 : 0) + line.NumericShare);
    }

    private static double NumericShare(CsvReader reader)
    {
        IEnumerable<int> columns = Enumerable.Range(0, Math.Min(reader.FieldCount, CellsSampled));
        CellKind[] kinds = [.. columns.Select(i => CellText.Classify(reader.GetString(i), out _))];
        int filled = kinds.Count(kind => !kind.IsGap());
        return (double)kinds.Count(kind => kind.IsNumber()) / Math.Max(1, filled);
    }
}

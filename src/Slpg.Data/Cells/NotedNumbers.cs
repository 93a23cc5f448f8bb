using System.Text.RegularExpressions;

namespace Slpg.Data.Cells;

/// <summary>
/// Cells that hold a number and say something about it: that it is a limit, as in &lt;0.05, or a flag or a word, as in
/// "45.0 b" and "(7) lively". They are read only if the user says how. Taking them for gaps would drop the extremes.
/// </summary>
internal static partial class NotedNumbers
{
    /// <summary>Whether a cell is a number, or a number with a unit or a note.</summary>
    public static bool HoldsValue(this RawRow row, int column) =>
        row[column].IsNumber()
        || (row[column] == CellKind.Text && (Quantity.In(row, column) is not null || Split(row.Text(column)).Success));

    /// <summary>What to do about a cell of this kind, or null for any other text.</summary>
    public static string? Advice(string text)
    {
        Match cell = Split(text);
        if (!cell.Success)
        {
            return null;
        }

        if (cell.Groups["side"].Success)
        {
            return $"It gives a detection limit. {Setting.BelowLimit} 0.5 counts a value below one as half of it, "
                + "and a value above one as the limit.";
        }

        string strip = $"{Setting.StripNote} reads the number alone";
        return cell.Groups["bracket"].Success
            ? $"It looks like a point on a scale. {strip}. Or list all of each scale's points in order, "
                + $"as in {Setting.AnswerScale} '(1) low',2,'(3) high'."
            : $"If '{cell.Groups["note"]}' is a flag or a remark, {strip}.";
    }

    /// <summary>
    /// Rewrites the columns of a sample that have plain numbers too, since the others may be labels or have units.
    /// </summary>
    public static void RewriteSample(List<RawRow> sample, ReadOptions options)
    {
        if (options is { BelowLimit: null, StripNote: false })
        {
            return;
        }

        // Zero needs no unit, so it shows nothing.
        bool HasPlainNumber(int i) => sample.Exists(row => row[i].IsNumber() && row.Values[i] != 0);
        bool HasLimit(int i) => sample.Exists(row => row[i] == CellKind.Text && row.Text(i) is ['<' or '>', ..]);

        IEnumerable<int> all = Enumerable.Range(0, sample.Max(row => row.Count));
        int[] columns = [.. all.Where(i => HasPlainNumber(i) || HasLimit(i))];
        foreach (RawRow row in sample)
        {
            Rewrite(row, columns, options);
        }
    }

    /// <summary>Turns the cells of some columns into numbers, as far as the options ask for it.</summary>
    public static void Rewrite(RawRow row, int[] columns, ReadOptions options)
    {
        if (options is { BelowLimit: null, StripNote: false })
        {
            return;
        }

        foreach (int column in columns)
        {
            if (column >= 0 && row[column] == CellKind.Text)
            {
                Rewrite(row, column, options);
            }
        }
    }

    private static void Rewrite(RawRow row, int column, ReadOptions options)
    {
        string text = row.Text(column);
        Match cell = Split(text);
        double? factor = cell.Groups["side"].Value switch
        {
            "<" or "≤" => options.BelowLimit,
            ">" or "≥" => options.BelowLimit is null ? null : 1,

            // The K of 1.2 K is part of the number.
            _ => cell.Success && options.StripNote && Units.Multiple(cell.Groups["note"].Value) is null ? 1 : null,
        };
        CellKind kind = CellText.Classify(cell.Groups["number"].Value, out double value);
        if (factor is not null && kind.IsNumber())
        {
            row.Set(column, kind, text);
            row.Values[column] = factor.Value * value;
        }
    }

    private static Match Split(string text) =>
        text is [(>= '0' and <= '9') or '-' or '(' or '<' or '>' or '≤' or '≥', ..] ? Form().Match(text) : Match.Empty;

    [GeneratedRegex(
        """
            ^( (?<side>[<>≤≥]) =? \s* (?<number>[0-9]*[.,]?[0-9]+ ([eE]-?[0-9]+)?)
             | (?<bracket>\() (?<number>-?[0-9]+) \) \s* (?<note>\p{L}\D*)
             | (?<number>-?[0-9]+ ([.,][0-9]+)*) (\s+ | (?=[*†‡])) (?<note>[^\d\s]\D*)
             )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}

using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>A lone column of decimal commas, such as 3,14, splits at the commas like two columns of integers.</summary>
internal static class SplitDecimals
{
    /// <summary>Refuses or warns if a grid without a header may be such a column.</summary>
    public static void Check(IGridSink sink, List<RawRow> rows)
    {
        Origin origin = rows[0].Origin;
        bool wasGuessed = origin.Delimiter == ',' && sink.Options.Delimiter is null;
        if (!wasGuessed || !rows.TrueForAll(MayBeOneNumber) || !rows.Exists(row => row.Count == 2))
        {
            return;
        }

        string doubt =
            $"{origin.Source} has no header, and may be one column with decimal commas or two columns of integers.";
        string remedy = $"Give {Setting.Delimiter} ';' for one column, or {Setting.Delimiter} ',' for two.";
        bool cultureHasComma = sink.Options.Culture?.NumberFormat.NumberDecimalSeparator == ",";
        if (cultureHasComma || rows.Exists(IsUnlikeTwoIntegers))
        {
            throw new SlpgException("AmbiguousNumber", $"{doubt} {remedy}");
        }

        sink.Warn($"{doubt} It is read as two. {remedy}");
    }

    private static bool MayBeOneNumber(RawRow row)
    {
        bool HasDecimals() => row[1] == CellKind.Number && row.Text(1).All(char.IsAsciiDigit);
        return row[0] == CellKind.Number && (row.Count == 1 || (row.Count == 2 && HasDecimals()));
    }

    /// <summary>Such as 3,05 or -0,5, or a whole number with no comma.</summary>
    private static bool IsUnlikeTwoIntegers(RawRow row) =>
        row.Count == 1 || row.Text(0) == "-0" || row.Text(1) is ['0', _, ..];
}

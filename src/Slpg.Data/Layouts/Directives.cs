using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>Lines that a format puts around its table, and that are never a header or data.</summary>
internal static class Directives
{
    private static readonly string[] Beginnings =
    [
        // The rows' .NET type, and Excel's choice of delimiter.
        "#TYPE ",
        "sep=",
        // InfluxDB's annotations.
        "#group",
        "#datatype",
        "#default",
        // A GEO series matrix describes the study in lines as wide as its table.
        "!Series_",
        "!Sample_",
    ];

    /// <summary>Whether a line says that the settings above it end, as ***End_of_Header*** and [Data] do.</summary>
    public static bool EndsPreamble(RawRow row)
    {
        if (row.Width != 1 || row[0] != CellKind.Text)
        {
            return false;
        }

        string text = row.Text(0).ToUpperInvariant();
        return text is "[DATA]" || string.Concat(text.Where(char.IsLetter)) is "ENDOFHEADER" or "ENDHEADER";
    }

    public static bool Is(RawRow row)
    {
        if (row[0] != CellKind.Text || row.StoredText(0) is not ['#' or '!' or 's' or 'S', ..] text)
        {
            return false;
        }

        return Array.Exists(Beginnings, start => text.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }
}

using System.Globalization;

namespace Slpg.KohnSham.Xyz;

/// <summary>Numbers as the programs that write XYZ files spell them.</summary>
internal static class Numbers
{
    /// <summary>In ångström. No cell that could be computed comes near it.</summary>
    private const double FarthestCoordinate = 1e6;

    private static readonly (string Theirs, string Ours)[] Spellings =
    [
        (",", "."), // No number here reaches a thousand, so a comma can only be a decimal mark.
        ("D", "e"), // Fortran's exponent, in either case.
        ("*^", "e"), // Mathematica's exponent.
        ("\u2212", "-"), // The minus sign of text that was copied from a paper.
    ];

    public static string[] Split(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>NaN if the text is not a number.</summary>
    public static double Parse(string text)
    {
        foreach ((string theirs, string ours) in Spellings)
        {
            text = text.Replace(theirs, ours, StringComparison.OrdinalIgnoreCase);
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber ? value : double.NaN;
    }

    public static double Coordinate(string text, string place)
    {
        double value = Parse(text);
        if (!(Math.Abs(value) < FarthestCoordinate))
        {
            throw Frame.Invalid($"'{text}' in {place} is not a coordinate. Give a number in ångström.");
        }

        return value;
    }
}

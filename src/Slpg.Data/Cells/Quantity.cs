namespace Slpg.Data.Cells;

/// <summary>
/// A number followed by a unit, such as 694 MiB, 19ms or 27 °C. On its own such a cell is text, since 400 nm may be a
/// heading and 2B a seat. Only its column can show that it is a measurement.
/// </summary>
/// <param name="IsTerse">Whether the unit is one letter that touches the digits, as in 20G or 2B.</param>
internal readonly record struct Quantity(CellKind Kind, double Value, string Unit, bool IsTerse)
{
    /// <summary>Long enough for "requests/min", and too short for most phrases.</summary>
    private const int LongestUnit = 12;

    /// <summary>Null unless the cell is text of that form.</summary>
    public static Quantity? In(RawRow row, int column) => row[column] == CellKind.Text ? Parse(row.Text(column)) : null;

    /// <summary>Turns a cell of that form into a number with a unit, and says whether it was one.</summary>
    public static bool Rewrite(RawRow row, int column)
    {
        if (In(row, column) is not { } quantity)
        {
            return false;
        }

        row.Set(column, quantity.Kind, row.Text(column));
        row.Values[column] = quantity.Value;
        row.SetUnit(column, quantity.Unit);
        return true;
    }

    private static Quantity? Parse(string text)
    {
        int numberLength = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        ReadOnlySpan<char> suffix = text.AsSpan(numberLength).TrimStart();
        if (numberLength == 0 || suffix.Length is 0 or > LongestUnit || char.IsLetter(text[0]))
        {
            return null;
        }

        CellKind kind = CellText.Classify(text[..numberLength], out double value, out string? symbol);
        if (!kind.IsNumber() || symbol is not null)
        {
            return null;
        }

        // Grafana writes 1,200 operations a second as 1.2K ops/s.
        if (text.AsSpan(numberLength) is [char multiple, ' ', _, ..] && "KMBT".IndexOf(multiple) is >= 0 and int rung)
        {
            string counted = suffix[2..].ToString();
            double scaled = value * Math.Pow(1000, rung + 1);
            return counted.All(CanBeInUnit) ? new Quantity(kind, scaled, counted, IsTerse: false) : null;
        }

        bool isSpaced = numberLength + suffix.Length < text.Length;
        bool isTerse = !isSpaced && suffix.Length == 1 && char.IsLetter(suffix[0]);
        string unit = isTerse ? SpelledOut(suffix[0]) : suffix.ToString();
        bool isUnit = Units.IsKnown(unit) || (isSpaced && unit.All(CanBeInUnit));
        return isUnit ? new Quantity(kind, value, unit, isTerse) : null;
    }

    /// <summary>df, du, top and iostat write powers of 1,024 as one letter.</summary>
    private static string SpelledOut(char letter) =>
        letter is 'k' or 'K' or 'M' or 'G' or 'T' or 'P' ? $"{char.ToUpperInvariant(letter)}i" : $"{letter}";

    private static bool CanBeInUnit(char c) => char.IsLetter(c) || c is '/' or '°' or '²' or '³' or '·';
}

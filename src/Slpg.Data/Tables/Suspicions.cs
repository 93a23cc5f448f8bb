using System.Text.RegularExpressions;
using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>Looks over a sample for columns that can be read, but probably do not mean what they would be read as.</summary>
internal static partial class Suspicions
{
    /// <summary>Named like a date, or a first variable that only rises and is named like an index or has the size of an Excel or Unix date.</summary>
    public static void WarnOfIndexes(Table table, List<RawRow> sample, string[] names, int[] variables)
    {
        foreach (int i in table.Options is { Required: null, Property: [] } ? variables.Take(3) : [])
        {
            string name = names[i].ToUpperInvariant();
            bool rises =
                i == variables[0]
                && sample.Count >= 5
                && sample.TrueForAll(row => row[i].IsNumber())
                && sample.Zip(sample.Skip(1)).All(pair => pair.Second.Values[i] > pair.First.Values[i]);
            if (
                name is "DATE" or "DATUM" or "DATETIME" or "TIMESTAMP"
                || (
                    rises
                    && (
                        name is "ID" or "INDEX" or "ROW" or "NO" or "NR" or "#" or "SAMPLE" or "TIME" or "DAY" or "YEAR"
                        || name.EndsWith("_ID", StringComparison.Ordinal)
                    )
                )
                || (
                    rises
                    && sample.TrueForAll(row =>
                        row.Values[i] is (> 36_000 and < 60_000) or (> 1.2e9 and < 3e9) or (> 1.2e12 and < 3e12)
                    )
                )
            )
            {
                table.Warn(
                    $"'{names[i]}' looks like a row number or a date, but is read as a variable. If it is not one, use -Label '{names[i]}'."
                );
            }
        }
    }

    public static bool IsNumberWithUnit(string text) => NumberWithUnit().IsMatch(text);

    /// <summary>50% beside 0.5, or $5 beside ¥500, are not on one scale.</summary>
    public static void RequireOneUnit(List<RawRow> sample, int[] variables, NumberConverter converter)
    {
        static char Unit(RawRow row, int i) =>
            row.StoredText(i)
                ?.FirstOrDefault(c =>
                    c == '%' || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.CurrencySymbol
                )
            ?? '\0';
        List<RawRow> decorated = sample.FindAll(row => row.HasStoredText);
        foreach (int i in decorated.Count > 0 ? variables : [])
        {
            if (
                decorated.Find(row => row[i].IsNumber() && Unit(row, i) != '\0') is { } first
                && Unit(first, i) is char unit
                && sample.Find(row =>
                    row[i].IsNumber()
                    && row.Values[i] != 0
                    && Unit(row, i) != unit
                    && (unit == '%' || Unit(row, i) != '\0')
                )
                    is { } other
            )
            {
                throw converter.Fault(
                    "MixedUnits",
                    first,
                    i,
                    $"is not in the same unit as '{other.Text(i)}' in {other.Place}. Write the whole column one way."
                );
            }
        }
    }

    [GeneratedRegex(@"^-?\d+([.,]\d+ ?| )\p{L}[\p{L}/]{0,5}$", RegexOptions.CultureInvariant)]
    private static partial Regex NumberWithUnit();
}

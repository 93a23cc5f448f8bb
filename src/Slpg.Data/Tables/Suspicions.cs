using System.Globalization;
using System.Text.RegularExpressions;
using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>Looks for columns that can be read, but probably do not mean what they would be read as.</summary>
internal static partial class Suspicions
{
    /// <summary>An id or a date stands at the left of a table.</summary>
    private const int LeadingVariables = 3;

    /// <summary>Fewer rows than this often rise by chance.</summary>
    private const int FewestRisingRows = 5;

    private const char NoSymbol = '\0';

    private static readonly string[] DateNames = ["DATE", "DATUM", "DATETIME", "TIMESTAMP"];
    private static readonly string[] IndexNames =
    [
        "ID",
        "INDEX",
        "ROW",
        "NO",
        "NR",
        "#",
        "SAMPLE",
        "TIME",
        "DAY",
        "YEAR",
    ];

    /// <summary>Warns of a variable that is named like a date, or of a first one that looks like an index.</summary>
    public static void WarnOfIndexes(Table table, List<RawRow> sample, string[] names, int[] variables)
    {
        bool wereChosen = table.Options.Required is not null || table.Options.Property.Length > 0;
        if (wereChosen)
        {
            return;
        }

        foreach (int i in variables.Take(LeadingVariables))
        {
            string name = names[i].ToUpperInvariant();
            if (DateNames.Contains(name) || (i == variables[0] && IsLikeIndex(sample, i, name)))
            {
                table.Warn(
                    $"'{names[i]}' looks like a row number or a date, but is read as a variable. "
                        + $"If it is not one, use {Setting.Label} '{names[i]}'."
                );
            }
        }
    }

    public static bool IsNumberWithUnit(string text) => NumberWithUnit().IsMatch(text);

    /// <summary>50% beside 0.5, or $5 beside ¥500, are not on one scale.</summary>
    public static void RequireOneUnit(List<RawRow> sample, int[] variables, CellFaults faults)
    {
        List<RawRow> decorated = sample.FindAll(row => row.HasStoredText);
        if (decorated.Count == 0)
        {
            return;
        }

        foreach (int i in variables)
        {
            RawRow? first = decorated.Find(row => row[i].IsNumber() && Symbol(row, i) != NoSymbol);
            RawRow? other = first is null ? null : sample.Find(row => IsOnOtherScale(row, i, Symbol(first, i)));
            if (other is not null)
            {
                throw faults.MixedUnits(first!, i, other);
            }
        }
    }

    private static bool IsLikeIndex(List<RawRow> sample, int column, string name)
    {
        if (sample.Count < FewestRisingRows || !sample.TrueForAll(row => row[column].IsNumber()))
        {
            return false;
        }

        double[] values = [.. sample.Select(row => row.Values[column])];
        bool rises = values.Zip(values.Skip(1)).All(pair => pair.Second > pair.First);
        bool isNamedSo = IndexNames.Contains(name) || name.EndsWith("_ID", StringComparison.Ordinal);
        return rises && (isNamedSo || Array.TrueForAll(values, HasSizeOfDate));
    }

    /// <summary>From about 2000 to 2065, as Excel's days or as Unix seconds or milliseconds.</summary>
    private static bool HasSizeOfDate(double value) =>
        value is (> 36_000 and < 60_000) or (> 1.2e9 and < 3e9) or (> 1.2e12 and < 3e12);

    /// <summary>Zero is the same in every unit, and a ledger often marks only some of its amounts.</summary>
    private static bool IsOnOtherScale(RawRow row, int column, char symbol)
    {
        if (!row[column].IsNumber() || row.Values[column] == 0)
        {
            return false;
        }

        char own = Symbol(row, column);
        return own != symbol && (symbol == '%' || own != NoSymbol);
    }

    private static char Symbol(RawRow row, int column)
    {
        static bool IsSymbol(char c) => c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;
        return row.StoredText(column)?.FirstOrDefault(IsSymbol) ?? NoSymbol;
    }

    [GeneratedRegex(@"^-?\d+([.,]\d+ ?| )\p{L}[\p{L}/]{0,5}$", RegexOptions.CultureInvariant)]
    private static partial Regex NumberWithUnit();
}

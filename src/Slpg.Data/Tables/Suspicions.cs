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

    /// <summary>A column that counts up in ones for so long is a counter, whatever it is called.</summary>
    private const int FewestCountingRows = 12;

    /// <summary>A question seldom offers more options than this.</summary>
    private const int MostOptions = 20;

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

    /// <summary>Warns of a variable that is named like a date, or that looks like an index.</summary>
    public static void WarnOfIndexes(Table table, List<RawRow> sample, string[] names, int[] variables, bool hasLabel)
    {
        bool wereChosen = table.Options.Required is not null || table.Options.Property.Length > 0;
        if (wereChosen)
        {
            return;
        }

        foreach (int i in variables.Take(LeadingVariables))
        {
            string name = names[i].ToUpperInvariant();
            if (DateNames.Contains(name) || IsLikeIndex(sample, i, name, isFirst: i == variables[0]))
            {
                Setting remedy = hasLabel && !DateNames.Contains(name) ? Setting.ExcludeProperty : Setting.Label;
                table.Warn(
                    $"'{names[i]}' looks like a row number or a date, but is read as a variable. "
                        + $"If it is not one, use {remedy} '{names[i]}'."
                );
            }
        }
    }

    /// <summary>
    /// A survey joins the options that were ticked with commas, so 1,3 may be two answers and not 1.3.
    /// </summary>
    public static void WarnOfMultipleChoice(Table table, List<RawRow> sample, string[] names, int[] variables)
    {
        if (table.Options.Culture is not null || !sample.Exists(row => row.Has(CellKind.Comma)))
        {
            return;
        }

        int[] withCommas = Array.FindAll(variables, i => sample.Exists(row => row[i] == CellKind.Comma));
        if (Array.TrueForAll(withCommas, i => HoldsChoices(sample, i)) && withCommas.Length > 0)
        {
            RawRow example = sample.Find(row => row[withCommas[0]] == CellKind.Comma)!;
            table.Warn(
                $"{Wording.List(withCommas.Select(i => names[i]))} may hold multiple-choice answers, but "
                    + $"'{example.Text(withCommas[0])}' in {example.Place} is read as a decimal. If it is a list, use "
                    + $"{Setting.ExcludeProperty}. If not, {Setting.Culture} de-DE confirms the decimal comma."
            );
        }
    }

    /// <summary>Whether text is like "1,2,4" or "1;3".</summary>
    public static bool IsListOfChoices(string text) => text.Length > 2 && IsChoice(text.Replace(';', ','));

    public static bool IsNumberWithUnit(string text) => NumberWithUnit().IsMatch(text);

    /// <summary>Whether every cell is one option's number, or two in rising order. Halves are likelier marks.</summary>
    private static bool HoldsChoices(List<RawRow> sample, int column)
    {
        string[] cells = [.. sample.Where(row => !row[column].IsGap()).Select(row => row.Text(column))];
        bool areHalves = cells.All(cell => !cell.Contains(',') || cell.EndsWith(",5", StringComparison.Ordinal));
        bool isContinental = sample[0].Origin.DistrustsPoints;
        return cells.All(IsChoice) && !(areHalves && isContinental);
    }

    private static bool IsChoice(string cell)
    {
        int[] options = Array.ConvertAll(cell.Split(','), part => int.TryParse(part, out int option) ? option : 0);
        bool rise = options.Zip(options.Skip(1)).All(pair => pair.First < pair.Second);
        return rise && options.All(option => option is >= 1 and <= MostOptions);
    }

    private static bool IsLikeIndex(List<RawRow> sample, int column, string name, bool isFirst)
    {
        if (sample.Count < FewestRisingRows || !sample.TrueForAll(row => row[column].IsNumber()))
        {
            return false;
        }

        for (int k = 1; k < sample.Count; k++)
        {
            if (sample[k].Values[column] <= sample[k - 1].Values[column])
            {
                return false;
            }
        }

        bool isNamedSo = IndexNames.Contains(name) || name.EndsWith("_ID", StringComparison.Ordinal);
        bool counts =
            sample.Count >= FewestCountingRows
            && sample[^1].Values[column] - sample[0].Values[column] == sample.Count - 1;
        return counts || (isFirst && (isNamedSo || sample.TrueForAll(row => HasSizeOfDate(row.Values[column]))));
    }

    /// <summary>From about 2000 to 2065, as Excel's days or as Unix seconds or milliseconds.</summary>
    private static bool HasSizeOfDate(double value) =>
        value is (> 36_000 and < 60_000) or (> 1.2e9 and < 3e9) or (> 1.2e12 and < 3e12);

    [GeneratedRegex(@"^-?\d+([.,]\d+ ?| )\p{L}[\p{L}/]{0,5}$", RegexOptions.CultureInvariant)]
    private static partial Regex NumberWithUnit();
}

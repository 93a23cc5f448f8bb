using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>
/// The errors for a cell that cannot be read. Each quotes the cell, and gives its place and its column.
/// </summary>
internal sealed class CellFaults(string[] names)
{
    private const int LongestQuotation = 60;
    private const int WordsShown = 11;

    public SlpgException StrayNumber(RawRow row, int column) =>
        Fault(
            "ExtraCell",
            row,
            column,
            $"is in a column that has no name or that the first file lacks. "
                + $"Remove it, or use {Setting.ExcludeProperty}."
        );

    public SlpgException StrayWord(RawRow row, int column)
    {
        if (NotedNumbers.Advice(row.Text(column)) is { } advice)
        {
            return Fault("NotANumber", row, column, $"is not a number. {advice}");
        }

        string remedy = Suspicions.IsListOfChoices(row.Text(column))
            ? "It looks like a multiple-choice answer. Export a column for each option, "
            : $"Correct it, count it as missing with {Setting.MissingValue}, ";
        string problem = $"is not a number. {remedy}or leave the column out with {Setting.ExcludeProperty}.";
        return Fault("NotANumber", row, column, problem);
    }

    public SlpgException OffScale(RawRow row, int column, IEnumerable<string> words, bool isTraining)
    {
        string otherwise = isTraining
            ? $"add it to {Setting.AnswerScale}, or leave the column out with {Setting.ExcludeProperty}"
            : "or fit again with a scale that has it";
        return Fault(
            "NotOnScale",
            row,
            column,
            $"is not on that column's scale: {Wording.List(words, WordsShown)}. "
                + $"Correct it, count it as missing with {Setting.MissingValue}, {otherwise}."
        );
    }

    public SlpgException Infinite(RawRow row, int column) =>
        Fault(
            "NotFinite",
            row,
            column,
            UncalculatedFormula.IsIn(row, column)
                ? UncalculatedFormula.Problem
                : $"is infinite. Correct it, or count it as missing with {Setting.MissingValue}."
        );

    public SlpgException Ambiguous(RawRow row, int column)
    {
        string mark = row[column] == CellKind.MaybeComma ? "comma" : "point";
        return Fault(
            "AmbiguousNumber",
            row,
            column,
            $"can be read two ways: the {mark} may be a decimal or a thousands mark. "
                + $"Settle it with {Setting.Culture}, such as {Setting.Culture} en-US or {Setting.Culture} de-DE."
        );
    }

    public SlpgException OtherDecimalMark(RawRow row, int column, string? culture)
    {
        string problem = culture is null
            ? "has a different decimal mark from the rest of its column. "
                + $"Correct it, or if the others hold thousands marks, give {Setting.Culture}."
            : $"is not written as {Setting.Culture} {culture} writes numbers. "
                + $"Correct it, or give another {Setting.Culture}.";
        return Fault("MixedDecimalMarks", row, column, problem);
    }

    public SlpgException MixedUnits(RawRow row, int column, RawRow other)
    {
        string place = $"'{other.Text(column)}' in {other.PlaceOf(column)}";
        string remedy = $"the whole column one way, or leave it out with {Setting.ExcludeProperty}.";
        string? advice = other.Unit(column) is null ? NotedNumbers.Advice(row.Text(column)) : null;
        string problem = advice is null
            ? $"is not in the same unit as {place}. Write {remedy}"
            : $"has letters that {place} lacks. {advice} If it is a unit, write {remedy}";
        return Fault("MixedUnits", row, column, problem);
    }

    public SlpgException OtherUnit(RawRow row, int column, string unit) =>
        Fault(
            "MixedUnits",
            row,
            column,
            $"cannot be converted to {unit}, the unit that this variable already has. Export it in {unit}."
        );

    private SlpgException Fault(string id, RawRow row, int column, string problem)
    {
        string text = row.Text(column);
        string quotation = text.Length > LongestQuotation ? text[..LongestQuotation] + "..." : text;
        string place = row.Origin.ColumnPlace is { } placeOfColumn
            ? $"{placeOfColumn(column)}, {row.Origin.Unit} {row.Number}, variable"
            : $"{row.PlaceOf(column)}, column";
        return new SlpgException(id, $"'{quotation}' in {place} '{names[column]}', {problem}");
    }
}

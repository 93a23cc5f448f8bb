using OxyPlot;
using Slpg.Data.Cells;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Reports.Charts;

/// <summary>Sorts rows into coloured groups by one column's answers, or by ranges if it has many numbers.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Cells">Each row's text in it, or null if it has none.</param>
internal sealed record Colouring(string Column, IReadOnlyList<string?> Cells)
{
    private const string GapName = "(no value)";

    /// <summary>Five steps of the viridis scale, which reads as ordered even in grey.</summary>
    private static readonly string[] Ramp = ["#440154", "#3B528B", "#21918C", "#5EC962", "#E5C700"];

    private static readonly OxyColor OtherColour = OxyColor.Parse("#8C8C8C");
    private static readonly OxyColor GapColour = OxyColor.Parse("#CCCCCC");

    /// <summary>The scale that the column's answers are on, if the model has one for it.</summary>
    public AnswerScale? Scale { get; init; }

    /// <summary>Answers that the model has a scale for are coloured in its order.</summary>
    public static Colouring For(Model model, string column, IReadOnlyList<string?> cells)
    {
        string? stored = new Recipe(model.Preparation).Scales().GetValueOrDefault(column);
        return new Colouring(column, cells) { Scale = stored is null ? null : AnswerScale.FromStored(stored) };
    }

    /// <summary>Every row is in exactly one group.</summary>
    public Group[] Groups(int colours, Func<int, OxyColor> colour)
    {
        Cell[] cells = [.. Cells.Select(Cell.Of)];

        // A data set holds the answers' numbers, and not their words.
        if (Scale is not null && Array.Exists(cells, cell => cell.Kind.IsWord()))
        {
            return [.. ByScale(cells, Scale).Where(group => group.Rows.Length > 0)];
        }

        Cell[] given = Array.FindAll(cells, cell => !cell.Kind.IsGap());
        IGrouping<string, Cell>[] answers = [.. given.GroupBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase)];
        bool areNumbers = Array.TrueForAll(given, cell => cell.Kind.IsNumber());
        IEnumerable<Group> groups =
            areNumbers && answers.Length > colours ? ByRange(given) : ByAnswer(answers, areNumbers, colours, colour);
        var gaps = new Group(GapName, GapColour, RowsOf(cells.Where(cell => cell.Kind.IsGap())));
        return [.. groups.Append(gaps).Where(group => group.Rows.Length > 0)];
    }

    private static int[] RowsOf(IEnumerable<Cell> cells) => [.. cells.Select(cell => cell.Row).Order()];

    /// <summary>In the scale's order, along the ramp. A scored row's answer can be off it only as a gap.</summary>
    private static IEnumerable<Group> ByScale(Cell[] cells, AnswerScale scale)
    {
        string[] words = [.. scale.Words];
        IList<OxyColor> colours = OxyPalette.Interpolate(words.Length, [.. Ramp.Select(OxyColor.Parse)]).Colors;
        ILookup<string, Cell> byWord = cells.ToLookup(cell => AnswerScale.Tidy(cell.Text), Names.Comparer);
        var gaps = new Group(GapName, GapColour, RowsOf(cells.Where(cell => !scale.Has(cell.Text))));
        return words.Select((word, k) => new Group(word, colours[k], RowsOf(byWord[word]))).Append(gaps);
    }

    /// <summary>If there are more answers than colours, the rarest share one.</summary>
    private static IEnumerable<Group> ByAnswer(
        IGrouping<string, Cell>[] answers,
        bool areNumbers,
        int colours,
        Func<int, OxyColor> colour
    )
    {
        int named = answers.Length <= colours ? answers.Length : colours - 1;
        IGrouping<string, Cell>[] commonestFirst = [.. answers.OrderByDescending(answer => answer.Count())];
        var others = new Group(
            Wording.Count(answers.Length - named, "other"),
            OtherColour,
            RowsOf(commonestFirst.Skip(named).SelectMany(answer => answer))
        );
        return commonestFirst
            .Take(named)
            .OrderBy(answer => areNumbers ? answer.First().Value : 0)
            .ThenBy(answer => answer.Key, StringComparer.OrdinalIgnoreCase)
            .Select((answer, k) => new Group(answer.Key, colour(k), RowsOf(answer)) { IsOneAnswer = true })
            .Append(others);
    }

    /// <summary>Ranges with about as many rows each. Equal values always share one.</summary>
    private static IEnumerable<Group> ByRange(Cell[] cells)
    {
        Cell[] sorted = [.. cells.OrderBy(cell => cell.Value)];
        double[] starts =
        [
            .. Enumerable.Range(1, Ramp.Length - 1).Select(k => sorted[k * sorted.Length / Ramp.Length].Value),
        ];
        foreach (IGrouping<int, Cell> range in sorted.GroupBy(cell => starts.Count(start => cell.Value > start)))
        {
            string lowest = range.First().ShortText;
            string highest = range.Last().ShortText;
            string name = lowest == highest ? lowest : $"{lowest} to {highest}";
            yield return new Group(name, OxyColor.Parse(Ramp[range.Key]), RowsOf(range));
        }
    }

    /// <param name="Rows">Positions among the cells, in order.</param>
    internal sealed record Group(string Name, OxyColor Colour, int[] Rows)
    {
        /// <summary>Whether the rows share one answer, and are not a range or the rest.</summary>
        public bool IsOneAnswer { get; init; }
    }

    private sealed record Cell(int Row, string Text, CellKind Kind, double Value)
    {
        private const int LongestNumber = 12;

        public string ShortText => Text.Length <= LongestNumber ? Text : Invariant($"{Value:G5}");

        public static Cell Of(string? text, int row)
        {
            CellKind kind = CellText.Classify(text ?? "", out double value);

            // As a group's name, "None" is an answer like any other.
            bool isNone = "None".Equals(text, StringComparison.OrdinalIgnoreCase);
            return new Cell(row, text ?? "", isNone ? CellKind.Text : kind, value);
        }
    }
}

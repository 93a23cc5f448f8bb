using Slpg.Data.Cells;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>Finds the columns of one source that use a scale, and turns their words into numbers.</summary>
internal sealed class ScaleColumns
{
    private readonly AnswerBook book;
    private readonly string[] names;
    private readonly AnswerScale?[] scales;

    /// <summary>Columns that have been empty so far, whose first answer shows whether they use a scale.</summary>
    private readonly List<int> undecided = [];

    /// <param name="table">The table that the source is read into.</param>
    /// <param name="names">The names of the source's columns.</param>
    /// <param name="candidates">The columns that may use a scale.</param>
    /// <param name="sample">The source's first rows.</param>
    public ScaleColumns(Table table, string[] names, IEnumerable<int> candidates, List<RawRow> sample)
    {
        book = table.Answers;
        this.names = names;
        scales = new AnswerScale?[names.Length];
        Dictionary<string, string> done = table.AlreadyDone.Scales();
        book.ScalesDone.UnionWith(done.Values);
        foreach (int column in candidates)
        {
            if (done.TryGetValue(names[column], out string? stored))
            {
                RequireSameScale(names[column], stored);
            }
            else if (book.Scales.TryGetValue(names[column], out AnswerScale? known))
            {
                scales[column] = known;
            }
            else if (book.Offered.Length > 0)
            {
                Decide(column, sample);
            }
        }
    }

    public bool Includes(int column) => column < scales.Length && scales[column] is not null;

    /// <summary>Gives each answer its number. The cell keeps its text.</summary>
    /// <param name="row">Changed in place.</param>
    /// <param name="isSample">Whether the row is going to come again, so that its faults can wait.</param>
    public void Rewrite(RawRow row, bool isSample)
    {
        DecideLateColumns(row);
        for (int column = 0; column < scales.Length; column++)
        {
            if (scales[column] is not { } scale || row[column] == CellKind.Blank)
            {
                continue;
            }

            string? answer = book.Answer(row, column, scale);
            double number = 0;
            bool isOnScale = answer is not null && scale.TryGetNumber(answer, out number);
            if (answer is not null && !isOnScale && !isSample)
            {
                throw new CellFaults(names).OffScale(row, column, scale.Words, book.IsLearning);
            }

            row.Set(column, isOnScale ? CellKind.Number : CellKind.Missing, row.Text(column));
            row.Values[column] = number;
            row.SetUnit(column, null);
        }
    }

    private void RequireSameScale(string name, string stored)
    {
        if (book.Scales.TryGetValue(name, out AnswerScale? own) && !Names.Comparer.Equals(own.ToStored(), stored))
        {
            throw new SlpgException(
                "PreparationDiffers",
                $"'{name}' in the data set was read with the scale {stored}, but {own.ToStored()} is needed here. "
                    + "Give the file that it was read from."
            );
        }
    }

    private void DecideLateColumns(RawRow row)
    {
        for (int k = undecided.Count - 1; k >= 0; k--)
        {
            int column = undecided[k];
            if (row[column] != CellKind.Blank)
            {
                undecided.RemoveAt(k);
                Decide(column, [row]);
            }
        }
    }

    /// <summary>Of the scales that a column uses, it gets the first that has most of its answers.</summary>
    private void Decide(int column, List<RawRow> rows)
    {
        bool hasWords = rows.Exists(row => row[column].IsWord() || row[column] == CellKind.Missing);
        Fit? best = hasWords
            ? book.Offered.Select(scale => Measure(scale, column, rows)).Where(fit => fit.IsUsed).MaxBy(fit => fit.Hits)
            : null;
        if (best is not null)
        {
            scales[column] = best.Scale;
            book.Scales[names[column]] = best.Scale;
        }
        else if (rows.TrueForAll(row => book.Answer(row, column) is null))
        {
            undecided.Add(column);
        }
    }

    /// <summary>
    /// A column uses a scale if half of its answers are on it, or if half of its different answers are, and at least
    /// two. One of them must be a word, since a scale may list numbers between its ends.
    /// </summary>
    private Fit Measure(AnswerScale scale, int column, List<RawRow> rows)
    {
        string[] answers = [.. rows.Select(row => book.Answer(row, column, scale)).OfType<string>()];
        string[] hits = Array.FindAll(answers, scale.Has);
        string[] differentHits = [.. hits.Distinct(Names.Comparer)];
        bool hasWord = Array.Exists(differentHits, hit => !CellText.Classify(hit, out _).IsNumber());
        bool hasHalfOfCells = 2 * hits.Length >= answers.Length;
        bool hasHalfOfWords =
            differentHits.Length > 1 && 2 * differentHits.Length >= answers.Distinct(Names.Comparer).Count();
        return new Fit(scale, hits.Length, IsUsed: hasWord && (hasHalfOfCells || hasHalfOfWords));
    }

    private sealed record Fit(AnswerScale Scale, int Hits, bool IsUsed);
}

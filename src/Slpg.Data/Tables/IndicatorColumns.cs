using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>Adds the indicators of one categorical column to the end of each row of a source.</summary>
internal sealed class IndicatorColumns
{
    private readonly AnswerBook book;
    private readonly Categories categories;
    private readonly int source;
    private readonly int first;

    /// <summary>Each category's position among the added columns, or −1 if the source has its indicator.</summary>
    private readonly Dictionary<string, int> positions = new(Names.Comparer);

    /// <summary>A data set has lost the column itself, and has indicators for the categories that it met.</summary>
    private readonly (int Column, string Category)[] given;

    /// <param name="table">The table that the source is read into.</param>
    /// <param name="categories">All the categories that the column has in the table.</param>
    /// <param name="names">The names of the columns so far. The new ones are added to it.</param>
    public IndicatorColumns(Table table, Categories categories, List<string> names)
    {
        book = table.Answers;
        this.categories = categories;
        Dictionary<string, int> columnOf = Names.Index(names);
        source = columnOf.GetValueOrDefault(categories.Column, -1);
        first = names.Count;
        given =
        [
            .. from step in table.AlreadyDone.Indicators
            where Names.Comparer.Equals(step.Value, categories.Column)
            select (columnOf[step.Variable], Categories.Indicated(step)),
        ];
        if (source < 0 && given.Length == 0)
        {
            return;
        }

        foreach (string category in categories.All)
        {
            string indicator = categories.IndicatorOf(category);
            if (columnOf.ContainsKey(indicator))
            {
                RequireNoClash(indicator);
                positions[Categories.Of(category)] = -1;
            }
            else
            {
                positions[Categories.Of(category)] = Count;
                names.Add(indicator);
                Count++;
            }
        }
    }

    /// <summary>How many columns are added.</summary>
    public int Count { get; }

    /// <summary>
    /// Sets 1 for the row's category and 0 for the others. A gap is a gap in all, and an unseen category is 0 in all.
    /// </summary>
    /// <param name="row">Changed in place. It has room for the added columns.</param>
    /// <param name="isSample">Whether the row is going to come again, so that it must not be counted yet.</param>
    public void Fill(RawRow row, bool isSample)
    {
        string? answer = source < 0 ? GivenAnswer(row) : book.Answer(row, source);
        int position = -1;
        if (answer is not null && !positions.TryGetValue(Categories.Of(answer), out position))
        {
            position = -1;
            if (!isSample)
            {
                categories.NoteUnseen(answer, row);
            }
        }

        for (int k = 0; answer is not null && k < Count; k++)
        {
            row.Set(first + k, CellKind.Number, k == position ? "1" : "0");
            row.Values[first + k] = k == position ? 1 : 0;
        }

        // The column itself can still be carried along, but is no longer a variable or a likely label.
        if (source >= 0 && row[source] != CellKind.Blank)
        {
            row.Set(source, CellKind.Other, row.Text(source));
        }
    }

    private void RequireNoClash(string indicator)
    {
        if (source >= 0)
        {
            throw new SlpgException(
                "ColumnsDiffer",
                $"A category of '{categories.Column}' would be named '{indicator}', as another column is. Rename one."
            );
        }
    }

    private string? GivenAnswer(RawRow row) =>
        given
            .Where(indicator => row[indicator.Column].IsNumber())
            .OrderByDescending(indicator => row.Values[indicator.Column])
            .Select(indicator => indicator.Category)
            .FirstOrDefault();
}

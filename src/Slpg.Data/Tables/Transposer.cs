using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// Reads a grid whose rows are variables. It holds the whole grid, because no observation is complete before the end.
/// </summary>
internal sealed class Transposer(Table table, Origin origin, IReadOnlyList<string>? names, bool hasNames) : IRowReceiver
{
    private const int RowsBetweenMemoryChecks = 4096;

    /// <summary>A cell is held as a value, a kind and its text, and then again in the table.</summary>
    private const double DoublesPerCell = 4;

    /// <summary>What a held row costs besides its cells, in cells.</summary>
    private const int RowOverhead = 20;

    private readonly List<RawRow> rows = [];

    public void Add(RawRow row)
    {
        if (row.IsBlank || (names is null && (row.Number <= table.Options.Skip || Directives.Is(row))))
        {
            return;
        }

        rows.Add(row.Keep());
        if (rows.Count % RowsBetweenMemoryChecks == 0)
        {
            MemoryBudget.Require(
                DoublesPerCell * rows.Count * (row.Count + RowOverhead),
                $"Transposing {origin.Source}",
                "Save the table with a row for each observation."
            );
        }
    }

    public void Finish()
    {
        if (rows.Count == 0)
        {
            return;
        }

        Layout layout = names is null ? HeaderFinder.Find(rows, table) : new Layout([.. names], 0, hasNames);
        List<RawRow> variables = names is null ? DataRows(layout) : rows;
        foreach (RawRow row in variables)
        {
            row.RequireAtMost(layout.Header.Length);
        }

        ReadColumns(layout, variables);
    }

    private static bool IsText(List<RawRow> sample, int column) =>
        sample.Count(row => row[column].IsWord() && !row.HoldsValue(column))
        > sample.Count(row => row.HoldsValue(column));

    /// <summary>Fills an observation with a column of the grid, after its heading as the label.</summary>
    private static void Fill(RawRow observation, string heading, List<RawRow> variables, int column)
    {
        observation.Reset(column + 1, variables.Count + 1);
        observation.Set(0, CellKind.Text, heading);
        observation.Original = cell => variables[cell - 1].Text(column);
        for (int k = 0; k < variables.Count; k++)
        {
            RawRow variable = variables[k];
            observation.Kinds[k + 1] = variable[column];
            observation.Values[k + 1] = column < variable.Count ? variable.Values[column] : 0;
            observation.SetUnit(k + 1, variable.Unit(column));
        }
    }

    private List<RawRow> DataRows(Layout layout)
    {
        var data = new List<RawRow>();
        Action<RawRow> keep = data.Add;
        var filter = new BodyFilter(table, layout, rows);
        foreach (RawRow row in rows.Skip(layout.FirstRow))
        {
            filter.Add(row, keep);
        }

        filter.Finish(keep);
        return data;
    }

    private void WarnOfOddVariables(List<RawRow> variables, int nameColumn, int[] columns)
    {
        if (table.Options.KeepsEveryRow || origin.IsKnownShape || nameColumn < 0)
        {
            return;
        }

        List<RawRow> wanted = variables.FindAll(row => WantedColumns.IsWanted(row.Text(nameColumn), table.Options));
        var oddRows = new OddRows(table, wanted, nameColumn, columns, areVariables: true);
        foreach (RawRow row in wanted)
        {
            oddRows.Observe(row, row.Number);
        }

        oddRows.Finish();
    }

    private void ReadColumns(Layout layout, List<RawRow> variables)
    {
        string[] headings = ColumnNames.Unique(layout.Header);
        List<RawRow> sample = [.. variables.Take(TableReader.UsualSample)];
        bool[] isText = [.. Enumerable.Range(0, headings.Length).Select(i => IsText(sample, i))];

        // The user's label is either a heading, whose column then names the variables, or one of the variables.
        string? label = table.Options.Label;
        int nameColumn = Array.FindIndex(headings, heading => Names.Comparer.Equals(heading, label));
        string labelName = nameColumn < 0 ? "" : label!;
        if (nameColumn < 0)
        {
            nameColumn = RowNames.AreInFirstColumn(layout, sample) ? 0 : Array.IndexOf(isText, true);
        }

        IEnumerable<string> variableNames =
            nameColumn < 0 ? ColumnNames.MadeUp(variables.Count) : variables.Select(row => row.Text(nameColumn));
        table.Describe(layout.Description);
        WarnOfOddVariables(variables, nameColumn, [.. Enumerable.Range(0, headings.Length).Where(i => !isText[i])]);
        Origin turned = origin with { Unit = "cell", ColumnPlace = column => variables[column - 1].Place };
        var reader = new TableReader(table, turned, [labelName, .. variableNames])
        {
            HasNames = nameColumn >= 0,
            IsWide = true,
        };
        var observation = new RawRow(turned);
        for (int i = 0; i < headings.Length; i++)
        {
            Session.ThrowIfCancelled();
            if (i == nameColumn || variables.TrueForAll(row => row[i] == CellKind.Blank))
            {
                continue;
            }

            if (isText[i])
            {
                table.LeaveOutColumn(headings[i], "text");
                continue;
            }

            Fill(observation, headings[i], variables, i);
            reader.Add(observation);
        }

        reader.Finish();
    }
}

using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>Reads a grid whose rows are variables. It must hold the whole grid, because no observation is complete before the end.</summary>
internal sealed class Transposer(Table table, Origin origin, IReadOnlyList<string>? names, bool hasNames) : IRowReceiver
{
    private readonly List<RawRow> rows = [];

    public void Add(RawRow row)
    {
        if (row.IsBlank || (names is null && row.Number <= table.Options.Skip))
        {
            return;
        }

        rows.Add(row.Keep());
        if (rows.Count % 4096 == 0)
        {
            MemoryBudget.Require(
                4.0 * rows.Count * (row.Count + 20),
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

        Layout layout = names is null
            ? Layout.Find(rows, table.Options.HasHeader)
            : new Layout([.. names], 0, hasNames);
        List<RawRow> variables = rows[layout.FirstRow..],
            sample = [.. variables.Take(TableReader.UsualSample)];
        if (variables.Find(row => row.Width > layout.Header.Length) is { } wide)
        {
            throw ColumnRoles.ExtraCell(wide, layout.Header.Length);
        }

        string[] headings = Layout.Unique(layout.Header);
        int[] text =
        [
            .. Enumerable
                .Range(0, headings.Length)
                .Where(i => sample.Count(row => row[i].IsWord()) > sample.Count(row => row[i].IsNumber())),
        ];
        int key =
            table.Options.Label is { } label && headings.Contains(label, Names.Comparer)
                ? ColumnChoice.Label(headings, label, origin.Source)
            : layout.HasRowNames(sample) ? 0
            : text.FirstOrDefault(-1);
        var turned = origin with { Unit = "cell", ColumnPlace = column => variables[column - 1].Place };
        string[] columns =
        [
            table.Options.Label is { } own && key >= 0 && Names.Comparer.Equals(own, headings[key]) ? own : "",
            .. variables.Select((row, k) => key < 0 ? Invariant($"V{k + 1}") : row.Text(key)),
        ];
        var reader = new TableReader(table, turned, columns) { HasNames = key >= 0 };
        var observation = new RawRow(turned);
        foreach (
            int i in Enumerable
                .Range(0, headings.Length)
                .Where(i => i != key && variables.Exists(row => row[i] != CellKind.Blank))
        )
        {
            Session.ThrowIfCancelled();
            if (text.Contains(i))
            {
                table.LeaveOutColumn(headings[i], "text");
                continue;
            }

            observation.Reset(i + 1, columns.Length).Set(0, CellKind.Text, headings[i]);
            observation.Original = column => variables[column - 1].Text(i);
            for (int k = 0; k < variables.Count; k++)
            {
                (observation.Kinds[k + 1], observation.Values[k + 1]) = (
                    variables[k][i],
                    i < variables[k].Count ? variables[k].Values[i] : 0
                );
            }

            reader.Add(observation);
        }

        reader.Finish();
    }
}

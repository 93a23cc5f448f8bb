using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Recipes;

namespace Slpg.Data.Tables;

/// <summary>
/// Turns data rows into a table's observations. A row with a number that can be read two ways waits, and so do those
/// behind it, until a later row shows the decimal mark.
/// </summary>
internal sealed class ObservationReader : IRowReceiver
{
    /// <summary>About 200 MB of waiting rows. Past that, the doubt is reported.</summary>
    private const int MostCellsWaiting = 20_000_000;

    /// <summary>What a held row costs besides its cells, in cells.</summary>
    private const int RowOverhead = 50;

    private readonly Table table;
    private readonly Origin origin;
    private readonly QuantityColumns quantities;
    private readonly NumberConverter converter;
    private readonly UnitConverter units;
    private readonly Summaries? summaries;
    private readonly OddRows? oddRows;
    private readonly MissingCodes? codes;
    private readonly Queue<RawRow> waiting = [];
    private readonly double[] values;
    private readonly ReadOptions options;
    private long rowsTaken;

    /// <summary>Learns from a sample of the rows, which must then be added like the rest.</summary>
    public ObservationReader(Table table, ReadOptions options, Layout layout, List<RawRow> sample, bool mayHaveTotals)
    {
        this.table = table;
        origin = sample[0].Origin;
        this.options = options;
        NotedNumbers.RewriteSample(sample, options);
        quantities = new QuantityColumns(sample, layout.Header.Length);
        foreach (RawRow row in sample)
        {
            quantities.Rewrite(row);
        }

        Plan = new ColumnPlan(table, options, layout, sample);
        sample = [.. sample.Where((row, k) => !IsExcluded(row, k + 1))];

        // A change of value is made to a column with a role only if it is named in full.
        string[] roleNames = Array.ConvertAll(table.Roles, role => role.Name);
        ReadOptions forChanges = options.Sparing(roleNames) with { RoleNames = roleNames };
        foreach (RoleBinding role in table.Roles)
        {
            ChangeChoice.RequireUnspoiled(role.Role, role.Name, table.AlreadyDone, origin.Source);
        }

        table.Preparer.BeginSource(forChanges, origin.Source, table.Variables!, Plan.LabelName, table.AlreadyDone);

        // A data set has lost its missing-value codes already, and a prepared value may happen to equal one.
        string[] missing = [.. options.MissingValue.Except(table.AlreadyDone.Values(Setting.MissingValue.Name))];
        converter = new NumberConverter(Plan, options with { MissingValue = missing });
        units = new UnitConverter(table, Plan, sample);
        if (mayHaveTotals && sample.Count > 0)
        {
            summaries = new Summaries(table, sample, Plan.Label, Convert);
            int[] present = Array.FindAll(Plan.Variables, column => column >= 0);
            oddRows = new OddRows(table, sample, Plan.Label, present, areVariables: false);
        }

        values = new double[Plan.Variables.Length];
        codes = options.Required is null ? new MissingCodes(values.Length) : null;
        foreach (RawRow row in sample)
        {
            converter.Observe(row);
        }

        ColumnRoles.Describe(table, Plan);
    }

    public ColumnPlan Plan { get; }

    /// <summary>Tells the columns whose numbers stand for words, and so are never the user's code for a gap.</summary>
    public Predicate<int>? IsCoded { get; init; }

    public void Add(RawRow row)
    {
        try
        {
            Take(row);
        }
        catch (SlpgException fault)
        {
            if (!table.Forgives(fault, row))
            {
                throw;
            }
        }
    }

    public void Finish()
    {
        if (waiting.Count > 0)
        {
            throw converter.Ambiguity(waiting.Peek());
        }

        table.Preparer.EndSource();
        summaries?.Finish(origin.Source);
        oddRows?.Finish();
        codes?.Report(table, origin.Source);
        Plan.Finish();
    }

    private void Take(RawRow row)
    {
        rowsTaken++;
        if (IsExcluded(row, rowsTaken))
        {
            return;
        }

        quantities.Rewrite(row);
        NotedNumbers.Rewrite(row, Plan.Variables, options);
        Plan.Check(row);
        if (summaries is null)
        {
            Convert(row);
        }
        else
        {
            summaries.Add(row);
        }
    }

    private bool IsExcluded(RawRow row, long number) =>
        !table.ExcludedRows.IsEmpty && table.ExcludedRows.Includes(Table.LabelOf(row, Plan.Label, number));

    private void Convert(RawRow row)
    {
        oddRows?.Observe(row, rowsTaken);
        if (waiting.Count == 0 && converter.TryConvert(row, values))
        {
            Emit(row);
            return;
        }

        converter.Observe(row);
        waiting.Enqueue(row.Keep());
        while (waiting.Count > 0 && converter.TryConvert(waiting.Peek(), values))
        {
            Emit(waiting.Dequeue());
        }

        if ((long)waiting.Count * (row.Count + RowOverhead) > MostCellsWaiting)
        {
            throw converter.Ambiguity(waiting.Peek());
        }
    }

    private void RestoreCoded(RawRow row)
    {
        for (int j = 0; IsCoded is not null && j < values.Length; j++)
        {
            int column = Plan.Variables[j];
            if (column >= 0 && IsCoded(column) && row[column] == CellKind.Number)
            {
                values[j] = row.Values[column];
            }
        }
    }

    private void Emit(RawRow row)
    {
        codes?.Observe(values);
        RestoreCoded(row);
        units.Convert(row, values);
        summaries?.Observe(values);
        table.Preparer.Add(row, Plan.Label, values);
    }
}

using System.Runtime.CompilerServices;
using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>
/// Reads a table that came without its zeros. The usual reader settles what its columns are. If the table takes rows
/// as they are, and the options leave zeros alone, only the entries are passed on. Otherwise each row is filled in, in
/// one buffer, and goes the usual way.
/// </summary>
internal sealed class SparseReader
{
    private readonly Table table;
    private readonly SparseGrid grid;
    private readonly RawRow row;
    private readonly string[] names;

    private SparseReader(Table table, SparseGrid grid)
    {
        this.table = table;
        this.grid = grid;
        names =
        [
            .. grid.HasNames ? grid.Names : ColumnNames.MadeUp(grid.Rows.Width),
            .. grid.Labels is null ? (string[])[] : [""],
            .. grid.Others.Select(other => other.Name),
        ];
        row = new RawRow(grid.Origin with { IsKnownShape = true }).Reset(0, names.Length);
        row.SetNumbers(new double[grid.Rows.Width]);
    }

    private SparseRows Rows => grid.Rows;

    public static void Read(SparseGrid grid, Table table)
    {
        var reader = new SparseReader(table, grid);
        ReadOptions options = table.Options;
        bool isPlain = options is { MissingValue: [], ExcludeRow: [], AnswerScale: [], Label: null };
        bool areCategoriesRoles = !options
            .Category.Except(options.Roles.SelectMany(role => role.Patterns), Names.Comparer)
            .Any();
        if (isPlain && areCategoriesRoles && table.TakesEntries(grid.Rows))
        {
            reader.ReadEntries();
            return;
        }

        reader.ReadFilledIn(
            new TableReader(table, reader.row.Origin, reader.names) { HasNames = grid.HasNames, IsWide = true }
        );
    }

    private void ReadFilledIn(IRowReceiver receiver)
    {
        table.RequireRoomFor(Rows);
        double[] zeros = new double[Rows.Width];
        for (int k = 0; k < Rows.Count; k++)
        {
            // A receiver may change the row.
            row.Reset(k + 1, names.Length).SetNumbers(zeros);
            Fill(k);
            receiver.Add(row);
        }

        receiver.Finish();
    }

    private void ReadEntries()
    {
        Fill(0);
        var layout = new Layout(names, 0, grid.HasNames);
        var usual = new ObservationReader(table, table.Options, layout, [row.Keep()], mayHaveTotals: false);
        Clear(0);
        RowSteps steps = table.Preparer.Steps;
        if (!steps.KeepZeros)
        {
            ReadFilledIn(usual);
            return;
        }

        int[] variableOf = new int[names.Length];
        Array.Fill(variableOf, -1);
        foreach (
            (int column, int variable) in usual
                .Plan.Variables.Select((column, j) => (column, j))
                .Where(pair => pair.column >= 0)
        )
        {
            variableOf[column] = variable;
        }

        PassEntries(variableOf, steps, usual.Plan);
        usual.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassEntries(int[] variableOf, RowSteps steps, ColumnPlan plan)
    {
        int[] otherColumns =
        [
            .. Enumerable.Range(Rows.Width, names.Length - Rows.Width).Where(i => variableOf[i] >= 0),
        ];
        int[] variables = new int[names.Length];
        double[] values = new double[names.Length];
        for (int k = 0; k < Rows.Count; k++)
        {
            Fill(k);
            int count = 0;
            foreach (int column in Rows.ColumnsOf(k))
            {
                variables[count] = variableOf[column];
                values[count] = row.Values[column];
                count += variableOf[column] >= 0 ? 1 : 0;
            }

            foreach (int column in otherColumns)
            {
                variables[count] = variableOf[column];
                values[count++] = row.Values[column];
            }

            if (steps.ApplyToEntries(variables.AsSpan(0, count), values.AsSpan(0, count)) is { } obstacle)
            {
                table.LeaveOutRows(row.Place, obstacle);
            }
            else
            {
                table.AddEntries(row, plan.Label, variables.AsSpan(0, count), values.AsSpan(0, count));
            }

            Clear(k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int k)
    {
        Session.ThrowIfCancelled();
        row.Renumber(k + 1);
        ReadOnlySpan<int> columns = Rows.ColumnsOf(k);
        ReadOnlySpan<double> values = Rows.ValuesOf(k);
        for (int at = 0; at < columns.Length; at++)
        {
            row.Values[columns[at]] = values[at];
        }

        if (grid.Labels is not null)
        {
            row.Set(Rows.Width, CellKind.Text, grid.Labels[k]);
        }

        for (int other = 0; other < grid.Others.Length; other++)
        {
            MemorySources.SetCell(row, names.Length - grid.Others.Length + other, grid.Others[other].Cell(k));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear(int k)
    {
        foreach (int column in Rows.ColumnsOf(k))
        {
            row.Values[column] = 0;
        }
    }
}

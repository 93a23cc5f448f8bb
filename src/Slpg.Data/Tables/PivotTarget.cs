using Slpg.Data.Cells;
using Slpg.Data.Pivoting;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// Reads a long table's pivoted rows into a table, with the user's choice of columns applied to them.
/// </summary>
internal sealed class PivotTarget(Table table, LongShape shape, Origin origin, bool isUrgent) : IWideSink
{
    private readonly HashSet<string>? required = table.Options.Required?.ToHashSet(Names.Comparer);

    public bool IsUrgent => isUrgent;

    /// <summary>In a table that leaves its zeros out, new names keep coming to the end.</summary>
    public bool HoldsRows => table.HoldsRows || (table.Options is { Missing: MissingPolicy.Zero, Required: null });

    public bool Wants(string variable)
    {
        bool isVariable = required?.Contains(variable) ?? WantedColumns.IsWanted(variable, table.Options);
        return isVariable || table.Kept?.Wants(variable) == true;
    }

    public IRowReceiver Open(string[] columns, string[]? pivot)
    {
        table.Pivot ??= pivot;

        // The long table's own columns are gone, and leaving one of them out has had its effect.
        ReadOptions options = table.Options with
        {
            Label = columns[0],
            ExcludeProperty = [.. table.Options.ExcludeProperty.Except(shape.Columns, Names.Comparer)],
        };
        return new TableReader(table, origin with { IsKnownShape = true }, columns)
        {
            Options = options,
            IsWide = true,
            IsUrgent = isUrgent,
        };
    }
}

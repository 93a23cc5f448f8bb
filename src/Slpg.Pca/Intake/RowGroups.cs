using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Models;

namespace Slpg.Pca.Intake;

/// <summary>
/// Splits a table by its column of groups. The sources are read once, as they are. Each group is then prepared alone,
/// so that its differences, gaps and bad rows are its own.
/// </summary>
internal static class RowGroups
{
    /// <summary>The table that reads the sources.</summary>
    public static TrainingTable FirstPass(ReadOptions options)
    {
        ReadOptions asItIs = options with
        {
            Changes = _ => [],
            Normalize = null,
            Robust = false,
            Missing = options.Missing == MissingPolicy.Zero ? options.Missing : default,
        };
        return new TrainingTable(asItIs, keepRows: true) { IsFirstPass = true };
    }

    /// <summary>Each group's name and rows, in the order in which they first appear.</summary>
    public static (string Name, DataSet Rows)[] Split(DataSet all)
    {
        RoleColumn groups = all.RoleColumns.Single(column => column.Role == Setting.GroupBy);
        (string, DataSet) Take(IGrouping<string, int> rows)
        {
            DataSet some = all.Select([.. rows]);
            some.RoleColumns = Array.FindAll(some.RoleColumns, column => column.Role != Setting.GroupBy);
            return (rows.Key, some);
        }

        return
        [
            .. Enumerable.Range(0, all.Observations).GroupBy(row => groups.Words![row], Names.Comparer).Select(Take),
        ];
    }

    /// <summary>The options that are left for a group's own table.</summary>
    public static ReadOptions ForGroup(ReadOptions options) =>
        new()
        {
            // Having been chosen, no column is doubted a second time.
            Property = ["*"],
            Wildcard = options.Wildcard,
            Roles = Array.FindAll(options.Roles, request => request.Role != Setting.GroupBy),
            Changes = options.Changes,
            Normalize = options.Normalize,
            Robust = options.Robust,
            Missing = options.Missing,
            Stated = options.Stated,
        };

    /// <summary>Reads a group's rows, which messages go on placing in their own source.</summary>
    public static void Read(DataSet rows, Table table) =>
        MemorySources.Read(rows, table, new Origin("the group", "row") { FirstPlace = k => rows.Place((int)k - 1) });
}

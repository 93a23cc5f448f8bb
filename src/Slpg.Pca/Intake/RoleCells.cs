using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Models;

namespace Slpg.Pca.Intake;

/// <summary>Takes the cells of the columns with roles out of the rows, and puts them together as columns.</summary>
internal static class RoleCells
{
    /// <summary>
    /// Null, with the row left out of the table, if it lacks any. No way of treating gaps fills these.
    /// </summary>
    public static object[]? Take(Table table, RawRow row, double[] values)
    {
        object[] cells = table.Roles.Length == 0 ? [] : new object[table.Roles.Length];
        for (int k = 0; k < cells.Length; k++)
        {
            RoleBinding role = table.Roles[k];
            object? cell = role.HoldsWords ? Word(table, row, role) : Number(table, values, role);
            if (cell is null)
            {
                table.LeaveOutRows(row.Place, $"no value for '{role.Name}'");
                return null;
            }

            cells[k] = cell;
        }

        return cells;
    }

    public static RoleColumn[] ToColumns(Table table, List<TrainingRow> rows)
    {
        T[] Cells<T>(int k) => [.. rows.Select(row => (T)row.RoleCells[k])];
        RoleColumn Column(RoleBinding role, int k) =>
            role.HoldsWords
                ? new(role.Role, role.Name, Numbers: null, Cells<string>(k))
                : new(role.Role, role.Name, Cells<double>(k), Words: null);

        return [.. table.Roles.Select(Column)];
    }

    private static string? Word(Table table, RawRow row, RoleBinding role) =>
        table.Answers.Answer(row, role.Column) is { } answer ? Categories.Of(answer) : null;

    private static double? Number(Table table, double[] values, RoleBinding role)
    {
        double value = values[Array.FindLastIndex(table.Variables!, name => Names.Comparer.Equals(name, role.Name))];
        return double.IsNaN(value) ? null : value;
    }
}

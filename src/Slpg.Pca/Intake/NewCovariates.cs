using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Intake;

/// <summary>
/// Takes the batches and covariates out of rows that are being scored, and notes those that it cannot.
/// </summary>
internal sealed class NewCovariates(Table table, Adjuster adjuster)
{
    private readonly Dictionary<string, int> places = Names.Index(table.Options.Required!);
    private readonly object?[] cells = new object?[adjuster.Columns.Length];
    private readonly long[] unknown = new long[adjuster.Columns.Length];
    private readonly string[] firstUnknown = new string[adjuster.Columns.Length];

    public IEnumerable<string> Warnings =>
        from k in Enumerable.Range(0, cells.Length)
        where unknown[k] > 0
        select $"{Wording.Count(unknown[k], "row")} could not be adjusted for '{adjuster.Columns[k]}' "
            + $"({firstUnknown[k]}). Such a row counts as the training rows' average there, so its scores still hold "
            + "whatever its own batch or value adds. To adjust for a new batch, fit again with its rows.";

    /// <param name="row">The row's cells.</param>
    /// <param name="values">Its numbers, which begin with the model's variables.</param>
    /// <param name="variables">Those, which are changed in place.</param>
    public void Remove(RawRow row, double[] values, Span<double> variables)
    {
        for (int k = 0; k < cells.Length; k++)
        {
            string name = adjuster.Columns[k];
            cells[k] = places.TryGetValue(name, out int place) ? values[place] : Batch(row, name);
            if (!adjuster.Knows(k, cells[k]))
            {
                string what = cells[k] is string batch ? $"the new batch '{batch}'" : "no value";
                firstUnknown[k] ??= $"first {what} in {row.Place}";
                unknown[k]++;
            }
        }

        adjuster.Remove(variables, cells);
    }

    /// <summary>Puts back what was taken out of the last row.</summary>
    public void Restore(Span<double> variables) => adjuster.Restore(variables, cells);

    private string? Batch(RawRow row, string column) =>
        RoleCells.Word(table, row, Array.Find(table.Roles, role => Names.Comparer.Equals(role.Name, column))!.Column);
}

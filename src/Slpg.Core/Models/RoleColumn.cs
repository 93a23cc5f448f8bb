namespace Slpg.Models;

/// <summary>
/// A column that comes with the rows but is no variable, such as an outcome, a weight or a group. Every row has a value
/// in it, and those are all numbers or all words. Nothing writes to them.
/// </summary>
/// <param name="Role">The setting that gave it its role.</param>
/// <param name="Name">The column's name.</param>
/// <param name="Numbers">A number for each row, or null.</param>
/// <param name="Words">A word for each row, or null.</param>
internal sealed record RoleColumn(Setting Role, string Name, double[]? Numbers, string[]? Words)
{
    public object Cell(int row) => Numbers is null ? Words![row] : Numbers[row];

    public RoleColumn Select(int[] rows) =>
        this with
        {
            Numbers = Numbers is null ? null : Array.ConvertAll(rows, row => Numbers[row]),
            Words = Words is null ? null : Array.ConvertAll(rows, row => Words[row]),
        };
}

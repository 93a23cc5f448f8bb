using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Pca.Intake;

/// <summary>Takes the cells of the columns with roles out of the rows, and puts them together as columns.</summary>
/// <param name="table">A table whose first source has shown its roles.</param>
internal sealed class RoleCells(Table table)
{
    /// <summary>So few different whole numbers may well be codes.</summary>
    private const int MostCodes = 12;

    /// <summary>For each role of numbers, its place among a row's values.</summary>
    private readonly int[] places = Array.ConvertAll(table.Roles, role =>
        Array.FindLastIndex(table.Variables!, name => Names.Comparer.Equals(name, role.Name))
    );
    private readonly int[] weights = WithRole(table, Setting.Weight);
    private readonly int[] covariates = WithRole(table, Setting.AdjustFor);

    /// <summary>The first few different values of each role of numbers.</summary>
    private readonly HashSet<double>[] seen = Array.ConvertAll(table.Roles, _ => new HashSet<double>());

    public bool HasWeights => weights.Length > 0;

    public string[] Covariates => Array.ConvertAll(covariates, k => table.Roles[k].Name);

    /// <summary>What a model remembers of the weights and the covariates.</summary>
    public IEnumerable<PreparationStep> Steps =>
        [
            .. weights.Select(k => Recipe.Step(Setting.Weight.Name, value: table.Roles[k].Name)),
            .. covariates
                .Select(k => table.Roles[k])
                .Select(role => Recipe.Step(Setting.AdjustFor.Name, role.Name, role.HoldsWords ? Recipe.Batches : "")),
        ];

    /// <summary>A word's cell, or null if it is a gap.</summary>
    public static string? Word(Table table, RawRow row, int column) =>
        table.Answers.Answer(row, column) is { } answer ? Categories.Of(answer) : null;

    /// <summary>
    /// Null, with the row left out of the table, if it lacks any or weighs nothing. No way of treating gaps fills
    /// these.
    /// </summary>
    public object[]? Take(RawRow row, double[] values)
    {
        object[] cells = table.Roles.Length == 0 ? [] : new object[table.Roles.Length];
        for (int k = 0; k < cells.Length; k++)
        {
            RoleBinding role = table.Roles[k];
            object? cell = role.HoldsWords ? Word(table, row, role.Column) : Number(values[places[k]], k);
            if (cell is null)
            {
                table.LeaveOutRows(row.Place, $"no value for '{role.Name}'");
                return null;
            }

            cells[k] = cell;
        }

        return HasWeights && !HasWeight(row, cells) ? null : cells;
    }

    public RowDesign DesignOf(object[] cells)
    {
        double weight = HasWeights ? (double)cells[weights[0]] : 1;
        return new RowDesign(weight, covariates.Length == cells.Length ? cells : Pick(cells, covariates));
    }

    public RoleColumn[] ToColumns(List<TrainingRow> rows)
    {
        T[] Cells<T>(int k) => [.. rows.Select(row => (T)row.RoleCells[k])];
        RoleColumn Column(RoleBinding role, int k) =>
            role.HoldsWords
                ? new(role.Role, role.Name, Numbers: null, Cells<string>(k))
                : new(role.Role, role.Name, Cells<double>(k), Words: null);

        return [.. table.Roles.Select(Column)];
    }

    /// <summary>With two values, a number and two batches come to the same.</summary>
    public void WarnOfCodes()
    {
        foreach (int k in covariates.Where(k => seen[k].Count is > 2 and <= MostCodes && seen[k].All(double.IsInteger)))
        {
            table.Warn(
                $"'{table.Roles[k].Name}' has only {seen[k].Count} different values, and is adjusted for as a number, "
                    + $"by a straight line. If they stand for batches, name it in {Setting.Category} too."
            );
        }
    }

    private static int[] WithRole(Table table, Setting role) =>
        [.. Enumerable.Range(0, table.Roles.Length).Where(k => table.Roles[k].Role == role)];

    private static object[] Pick(object[] cells, int[] places) =>
        places.Length == 0 ? [] : Array.ConvertAll(places, k => cells[k]);

    private double? Number(double value, int role)
    {
        if (double.IsNaN(value))
        {
            return null;
        }

        if (seen[role].Count <= MostCodes)
        {
            seen[role].Add(value);
        }

        return value;
    }

    private bool HasWeight(RawRow row, object[] cells)
    {
        string name = table.Roles[weights[0]].Name;
        double weight = (double)cells[weights[0]];
        if (weight < 0)
        {
            throw new SlpgException(
                "InvalidWeight",
                Invariant($"'{name}' is {weight} in {row.Place}, and a weight cannot be negative. ")
                    + $"Correct it, or if it stands for a gap, use {Setting.MissingValue}."
            );
        }

        if (weight == 0)
        {
            table.LeaveOutRows(row.Place, $"a weight of 0 in '{name}'");
        }

        return weight > 0;
    }
}

namespace Slpg.Models;

/// <summary>What some rows weigh, and what their variables are to be adjusted for. Nothing writes to it.</summary>
/// <param name="Weights">A positive number for each row, or null if all count alike.</param>
/// <param name="Covariates">The columns to adjust for. One of words names batches.</param>
internal sealed record Design(double[]? Weights, RoleColumn[] Covariates)
{
    public static Design Plain { get; } = new(null, []);

    public bool IsPlain => Weights is null && !Adjusts;

    public bool Adjusts => Covariates.Length > 0;

    public string[] Columns => Array.ConvertAll(Covariates, column => column.Name);

    public RowDesign this[int row] =>
        new(Weights?[row] ?? 1, Adjusts ? Array.ConvertAll(Covariates, column => column.Cell(row)) : []);

    public static Design Of(RoleColumn[] columns) =>
        new(
            Array.Find(columns, column => column.Role == Setting.Weight)?.Numbers,
            Array.FindAll(columns, column => column.Role == Setting.AdjustFor)
        );

    /// <summary>The design of some of the rows, which may repeat.</summary>
    public Design Select(int[] rows) =>
        new(
            Weights is null ? null : Array.ConvertAll(rows, row => Weights[row]),
            Array.ConvertAll(Covariates, column => column.Select(rows))
        );

    public Mass MassOf(int rows) => Weights is null ? Mass.OfRows(rows) : Mass.Of(Weights);

    /// <summary>The weights of so many rows, scaled to a mean of 1.</summary>
    public double[] RelativeWeights(int rows)
    {
        double mean = MassOf(rows).MeanWeight;
        return [.. Enumerable.Range(0, rows).Select(row => (Weights?[row] ?? 1) / mean)];
    }
}

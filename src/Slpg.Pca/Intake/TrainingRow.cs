using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Pca.Intake;

/// <summary>An observation on its way into a fit, with where it came from in case it is left out.</summary>
/// <param name="Origin">Its source.</param>
/// <param name="Number">Its place there.</param>
/// <param name="Label">What users know it by.</param>
/// <param name="Values">Its variables.</param>
/// <param name="RoleCells">A number or a word for each column that has a role.</param>
internal readonly record struct TrainingRow(
    Origin Origin,
    long Number,
    string Label,
    double[] Values,
    object[] RoleCells
)
{
    /// <summary>Its cells of text by their columns' names, if the table keeps those.</summary>
    public (string Column, string Cell)[] Text { get; init; } = [];

    public string Place => Origin.Place(Number);

    /// <summary>Empty if the row's source had no such column.</summary>
    public string TextIn(string column) =>
        Array.Find(Text, cell => Names.Comparer.Equals(cell.Column, column)).Cell ?? "";
}

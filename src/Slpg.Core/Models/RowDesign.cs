namespace Slpg.Models;

/// <summary>One row's part of a <see cref="Design"/>.</summary>
/// <param name="Weight">What it counts for.</param>
/// <param name="Covariates">A number or a word for each column that is adjusted for.</param>
internal readonly record struct RowDesign(double Weight, object[] Covariates)
{
    public static RowDesign Plain => new(1, []);
}

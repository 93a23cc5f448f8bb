using Slpg.Models;

namespace Slpg;

/// <summary>
/// A table of numbers in memory. Rows are observations. All are finite, unless the table was read to be fitted through
/// its gaps, which are then NaN.
/// </summary>
public sealed class DataSet
{
    internal DataSet() { }

    public string[] Variables { get; internal set; } = [];

    public int Observations => Values.Length;

    /// <summary>A name for each row: the label column's text, or else the row's number.</summary>
    public string[] Labels { get; internal set; } = [];

    /// <summary>The numbers, as [row][variable].</summary>
    public double[][] Values { get; internal set; } = [];

    public LeftOutItem[] LeftOut { get; internal set; } = [];

    /// <summary>How the rows were read and prepared. The values have been through these steps.</summary>
    public PreparationStep[] Preparation { get; internal set; } = [];

    /// <summary>The name of the column that the labels came from, if it is known.</summary>
    internal string? LabelName { get; init; }

    internal RoleColumn[] RoleColumns { get; init; } = [];

    /// <summary>A data set that shares no array with this one.</summary>
    internal DataSet Copy() =>
        new()
        {
            Variables = [.. Variables],
            Labels = [.. Labels],
            Values = Array.ConvertAll(Values, row => row.ToArray()),
            LeftOut = [.. LeftOut],
            Preparation = [.. Preparation],
            LabelName = LabelName,
            RoleColumns = RoleColumns,
        };
}

namespace Slpg;

/// <summary>A row or a column that is in the input but not in the result.</summary>
public sealed record LeftOutItem
{
    /// <summary>"Row" or "Column".</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>The column's name, or where the row is.</summary>
    public string Name { get; internal init; } = "";

    public string Reason { get; internal init; } = "";

    public override string ToString() => $"{Kind} {Name}: {Reason}";
}

/// <summary>A table of finite numbers in memory. Rows are observations.</summary>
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
}

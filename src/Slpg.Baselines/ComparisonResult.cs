namespace Slpg;

/// <summary>
/// One method's result in a comparison. Its elapsed time leaves out the shared start, and the measuring of a baseline.
/// </summary>
public sealed class ComparisonResult : SlpgResult
{
    internal ComparisonResult() { }

    /// <summary>The penalty parameter, for the methods that have one.</summary>
    public double? Beta { get; internal set; }

    /// <summary>The number of non-zero entries in the solution.</summary>
    public int NonZero => Trace.Length == 0 ? 0 : Trace[^1].NonZero;
}

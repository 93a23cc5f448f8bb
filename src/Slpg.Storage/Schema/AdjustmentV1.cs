namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="Adjustment"/>.</summary>
internal sealed class AdjustmentV1
{
    public required string[] Columns { get; set; }

    public required string[] Batches { get; set; }

    public required double[] Means { get; set; }

    public required double[] Slopes { get; set; }

    public required double[] TermCovariance { get; set; }
}

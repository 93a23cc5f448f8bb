namespace Slpg.Storage.Schema;

/// <summary>Stored <see cref="ControlLimits"/>.</summary>
internal sealed class ControlLimitsV1
{
    public required string Method { get; set; }

    public required double TSquaredScale { get; set; }

    public required double[] TSquaredFreedom { get; set; }

    public required double ResidualShift { get; set; }

    public required double ResidualScale { get; set; }

    public required double[] ResidualFreedom { get; set; }

    public int CheckedRows { get; set; }

    public int CheckedOutliers { get; set; }

    public double? SerialCorrelation { get; set; }
}

namespace Slpg.Monitoring.Expecting;

/// <summary>What is left of each counter in the current row, once something that was expected is taken off.</summary>
internal interface IResiduals
{
    float[] Residual { get; }

    /// <summary>The value less the lowest that may be expected of it.</summary>
    float[] OverLowest { get; }

    /// <summary>The value less the highest that may be expected of it, which is never positive.</summary>
    float[] OverHighest { get; }
}

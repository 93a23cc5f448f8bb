namespace Slpg.Preparation;

/// <summary>
/// The change per second of a cumulative counter. A counter that has fallen was reset, and has counted its whole
/// value since. Across a gap, the rate is the average since the last value.
/// </summary>
internal sealed class RateStep : IRowStep
{
    public bool NeedsTime => true;

    public double[] Memory { get; } = [double.NaN, 0];

    public string? Obstacle { get; private set; }

    private ref double LastValue => ref Memory[0];

    private ref double SecondsSinceLastValue => ref Memory[1];

    public double Apply(double value, double seconds)
    {
        Obstacle = double.IsNaN(seconds) ? "no earlier row to take a rate from" : null;
        SecondsSinceLastValue += seconds;
        if (double.IsNaN(value))
        {
            return double.NaN;
        }

        double counted = value < LastValue ? value : value - LastValue;
        double rate = counted / SecondsSinceLastValue;
        LastValue = value;
        SecondsSinceLastValue = 0;
        return rate;
    }
}

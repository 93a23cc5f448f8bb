namespace Slpg.Preparation;

/// <summary>The change since the row before, in a value or in its logarithm. Next to a gap there is none.</summary>
/// <param name="variable">The variable's name, for messages.</param>
/// <param name="ofLogarithm">Whether it is the log return of a price.</param>
internal sealed class DifferenceStep(string variable, bool ofLogarithm) : IRowStep
{
    private double? previous;

    public string? Obstacle { get; private set; }

    public double Apply(double value, double seconds)
    {
        Obstacle = previous is null ? "no earlier row to take a difference from" : null;
        if (ofLogarithm && value <= 0)
        {
            Obstacle = Invariant($"the price {value} for '{variable}', which has no logarithm");
            value = double.NaN;
        }

        double before = previous ?? double.NaN;
        previous = value;
        return ofLogarithm ? Math.Log(value / before) : value - before;
    }
}

namespace Slpg.Preparation;

/// <summary>
/// A change to some variables' values as the rows stream by. It learns nothing from the training rows, so it is the
/// same in every fold.
/// </summary>
internal interface IRowStep
{
    /// <summary>Whether <see cref="Apply"/> needs to know how much time has passed.</summary>
    bool NeedsTime => false;

    /// <summary>What the step remembers of earlier rows. A later run that fills it in goes on from there.</summary>
    double[] Memory => [];

    /// <summary>What the row last changed has or lacks that kept the step from giving it values, or null.</summary>
    string? Obstacle => null;

    /// <summary>Looks at all the step's variables in the next row, before any of them is changed.</summary>
    void Survey(ReadOnlySpan<double> row, int[] variables) { }

    /// <param name="value">The variable's value in the next row, or NaN for a gap.</param>
    /// <param name="seconds">The time since the row before, or NaN if there was none or the clock went back.</param>
    /// <returns>The prepared value, or NaN for a gap.</returns>
    double Apply(double value, double seconds);

    /// <summary>A prepared value in the unit that a reader thinks in.</summary>
    double Restore(double prepared) => prepared;
}

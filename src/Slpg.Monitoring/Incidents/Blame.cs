using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>Says which counters and which component are behind the current row's score.</summary>
internal sealed class Blame(Deviations deviations, Tuning tuning)
{
    public const int MostCounters = 5;

    /// <summary>A component has moved if its score is this many standard deviations out.</summary>
    private const double MovedComponent = 3;

    /// <summary>
    /// The counters that are odd in this row, the oddest first. Among many, some are a little odd by chance, so each
    /// must be half as far out as the first, or far enough for an alarm of its own.
    /// </summary>
    public int[] Odd()
    {
        double[] oddness = [.. Enumerable.Range(0, deviations.Expectation.Counters).Select(Oddness)];
        double least = Math.Min(Math.Max(oddness.Max() / 2, tuning.OddDeviation), tuning.LeastDeviation);
        return
        [
            .. Enumerable.Range(0, oddness.Length).Where(j => oddness[j] > least).OrderByDescending(j => oddness[j]),
        ];
    }

    /// <summary>A counter's deviation, in spreads. One that is stuck counts as far out.</summary>
    public double Oddness(int counter) =>
        IsStuck(counter)
            ? (2 * tuning.LeastDeviation)
                + (Math.Abs(deviations.Shift.Distance[counter]) * deviations.Shift.Noise.PerSpread[counter])
            : Math.Abs(Clearer(counter).Standardized[counter]);

    /// <summary>Whether a counter is so far out that it would be news, even beside a worse one.</summary>
    public bool IsFarOut(int counter) => Oddness(counter) >= 2 * tuning.LeastDeviation;

    /// <summary>A counter beside what was expected at the speed at which it is odder.</summary>
    public Contributor Describe(int counter)
    {
        Deviation deviation = Clearer(counter);
        double value = deviations.Expectation.Value(counter);
        return new Contributor(
            counter,
            value,
            value - deviation.Distance[counter],
            deviation.Margin(counter),
            IsStuck(counter)
        );
    }

    /// <summary>The component that moved most among those that hold a counter, or −1 if none moved.</summary>
    public int Component(Model model, int counter)
    {
        int moved = -1;
        double furthest = MovedComponent;
        for (int k = 0; k < model.Loadings.Length; k++)
        {
            // The others in the group must have moved too.
            double[] loadings = model.Loadings[k];
            double score = loadings
                .Select((loading, j) => j == counter ? 0 : loading * deviations.Shift.Standardized[j])
                .Sum();
            double distance = Math.Abs(score) / Math.Sqrt(model.ScoreCovariance[k][k]);
            if (loadings[counter] != 0 && distance > furthest)
            {
                moved = k;
                furthest = distance;
            }
        }

        return moved;
    }

    private bool IsStuck(int counter) => deviations.Expectation.Standstill.Stuck[counter] > 0;

    private Deviation Clearer(int counter) =>
        Math.Abs(deviations.Spike.Standardized[counter]) > Math.Abs(deviations.Shift.Standardized[counter])
            ? deviations.Spike
            : deviations.Shift;
}

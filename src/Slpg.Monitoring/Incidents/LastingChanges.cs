using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>A counter that the monitor has come to expect somewhere else.</summary>
internal readonly record struct LastingChange(int Counter, double From, double To);

/// <summary>
/// Finds, once a day, the counters whose median has jumped. The levels follow such a change whether or not it raised an
/// incident, and it must not be forgotten in silence.
/// </summary>
internal sealed class LastingChanges(Expectation expectation, ExpectedValues expectedValues)
{
    /// <summary>A jump is this many times the median's usual change from day to day, beyond the margin.</summary>
    private const double UsualChangesInJump = 8;

    /// <summary>A week of changes has a weekend in it. With fewer than three, nothing is usual yet.</summary>
    private const int DaysRemembered = 7;
    private const int DaysToLearn = 3;

    /// <summary>A change in mid-day can move two days' medians, and is told once.</summary>
    private const int DaysMuted = 2;

    private readonly double[] median = new double[expectation.Counters];
    private readonly double[] usualChange = new double[expectation.Counters];
    private readonly double[] usualMargin = new double[expectation.Counters];
    private readonly int[] days = new int[expectation.Counters];
    private readonly int[] mutedThrough = new int[expectation.Counters];
    private int today;

    /// <summary>Notes that a counter's change has been told.</summary>
    public void Mute(int counter) => mutedThrough[counter] = today + DaysMuted;

    /// <summary>The jumps of the day that this row ends, if it ends one.</summary>
    public LastingChange[] Observe(Tick tick)
    {
        if (tick.Elapsed.Days == today)
        {
            return [];
        }

        today = tick.Elapsed.Days;
        var jumps = new List<LastingChange>();
        for (int j = 0; j < median.Length; j++)
        {
            double now = expectation.MedianOfDay(j);
            if (double.IsNaN(now))
            {
                continue;
            }

            if (IsJump(j, now))
            {
                jumps.Add(new LastingChange(j, median[j], now));
                Mute(j);
            }

            Learn(j, now);
        }

        return [.. jumps];
    }

    public void Transfer(StateStream state)
    {
        state.Items(median);
        state.Items(usualChange);
        state.Items(usualMargin);
        state.Items(days);
        state.Items(mutedThrough);
        state.Value(ref today);
    }

    private bool IsJump(int counter, double now)
    {
        double least = usualMargin[counter] + UsualChangesInJump * usualChange[counter];
        return days[counter] > DaysToLearn && today > mutedThrough[counter] && Math.Abs(now - median[counter]) > least;
    }

    private void Learn(int counter, double now)
    {
        int changes = days[counter];
        if (changes > 0)
        {
            usualChange[counter] += (Math.Abs(now - median[counter]) - usualChange[counter]) / changes;
            usualMargin[counter] += (expectedValues.Margin(counter) - usualMargin[counter]) / changes;
        }

        days[counter] = Math.Min(changes + 1, DaysRemembered);
        median[counter] = now;
    }
}

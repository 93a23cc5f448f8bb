using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>A counter that the monitor has come to expect somewhere else.</summary>
internal readonly record struct LastingChange(int Counter, double From, double To);

/// <summary>
/// Finds the counters that have been far from their rhythm at the end of every hour for a day. The level follows a
/// change that comes too gently for an alarm, and it must not be forgotten in silence.
/// </summary>
internal sealed class LastingChanges(Deviations deviations, Tuning tuning)
{
    public const int HoursAway = 24;

    /// <summary>A change is told once. After so many hours the rhythm has followed it.</summary>
    private const int HoursMuted = 7 * 24;

    /// <summary>With fewer days, no distance from the rhythm is usual yet.</summary>
    private const int DaysToKnow = 3;

    // How far the level has been from the rhythm at the end of a day, squared. Steady growth keeps it there.
    private readonly DailyFigures usual = new(deviations.Expectation.Counters);

    // Negative while the counter is muted.
    private readonly int[] hours = new int[deviations.Expectation.Counters];

    /// <summary>Notes that a counter's change has been told.</summary>
    public void Mute(int counter) => hours[counter] = -HoursMuted;

    /// <summary>The changes that have lasted for a day as of this row.</summary>
    /// <param name="tick">The row's.</param>
    /// <param name="involved">Gives the counters that are in an incident, which will tell of them.</param>
    public LastingChange[] Observe(Tick tick, Func<HashSet<int>> involved)
    {
        if (!tick.IsNewHour)
        {
            return [];
        }

        HashSet<int> reported = involved();
        var found = new List<LastingChange>();
        for (int j = 0; j < hours.Length; j++)
        {
            float level = deviations.Shift.Level[j];
            double least = deviations.Shift.Margin(j) + (2 * tuning.LeastDeviation * Math.Sqrt(usual.Median[j]));
            bool isAway =
                deviations.Expectation.Trust[j] > 0 && usual.HasDays(j, DaysToKnow) && Math.Abs(level) > least;
            hours[j] = isAway || hours[j] < 0 ? hours[j] + 1 : 0;
            if (hours[j] >= HoursAway && !reported.Contains(j) && deviations.Relevance.Matters(j, level))
            {
                double value = deviations.Expectation.Value(j);
                found.Add(new LastingChange(j, value - deviations.Expectation.Residual[j], value));
                Mute(j);
            }

            if (tick.IsNewDay && deviations.Expectation.Weight[j] > 0)
            {
                usual.Add(j, level * level);
            }
        }

        return [.. found];
    }

    public void Transfer(StateStream state)
    {
        usual.Transfer(state);
        state.Items(hours);
    }
}

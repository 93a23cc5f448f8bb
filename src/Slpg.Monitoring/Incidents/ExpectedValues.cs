using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// What each counter is said to be expected at: its rhythm on top of its level. During an incident the level and the
/// margin are held as they were, so that the fault is compared with the time before it and not with itself.
/// </summary>
internal sealed class ExpectedValues(Deviations deviations)
{
    /// <summary>The margin, in standard deviations.</summary>
    private const double MarginWidth = 3;

    private readonly Deviation shift = deviations[AlarmRules.Shift];

    // This rule does not smooth, so its spread is that of single rows, and its level that of the last half hour.
    private readonly Deviation single = deviations[AlarmRules.Spike];
    private readonly float[] heldLevel = Lanes.Zeros(deviations.Expectation.Counters);
    private readonly float[] heldMargin = Lanes.Zeros(deviations.Expectation.Counters);
    private bool isHeld;

    public bool HasValues => deviations.Expectation.HasJudgedCounter;

    public double Expected(int counter) =>
        deviations.Expectation.ValueAt(counter, isHeld ? heldLevel[counter] : shift.LevelBefore[counter]);

    public double Margin(int counter) => isHeld ? heldMargin[counter] : MarginWidth * Spread(counter);

    /// <summary>A counter's value over the last few minutes.</summary>
    public double Recent(int counter) => deviations.Expectation.ValueAt(counter, shift.Recent(counter));

    /// <summary>Whether a counter is outside the held margin, on the same side both now and lately.</summary>
    public bool HasStayedAway(int counter)
    {
        double now = shift.Recent(counter) - heldLevel[counter];
        double lately = single.LevelBefore[counter] - heldLevel[counter];
        double nearer = Math.Min(Math.Abs(now), Math.Abs(lately));
        bool isPresent = deviations.Expectation.Presence[counter] > 0;
        return isPresent && now * lately > 0 && nearer > heldMargin[counter] && Math.Abs(now) > Math.Abs(lately) / 2;
    }

    public void Hold()
    {
        for (int j = 0; j < deviations.Expectation.Counters; j++)
        {
            heldLevel[j] = shift.LevelBefore[j];
            heldMargin[j] = (float)Margin(j);
        }

        isHeld = true;
    }

    public void Release() => isHeld = false;

    public void Transfer(StateStream state)
    {
        state.Items(heldLevel);
        state.Items(heldMargin);
        state.Value(ref isHeld);
    }

    private double Spread(int counter) => Math.Max(single.Spread(counter), shift.Spread(counter));
}

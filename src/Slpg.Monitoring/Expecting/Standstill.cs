using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>
/// Finds the counters that used to move all the time and have stopped, as a stuck sensor or a dead service does. One
/// stays stuck until it moves, or until most of its last two weeks have been like that.
/// </summary>
internal sealed class Standstill(int counters)
{
    /// <summary>A counter is lively if on its median day it never stands still for longer.</summary>
    private const float LivelyMinutes = 15;

    /// <summary>It is stuck after so long, and so many rows, with one value.</summary>
    private const float StuckMinutes = 120;
    private const float StuckRows = 2.5f;

    private const int DaysToKnow = 3;

    private readonly DailyFigures longest = new(counters);
    private readonly float[] longestToday = Lanes.Unknown(counters);
    private readonly float[] isLively = Lanes.Zeros(counters);
    private float needed = StuckMinutes;

    /// <summary>How long each counter has had its value, in minutes.</summary>
    public float[] Minutes { get; } = Lanes.Zeros(counters);

    /// <summary>1 for a counter that is stuck in this row, and otherwise 0.</summary>
    public float[] Stuck { get; } = Lanes.Zeros(counters);

    /// <summary>The time for which a counter has been stuck, over that which it takes. Zero if it is not.</summary>
    public float Excess(int counter) => Stuck[counter] * Minutes[counter] / needed;

    /// <param name="tick">The row's.</param>
    /// <param name="presence">1 for a value, and 0 for a gap.</param>
    /// <param name="repeats">1 unless the counter has another value than its last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(Tick tick, float[] presence, float[] repeats)
    {
        if (tick.IsNewDay)
        {
            CloseDay();
        }

        float step = (float)tick.Step.TotalMinutes;
        needed = Math.Max(StuckMinutes, StuckRows * step);
        Span<Vector<float>> present = Lanes.Of(presence);
        Span<Vector<float>> repeat = Lanes.Of(repeats);
        Span<Vector<float>> minutes = Lanes.Of(Minutes);
        Span<Vector<float>> most = Lanes.Of(longestToday);
        Span<Vector<float>> lively = Lanes.Of(isLively);
        Span<Vector<float>> stuck = Lanes.Of(Stuck);
        for (int i = 0; i < minutes.Length; i++)
        {
            minutes[i] = repeat[i] * (minutes[i] + (present[i] * step));
            Vector<int> isLongest =
                Vector.GreaterThan(present[i], Vector<float>.Zero) & ~Vector.LessThan(minutes[i], most[i]);
            most[i] = Vector.ConditionalSelect(isLongest, minutes[i], most[i]);
            Vector<int> isLong = Vector.GreaterThan(minutes[i], new Vector<float>(needed));
            stuck[i] = Vector.ConditionalSelect(isLong, present[i] * lively[i], Vector<float>.Zero);
        }
    }

    public void Transfer(StateStream state)
    {
        longest.Transfer(state);
        state.Arrays(longestToday, isLively, Minutes);
    }

    private void CloseDay()
    {
        for (int j = 0; j < counters; j++)
        {
            longest.Add(j, longestToday[j]);
            isLively[j] = longest.HasDays(j, DaysToKnow) && longest.Median[j] <= LivelyMinutes ? 1 : 0;
        }

        Array.Fill(longestToday, float.NaN);
    }
}

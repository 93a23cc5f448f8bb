using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// How far each counter usually strays from a level, as squares. Each part is a median over days, or is bounded by one.
/// They are worked out each hour.
/// </summary>
internal sealed class Noise(Expectation expectation, Tuning tuning)
{
    private const int Hours = 24;

    /// <summary>Keeps a constant counter's zero deviation from being divided by zero.</summary>
    private const float LeastVariance = 1e-30f;

    private readonly DailyFigures means = new(expectation.Counters);
    private readonly DailyFigures peaks = new(expectation.Counters);

    // The largest square in each hour of the week.
    private readonly CoarseRows hourPeaks = new(expectation.Counters, Lanes.DaysInWeek * Hours);
    private readonly float[] peakOfHour = Lanes.Zeros(expectation.Counters);
    private readonly float[] peakOfDay = Lanes.Zeros(expectation.Counters);
    private readonly float[] sumOfDay = Lanes.Zeros(expectation.Counters);

    /// <summary>The counter's own noise at this time of day.</summary>
    public float[] Plain { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>One over the spread that deviations are measured in. It is zero while that is not known.</summary>
    public float[] PerSpread { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>The same for a spread that takes in the counter's bursts.</summary>
    public float[] PerBurst { get; } = Lanes.Zeros(expectation.Counters);

    public void MoveTo(Tick tick)
    {
        if (tick.IsNewHour)
        {
            CloseHour(tick.WallBefore);
        }

        if (tick.IsNewDay)
        {
            CloseDay();
        }

        // A monitor in its first hour has too little to go on to wait for the next.
        if (tick.IsNewHour || tick.Watched.TotalHours < 1)
        {
            Renew(tick.Wall);
        }
    }

    /// <param name="squares">The row's, and zero where there is nothing to learn.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(float[] squares)
    {
        Span<Vector<float>> square = Lanes.Of(squares);
        Span<Vector<float>> sum = Lanes.Of(sumOfDay);
        Span<Vector<float>> peak = Lanes.Of(peakOfHour);
        for (int i = 0; i < square.Length; i++)
        {
            sum[i] += square[i];
            peak[i] = Vector.Max(peak[i], square[i]);
        }
    }

    /// <summary>A counter that has not had a whole day goes by what it has had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Renew(DateTime wall)
    {
        float[] ofHours = UsualPeaks(wall.Hour);
        for (int j = 0; j < expectation.Counters; j++)
        {
            bool hasDay = means.HasDays(j, 1);
            float mean = hasDay ? means.Median[j] : sumOfDay[j] / expectation.RowsToday[j];
            float peak = hasDay ? peaks.Median[j] : Math.Max(peakOfDay[j], peakOfHour[j]);
            float range = expectation.Range(j);
            float most = range > 0 ? tuning.MostWidening : float.PositiveInfinity;

            Plain[j] = Math.Max(mean, tuning.HourShare * ofHours[j]);
            float variance = Plain[j] + (tuning.RangeShare * range) + LeastVariance;
            variance += Math.Min(tuning.BurstShare * means.RunnerUp[j], most * variance);
            float burst = Math.Clamp(peaks.RunnerUp[j], peak, Math.Max(peak, most * (peak + variance)));
            PerSpread[j] = float.IsNaN(mean) ? 0 : 1 / MathF.Sqrt(variance);
            PerBurst[j] = float.IsNaN(mean) ? 0 : 1 / MathF.Sqrt(variance + burst);
        }
    }

    /// <summary>Gives a new counter a past without noise.</summary>
    public void AssumeNone(int counter)
    {
        means.Clear(counter);
        peaks.Clear(counter);
        hourPeaks.Clear(counter);
        PerSpread[counter] = 1 / MathF.Sqrt(LeastVariance);
        PerBurst[counter] = PerSpread[counter];
    }

    public void Transfer(StateStream state)
    {
        means.Transfer(state);
        peaks.Transfer(state);
        hourPeaks.Transfer(state);
        state.Arrays(peakOfHour, peakOfDay, sumOfDay, Plain, PerSpread, PerBurst);
    }

    /// <summary>
    /// The median day's largest square within an hour either side, since a job may start early or late.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] UsualPeaks(int hour)
    {
        const int all = Lanes.DaysInWeek * Hours;
        float[] usual = Lanes.Zeros(expectation.Counters);
        Span<Vector<float>> days = stackalloc Vector<float>[Lanes.DaysInWeek];
        for (int part = 0; part < Lanes.Of(usual).Length; part++)
        {
            for (int day = 0; day < days.Length; day++)
            {
                int row = (day * Hours) + hour;
                Vector<float> own = hourPeaks[row, part];
                Vector<float> before = Lanes.Or(hourPeaks[(row + all - 1) % all, part], own);
                Vector<float> after = Lanes.Or(hourPeaks[(row + 1) % all, part], own);
                Vector<float> largest = Vector.Max(own, Vector.Max(before, after));
                days[day] = Vector.ConditionalSelect(Vector.Equals(own, own), largest, own);
            }

            Lanes.Of(usual)[part] = Lanes.Or(Lanes.MedianOfWeek(days), Vector<float>.Zero);
        }

        return usual;
    }

    private void CloseHour(DateTime wall)
    {
        for (int part = 0; part < Lanes.Of(peakOfHour).Length; part++)
        {
            Vector<float> peak = Lanes.Of(peakOfHour)[part];
            hourPeaks[((int)wall.DayOfWeek * Hours) + wall.Hour, part] = peak;
            Lanes.Of(peakOfDay)[part] = Vector.Max(Lanes.Of(peakOfDay)[part], peak);
        }

        Array.Clear(peakOfHour);
    }

    private void CloseDay()
    {
        for (int j = 0; j < expectation.Counters; j++)
        {
            if (expectation.RowsToday[j] > 0)
            {
                means.Add(j, sumOfDay[j] / expectation.RowsToday[j]);
                peaks.Add(j, peakOfDay[j]);
            }
        }

        Array.Clear(sumOfDay);
        Array.Clear(peakOfDay);
    }
}

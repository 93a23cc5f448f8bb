using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// The deviations that a counter makes every day: its noise in each hour, and its largest of a day. They discount a
/// nightly job and a counter that always bursts. Both are squares, and NaN until a day with a known rhythm has shown
/// them.
/// </summary>
internal sealed class Habits(Expectation expectation)
{
    /// <summary>The largest of a day's normal deviations is about three standard deviations.</summary>
    public const float PeakOfPlainNoise = 9;

    private const int Hours = 24;
    private const float MinutesPerDay = Hours * 60;
    private const float DaysRemembered = 7;

    private readonly int width = Lanes.Width(expectation.Counters);
    private readonly float[] noiseByHour = Lanes.Unknown(expectation.Counters, Hours);
    private readonly float[] sumOfHour = Lanes.Zeros(expectation.Counters);
    private readonly float[] rowsOfHour = Lanes.Zeros(expectation.Counters);
    private readonly float[] peakOfDay = Lanes.Zeros(expectation.Counters);
    private int hour;
    private int day;

    public Span<float> NoiseOfHour => noiseByHour.AsSpan(hour * width, width);

    public float[] DailyPeak { get; } = Lanes.Unknown(expectation.Counters);

    /// <summary>Moves to a row's time, and says whether that began another hour.</summary>
    public bool MoveTo(Tick tick)
    {
        bool isNewDay = tick.Watched.Days != day;
        bool isNewHour = tick.Time.Clock.Hour != hour || isNewDay;
        if (isNewHour)
        {
            CloseHour();
            hour = tick.Time.Clock.Hour;
        }

        if (isNewDay)
        {
            CloseDay();
            day = tick.Watched.Days;
        }

        return isNewHour;
    }

    /// <param name="energy">The row's squared deviations, and zero for a gap.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(float[] energy)
    {
        Span<Vector<float>> square = Lanes.Of(energy);
        Span<Vector<float>> present = Lanes.Of(expectation.Presence);
        Span<Vector<float>> sum = Lanes.Of(sumOfHour);
        Span<Vector<float>> rows = Lanes.Of(rowsOfHour);
        Span<Vector<float>> peak = Lanes.Of(peakOfDay);
        for (int i = 0; i < square.Length; i++)
        {
            sum[i] += square[i];
            rows[i] += present[i];
            peak[i] = Vector.Max(peak[i], square[i]);
        }
    }

    public void Transfer(StateStream state)
    {
        foreach (float[] part in new[] { noiseByHour, sumOfHour, rowsOfHour, peakOfDay, DailyPeak })
        {
            state.Items(part);
        }

        state.Value(ref hour);
        state.Value(ref day);
        StateStream.Require(hour is >= 0 and < Hours);
    }

    /// <summary>A plain mean over the first days, and an exponential one after.</summary>
    private float Blend(float old, float today, int counter)
    {
        float days = Math.Clamp(MathF.Ceiling(expectation.NoiseAge[counter] / MinutesPerDay), 1, DaysRemembered);
        return float.IsNaN(old) ? today : old + (today - old) / days;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseHour()
    {
        Span<float> noise = noiseByHour.AsSpan(hour * width, width);
        for (int j = 0; j < expectation.Counters; j++)
        {
            if (rowsOfHour[j] > 0 && expectation.Rhythm.IsKnown(j))
            {
                noise[j] = Blend(noise[j], Math.Min(sumOfHour[j] / rowsOfHour[j], float.MaxValue / Hours), j);
            }
        }

        Array.Clear(sumOfHour);
        Array.Clear(rowsOfHour);
    }

    private void CloseDay()
    {
        for (int j = 0; j < expectation.Counters; j++)
        {
            // Averaging the roots keeps one huge day from setting the habit.
            if (expectation.Rhythm.IsKnown(j) && expectation.NoiseAge[j] > MinutesPerDay / 2)
            {
                float root = Blend(MathF.Sqrt(DailyPeak[j]), MathF.Sqrt(peakOfDay[j]), j);
                DailyPeak[j] = root * root;
            }
        }

        Array.Clear(peakOfDay);
    }
}

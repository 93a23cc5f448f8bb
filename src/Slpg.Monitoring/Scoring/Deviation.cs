using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// How far each counter is from its drifting level, at one rule's speed and in units of what is usual for it. The level
/// moves by clipped steps, so that it follows drift and is slow to follow a fault.
/// </summary>
internal sealed class Deviation(AlarmRule rule, Expectation expectation)
{
    /// <summary>The level moves as if no deviation were more than this many standard deviations.</summary>
    private const float LevelClip = 6;

    /// <summary>
    /// The noise learns as if none were more than 20, so that one fault does not deafen it for weeks.
    /// </summary>
    private const float NoiseClipSquared = 400;

    /// <summary>Keeps a constant counter's zero deviation from being divided by zero.</summary>
    private const float LeastVariance = 1e-30f;

    private readonly float[] recent = Lanes.Zeros(expectation.Counters);
    private readonly float[] level = Lanes.Zeros(expectation.Counters);
    private readonly float[] noise = Lanes.Zeros(expectation.Counters);
    private readonly float[] energy = Lanes.Zeros(expectation.Counters);
    private readonly Habits habits = new(expectation);

    public AlarmRule Rule => rule;

    /// <summary>The current row's deviations, held to the rule's cap. Zero for a counter that is not judged.</summary>
    public float[] Standardized { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>Their squares, smoothed as the rule's distance is. They say which counters are behind it.</summary>
    public float[] Pressure { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>The level that the current row was held against, before it learned from that row.</summary>
    public float[] LevelBefore { get; } = Lanes.Zeros(expectation.Counters);

    public float Level(int counter) => level[counter];

    /// <summary>A counter's residual, smoothed at the rule's speed.</summary>
    public float Recent(int counter) => recent[counter];

    /// <summary>The standard deviation of a counter about its level, at this time of day.</summary>
    public double Spread(int counter)
    {
        float ofHour = habits.NoiseOfHour[counter];
        float variance = ofHour > noise[counter] ? ofHour : noise[counter];
        return Math.Sqrt(variance + expectation.Rhythm.Disagreement[counter]);
    }

    public void Observe(Tick tick)
    {
        if (habits.MoveTo(tick))
        {
            FlushToZero();
        }

        Compare(tick.Step.TotalMinutes);
        Press(Lanes.Rate(tick.SinceLast.TotalMinutes, rule.DistanceMinutes));
        habits.Learn(energy);
    }

    /// <summary>
    /// Lets a counter's level catch up with the drift of the time that it was away. A leap from where it was is not
    /// forgiven, since it may be a fault that began unseen.
    /// </summary>
    /// <param name="counter">Is in the row that is about to be observed.</param>
    /// <param name="absence">Null if it is new.</param>
    /// <param name="usual">Its slowest level, which an incident before the absence will have moved least.</param>
    public void Reseat(int counter, TimeSpan? absence, float usual)
    {
        float residual = expectation.Residual[counter];
        if (absence is not { TotalMinutes: double minutes })
        {
            recent[counter] = residual;
            level[counter] = residual;
            return;
        }

        float bound = LevelClip * MathF.Sqrt(noise[counter] + rule.RangeWeight * expectation.Range[counter]);
        float target = usual + Math.Clamp(residual - usual, -bound, bound);
        level[counter] += Lanes.Rate(minutes, rule.LevelMinutes) * (target - level[counter]);
        recent[counter] += Lanes.Rate(minutes, rule.RecentMinutes) * (level[counter] - recent[counter]);
    }

    public void Transfer(StateStream state)
    {
        state.Items(recent);
        state.Items(level);
        state.Items(noise);
        state.Items(Pressure);
        habits.Transfer(state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(double stepMinutes)
    {
        float recentRate = Lanes.Rate(stepMinutes, rule.RecentMinutes);
        float levelRate = Lanes.Rate(stepMinutes, rule.LevelMinutes);
        var step = new Vector<float>((float)stepMinutes);
        var cap = new Vector<float>(rule.Cap);
        level.CopyTo(LevelBefore, 0);
        Span<Vector<float>> presence = Lanes.Of(expectation.Presence);
        Span<Vector<float>> residual = Lanes.Of(expectation.Residual);
        Span<Vector<float>> range = Lanes.Of(expectation.Range);
        Span<Vector<float>> trust = Lanes.Of(expectation.Trust);
        Span<Vector<float>> age = Lanes.Of(expectation.NoiseAge);
        Span<Vector<float>> disagreement = Lanes.Of(expectation.Rhythm.Disagreement);
        Span<Vector<float>> noiseOfHour = Lanes.Of(habits.NoiseOfHour);
        Span<Vector<float>> dailyPeak = Lanes.Of(habits.DailyPeak);
        Span<Vector<float>> smoothed = Lanes.Of(recent);
        Span<Vector<float>> centre = Lanes.Of(level);
        Span<Vector<float>> variance = Lanes.Of(noise);
        Span<Vector<float>> standardized = Lanes.Of(Standardized);
        Span<Vector<float>> learned = Lanes.Of(energy);
        var rangeWeight = new Vector<float>(rule.RangeWeight);
        var hourWeight = new Vector<float>(rule.HourWeight);
        var peakWeight = new Vector<float>(rule.PeakWeight);
        var disagreementWeight = new Vector<float>(rule.DisagreementWeight);
        for (int i = 0; i < presence.Length; i++)
        {
            Vector<float> present = presence[i];
            smoothed[i] += present * recentRate * (residual[i] - smoothed[i]);
            Vector<float> distance = present * (smoothed[i] - centre[i]);

            Vector<float> floored = variance[i] + rangeWeight * range[i];
            Vector<float> usual =
                floored
                + hourWeight * Lanes.Or(noiseOfHour[i], variance[i])
                + peakWeight * Lanes.Or(dailyPeak[i], Habits.PeakOfPlainNoise * variance[i])
                + disagreementWeight * disagreement[i]
                + new Vector<float>(LeastVariance);
            standardized[i] = trust[i] * Lanes.Clamp(distance / Vector.SquareRoot(usual), cap);

            // A counter that is still warming up has no noise to clip by.
            Vector<float> square = distance * distance;
            learned[i] = trust[i] * Vector.Min(square, NoiseClipSquared * floored) + (present - trust[i]) * square;
            variance[i] += present * step / Vector.Max(age[i], step) * (learned[i] - variance[i]);
            centre[i] += levelRate * Lanes.Clamp(distance, LevelClip * Vector.SquareRoot(floored));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Press(float rate)
    {
        Span<Vector<float>> pressure = Lanes.Of(Pressure);
        Span<Vector<float>> deviation = Lanes.Of(Standardized);
        for (int i = 0; i < pressure.Length; i++)
        {
            pressure[i] += rate * (deviation[i] * deviation[i] - pressure[i]);
        }
    }

    /// <summary>
    /// An average that decays to zero ends among the subnormal numbers, which are slow on many processors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlushToZero()
    {
        const float negligible = 1e-15f;
        for (int j = 0; j < level.Length; j++)
        {
            recent[j] = Math.Abs(recent[j]) < negligible ? 0 : recent[j];
            level[j] = Math.Abs(level[j]) < negligible ? 0 : level[j];
            Pressure[j] = Pressure[j] < negligible ? 0 : Pressure[j];
        }
    }
}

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

    /// <summary>The noise learns as if none were more than 20, so that one fault does not deafen it for weeks.</summary>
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

    /// <summary>The level that the current row was held against, before it learned from that row.</summary>
    public float[] LevelBefore { get; } = Lanes.Zeros(expectation.Counters);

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

        foreach ((int counter, TimeSpan? absence) in expectation.Returning)
        {
            Reseat(counter, absence);
        }

        Compare(tick.Step.TotalMinutes);
        habits.Learn(energy);
    }

    public void Transfer(StateStream state)
    {
        state.Items(recent);
        state.Items(level);
        state.Items(noise);
        habits.Transfer(state);
    }

    /// <summary>The level would have drifted while the counter was away, so it is given the chance now.</summary>
    private void Reseat(int counter, TimeSpan? absence)
    {
        float residual = expectation.Residual[counter];
        if (absence is not { TotalMinutes: double minutes })
        {
            recent[counter] = residual;
            level[counter] = residual;
            return;
        }

        float bound = LevelClip * MathF.Sqrt(noise[counter] + rule.RangeWeight * expectation.Range[counter]);
        float drift = Lanes.Rate(minutes, rule.LevelMinutes) * Math.Clamp(residual - level[counter], -bound, bound);
        level[counter] += drift;
        recent[counter] += Lanes.Rate(minutes, rule.RecentMinutes) * (level[counter] - recent[counter]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(double stepMinutes)
    {
        float recentRate = Lanes.Rate(stepMinutes, rule.RecentMinutes);
        float levelRate = Lanes.Rate(stepMinutes, rule.LevelMinutes);
        var step = new Vector<float>((float)stepMinutes);
        var cap = new Vector<float>(rule.Cap);
        level.CopyTo(LevelBefore, 0);
        ReadOnlySpan<float> noiseOfHour = habits.NoiseOfHour;
        for (int j = 0; j < level.Length; j += Vector<float>.Count)
        {
            Vector<float> present = At(expectation.Presence, j);
            Vector<float> smoothed = At(recent, j);
            smoothed += present * recentRate * (At(expectation.Residual, j) - smoothed);
            Vector<float> distance = present * (smoothed - At(level, j));

            Vector<float> variance = At(noise, j);
            Vector<float> floored = variance + rule.RangeWeight * At(expectation.Range, j);
            Vector<float> usual =
                floored
                + rule.HourWeight * Lanes.Or(new Vector<float>(noiseOfHour[j..]), variance)
                + rule.PeakWeight * Lanes.Or(At(habits.DailyPeak, j), Habits.PeakOfPlainNoise * variance)
                + rule.DisagreementWeight * At(expectation.Rhythm.Disagreement, j)
                + new Vector<float>(LeastVariance);
            Vector<float> standardized = Lanes.Clamp(distance / Vector.SquareRoot(usual), cap);

            // A counter that is still warming up has no noise to clip by.
            Vector<float> trust = At(expectation.Trust, j);
            Vector<float> square = distance * distance;
            Vector<float> clipped = trust * Vector.Min(square, NoiseClipSquared * floored) + (present - trust) * square;
            Vector<float> weight = present * step / Vector.Max(At(expectation.NoiseAge, j), step);
            Vector<float> drift = levelRate * Lanes.Clamp(distance, LevelClip * Vector.SquareRoot(floored));

            smoothed.CopyTo(recent, j);
            (At(level, j) + drift).CopyTo(level, j);
            (variance + weight * (clipped - variance)).CopyTo(noise, j);
            (trust * standardized).CopyTo(Standardized, j);
            clipped.CopyTo(energy, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(float[] values, int index) => new(values, index);

    /// <summary>An average that decays to zero ends among the subnormal numbers, which are slow on many processors.</summary>
    private void FlushToZero()
    {
        const float negligible = 1e-15f;
        for (int j = 0; j < level.Length; j++)
        {
            recent[j] = Math.Abs(recent[j]) < negligible ? 0 : recent[j];
            level[j] = Math.Abs(level[j]) < negligible ? 0 : level[j];
        }
    }
}

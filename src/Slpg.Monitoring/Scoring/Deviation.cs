using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// How far each counter is from what was expected, at one speed. That is its rhythm on top of a drifting level. Once
/// the level has strayed, the rhythm alone will do too, so that the end of a fault is never another.
/// </summary>
/// <param name="expectation">The first stage.</param>
/// <param name="residuals">What it leaves, or what is left after the peers too.</param>
/// <param name="tuning">The numbers.</param>
/// <param name="levelMinutes">The level's memory.</param>
/// <param name="holdMinutes">How long the level waits for a counter that is odd.</param>
internal sealed class Deviation(
    Expectation expectation,
    IResiduals residuals,
    Tuning tuning,
    float levelMinutes,
    float holdMinutes
)
{
    /// <summary>More spreads than this say no more, and their squares would overflow.</summary>
    private const float Farthest = 1e6f;

    /// <summary>A level that decays to zero would end among the subnormal numbers, which are slow.</summary>
    private const float NegligibleLevel = 1e-18f;

    private readonly float[] minutesOdd = Lanes.Zeros(expectation.Counters);

    // The farthest that the level has been from the rhythm, in spreads, since it was last within one.
    private readonly float[] farthestLevel = Lanes.Zeros(expectation.Counters);
    private readonly float[] squares = Lanes.Zeros(expectation.Counters);

    public Noise Noise { get; } = new(expectation, tuning);

    public float[] Level { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>The current row's values less what was expected.</summary>
    public float[] Distance { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>The same in spreads. It is zero for a counter that is not judged.</summary>
    public float[] Standardized { get; } = Lanes.Zeros(expectation.Counters);

    /// <summary>How far a counter may be from what was expected, and not be odd.</summary>
    public double Margin(int counter) =>
        Noise.PerSpread[counter] > 0 ? tuning.OddDeviation / Noise.PerSpread[counter] : 0;

    public void Observe(Tick tick)
    {
        Noise.MoveTo(tick);
        foreach ((int counter, TimeSpan? absence) in expectation.Returning)
        {
            CatchUp(counter, absence);
        }

        Compare((float)tick.Step.TotalMinutes);
        Noise.Learn(squares);
    }

    /// <summary>
    /// Some counters' mean square, in which each saturates, and the farthest in spreads and in bursts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Pooled, float Largest, float Extreme) Pool(int[] counters)
    {
        float perSaturation = 1 / tuning.Saturation;
        float[] standardized = Standardized;
        double sum = 0;
        float largest = 0;
        float extreme = 0;
        foreach (int j in counters)
        {
            float size = Math.Abs(standardized[j]);
            float bursts = size > 0 ? Math.Abs(Distance[j] * Noise.PerBurst[j]) : 0;
            sum += size * size / (1 + (size * size * perSaturation));
            largest = size > largest ? size : largest;
            extreme = bursts > extreme ? bursts : extreme;
        }

        return (sum / counters.Length, largest, Math.Min(extreme, Farthest));
    }

    public void Transfer(StateStream state)
    {
        state.Arrays(Level, minutesOdd, farthestLevel);
        Noise.Transfer(state);
    }

    /// <summary>Forgives the drift of the time that a counter was away, but not a leap, which may be a fault.</summary>
    private void CatchUp(int counter, TimeSpan? absence)
    {
        float distance = residuals.Residual[counter] - Level[counter];
        float margin = (float)Margin(counter);
        Level[counter] += absence is { TotalMinutes: double minutes }
            ? Lanes.Rate(minutes, levelMinutes) * Math.Clamp(distance, -margin, margin)
            : distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(float step)
    {
        float rate = Lanes.Rate(step, levelMinutes);
        Vector<float> zero = Vector<float>.Zero;
        var farthest = new Vector<float>(Farthest);
        var odd = new Vector<float>(tuning.OddDeviation);
        var alarming = new Vector<float>(tuning.LeastDeviation);
        var hold = new Vector<float>(holdMinutes);
        Vector<int> forgives = tuning.ForgivesReturn ? Vector<int>.AllBitsSet : Vector<int>.Zero;
        Span<Vector<float>> residual = Lanes.Of(residuals.Residual);
        Span<Vector<float>> overLowest = Lanes.Of(residuals.OverLowest);
        Span<Vector<float>> overHighest = Lanes.Of(residuals.OverHighest);
        Span<Vector<float>> weight = Lanes.Of(expectation.Weight);
        Span<Vector<float>> trust = Lanes.Of(expectation.Trust);
        Span<Vector<float>> perSpread = Lanes.Of(Noise.PerSpread);
        Span<Vector<float>> level = Lanes.Of(Level);
        Span<Vector<float>> waited = Lanes.Of(minutesOdd);
        Span<Vector<float>> strayed = Lanes.Of(farthestLevel);
        Span<Vector<float>> distances = Lanes.Of(Distance);
        Span<Vector<float>> standardized = Lanes.Of(Standardized);
        Span<Vector<float>> learned = Lanes.Of(squares);
        for (int i = 0; i < residual.Length; i++)
        {
            Vector<float> fromLevel = residual[i] - level[i];
            Vector<float> away = Vector.Abs(level[i]) * perSpread[i];
            strayed[i] = Vector.ConditionalSelect(
                Vector.GreaterThan(away, Vector<float>.One),
                Vector.Max(strayed[i], away),
                zero
            );
            Vector<int> hasStrayed =
                forgives & (Vector.GreaterThan(away, odd) | Vector.GreaterThan(strayed[i], alarming));
            Vector<int> isHome = hasStrayed & Vector.LessThan(Vector.Abs(residual[i]), Vector.Abs(fromLevel));
            Vector<float> distance = Vector.ConditionalSelect(isHome, residual[i], fromLevel);
            distance = Lanes.Clamp(distance, overHighest[i], overLowest[i]);
            distances[i] = distance;
            learned[i] = weight[i] * fromLevel * fromLevel;

            standardized[i] = Lanes.Clamp(trust[i] * distance * perSpread[i], -farthest, farthest);
            Vector<float> size = Vector.Abs(standardized[i]);

            Vector<int> isOdd = Vector.GreaterThan(size, odd);
            waited[i] = Vector.ConditionalSelect(isOdd, waited[i] + new Vector<float>(step), zero);
            Vector<int> waits = isOdd & Vector.LessThanOrEqual(waited[i], hold);
            Vector<float> moved = level[i] + Vector.ConditionalSelect(waits, zero, rate * weight[i] * fromLevel);
            level[i] = Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(moved), new(NegligibleLevel)), zero, moved);
        }
    }
}

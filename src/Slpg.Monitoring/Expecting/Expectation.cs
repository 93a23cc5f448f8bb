using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>
/// The first stage: takes the daily rhythm off each counter, and knows how long each has been watched and how widely
/// it ranges. Its arrays describe the current row.
/// </summary>
/// <param name="counters">How many there are.</param>
/// <param name="warmUpMinutes">How long a counter is only learned from, before it is judged.</param>
internal sealed class Expectation(int counters, float warmUpMinutes)
{
    /// <summary>Over a week, so that one memory holds both weekdays and a weekend.</summary>
    public const float NoiseMemoryMinutes = 9 * 24 * 60;

    /// <summary>A month, so that a counter that bursts now and then is still known to.</summary>
    private const float RangeMemoryMinutes = 30 * 24 * 60;

    /// <summary>
    /// Noise that was learned with the rhythm still in it is too wide, and weighs only this much after.
    /// </summary>
    private const float WeightBeforeRhythmMinutes = 30;

    /// <summary>
    /// Values are held to this distance from the first, so that their squares fit in single precision.
    /// </summary>
    private const double LargestValue = 1e17;

    /// <summary>And to this many standard deviations, so that one absurd sample is not remembered for months.</summary>
    private const float WildestValue = 1000;

    // Values are kept relative to each counter's first, so that single precision is enough for large ones.
    private readonly double[] origin = new double[counters];
    private readonly long[] lastSeen = new long[counters];
    private readonly bool[] hadRhythm = new bool[counters];
    private readonly float[] values = Lanes.Zeros(counters);
    private readonly float[] mean = Lanes.Zeros(counters);
    private readonly float[] minutesSeen = Lanes.Zeros(counters);
    private float warmUpMinutes = warmUpMinutes;

    public int Counters => counters;

    public DailyRhythm Rhythm { get; } = new(counters);

    /// <summary>The value less the rhythm, or zero for a gap.</summary>
    public float[] Residual { get; } = Lanes.Zeros(counters);

    /// <summary>1 for a value, and 0 for a gap.</summary>
    public float[] Presence { get; } = Lanes.Zeros(counters);

    /// <summary>1 for a value of a counter that is past its warm-up, and otherwise 0.</summary>
    public float[] Trust { get; } = Lanes.Zeros(counters);

    /// <summary>The variance of the values themselves, with the rhythm and every burst in it.</summary>
    public float[] Range { get; } = Lanes.Zeros(counters);

    /// <summary>The minutes of data behind each counter's noise, up to <see cref="NoiseMemoryMinutes"/>.</summary>
    public float[] NoiseAge { get; } = Lanes.Zeros(counters);

    /// <summary>The counters that were absent from the row before, and for how long: null if they are new.</summary>
    public List<(int Counter, TimeSpan? Absence)> Returning { get; } = [];

    /// <summary>Whether the row has any value that can be judged.</summary>
    public bool HasJudgedCounter => Trust.AsSpan().Contains(1);

    /// <summary>The value, in the counter's own units, that would have this residual now.</summary>
    public double ValueAt(int counter, float residual) => origin[counter] + Rhythm.Shape[counter] + residual;

    public double MedianOfDay(int counter) => origin[counter] + Rhythm.MedianOfDay(counter);

    /// <summary>Takes the rhythm off a row, in which NaN is a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(Tick tick, ReadOnlySpan<double> row)
    {
        if (Rhythm.MoveTo(tick))
        {
            NoteRhythms();
        }

        Returning.Clear();
        long now = tick.Elapsed.Ticks;
        long rowBefore = now - tick.Step.Ticks;
        for (int j = 0; j < row.Length; j++)
        {
            if (!double.IsFinite(row[j]))
            {
                values[j] = 0;
                Presence[j] = 0;
                continue;
            }

            if (lastSeen[j] == 0)
            {
                origin[j] = row[j];
                Returning.Add((j, null));
            }
            else if (lastSeen[j] < rowBefore)
            {
                Returning.Add((j, new TimeSpan(rowBefore - lastSeen[j])));
            }

            lastSeen[j] = now;
            values[j] = (float)Math.Clamp(row[j] - origin[j], -LargestValue, LargestValue);
            Presence[j] = 1;
        }

        Describe((float)tick.Step.TotalMinutes);
    }

    /// <summary>Learns from the row, once it has been judged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Tick tick)
    {
        Rhythm.Learn(values, Presence);
        var step = new Vector<float>((float)tick.Step.TotalMinutes);
        Span<Vector<float>> value = Lanes.Of(values);
        Span<Vector<float>> present = Lanes.Of(Presence);
        Span<Vector<float>> seen = Lanes.Of(minutesSeen);
        Span<Vector<float>> centre = Lanes.Of(mean);
        Span<Vector<float>> range = Lanes.Of(Range);
        for (int i = 0; i < value.Length; i++)
        {
            Vector<float> weight = present[i] * step / Vector.Max(seen[i], step);
            Vector<float> distance = value[i] - centre[i];
            centre[i] += weight * distance;
            range[i] = (Vector<float>.One - weight) * (range[i] + weight * distance * distance);
        }
    }

    public void Transfer(StateStream state)
    {
        Rhythm.Transfer(state);
        state.Items(origin);
        state.Items(lastSeen);
        state.Items(hadRhythm);
        state.Items(mean);
        state.Items(minutesSeen);
        state.Items(Range);
        state.Items(NoiseAge);
        state.Value(ref warmUpMinutes);
    }

    private void NoteRhythms()
    {
        for (int j = 0; j < counters; j++)
        {
            if (!hadRhythm[j] && Rhythm.IsKnown(j))
            {
                hadRhythm[j] = true;
                NoiseAge[j] = Math.Min(NoiseAge[j], WeightBeforeRhythmMinutes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(float stepMinutes)
    {
        var warmUp = new Vector<float>(warmUpMinutes);
        Span<Vector<float>> value = Lanes.Of(values);
        Span<Vector<float>> shape = Lanes.Of(Rhythm.Shape);
        Span<Vector<float>> present = Lanes.Of(Presence);
        Span<Vector<float>> residual = Lanes.Of(Residual);
        Span<Vector<float>> trust = Lanes.Of(Trust);
        Span<Vector<float>> seen = Lanes.Of(minutesSeen);
        Span<Vector<float>> centre = Lanes.Of(mean);
        Span<Vector<float>> range = Lanes.Of(Range);
        Span<Vector<float>> age = Lanes.Of(NoiseAge);
        for (int i = 0; i < value.Length; i++)
        {
            trust[i] = Vector.ConditionalSelect(Vector.GreaterThan(seen[i], warmUp), present[i], Vector<float>.Zero);
            Vector<float> bound = WildestValue * trust[i] * Vector.SquareRoot(range[i]);
            Vector<float> tamed = Vector.Min(Vector.Max(value[i], centre[i] - bound), centre[i] + bound);
            value[i] = Vector.ConditionalSelect(Vector.GreaterThan(bound, Vector<float>.Zero), tamed, value[i]);
            residual[i] = present[i] * (value[i] - shape[i]);
            seen[i] = Vector.Min(seen[i] + present[i] * stepMinutes, new Vector<float>(RangeMemoryMinutes));
            age[i] = Vector.Min(age[i] + present[i] * stepMinutes, new Vector<float>(NoiseMemoryMinutes));
        }
    }
}

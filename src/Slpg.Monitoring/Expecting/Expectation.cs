using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>
/// The first stage: takes the rhythm off each counter, and knows how long each has been watched and how widely it
/// ranges. Its arrays describe the current row.
/// </summary>
internal sealed class Expectation : IResiduals
{
    /// <summary>
    /// Values are held to this distance from the origin, so that a day's squares fit in single precision.
    /// </summary>
    private const double LargestValue = 1e15;

    /// <summary>Stands for the time of a counter whose next value is to be taken as its level.</summary>
    private const long Restarting = long.MinValue;

    private readonly Tuning tuning;
    private readonly float warmUpMinutes;
    private readonly double[] latest;
    private readonly double[] lowest;
    private readonly double[] highest;
    private readonly long[] lastSeen;
    private readonly float[] values;
    private readonly float[] repeats;
    private readonly float[] minutesSeen;
    private readonly float[] meanToday;
    private readonly float[] varianceToday;
    private readonly DailyFigures variances;

    public Expectation(int counters, Pace pace, Tuning tuning)
    {
        this.tuning = tuning;
        warmUpMinutes = pace.WarmUpMinutes;
        Counters = counters;
        Rhythm = new Rhythm(counters, pace.Slots, tuning.KnowsWeek);
        variances = new DailyFigures(counters);
        latest = new double[counters];
        lowest = new double[counters];
        highest = new double[counters];
        lastSeen = new long[counters];
        values = Lanes.Zeros(counters);
        repeats = Lanes.Zeros(counters);
        minutesSeen = Lanes.Zeros(counters);
        meanToday = Lanes.Zeros(counters);
        varianceToday = Lanes.Zeros(counters);
        RowsToday = Lanes.Zeros(counters);
        Residual = Lanes.Zeros(counters);
        OverLowest = Lanes.Zeros(counters);
        OverHighest = Lanes.Zeros(counters);
        Presence = Lanes.Zeros(counters);
        Weight = Lanes.Zeros(counters);
        Trust = Lanes.Zeros(counters);
        ForgetValues();
    }

    public int Counters { get; }

    public Rhythm Rhythm { get; }

    public Standstill Standstill { get; private set; }

    /// <summary>How far the value is outside its rhythm's band.</summary>
    public float[] Residual { get; }

    /// <summary>The value less the lowest so far. Nothing lower may be expected of it.</summary>
    public float[] OverLowest { get; }

    /// <summary>The value less the highest so far, which is never positive.</summary>
    public float[] OverHighest { get; }

    /// <summary>1 for a value, and 0 for a gap.</summary>
    public float[] Presence { get; }

    /// <summary>1 for a value to learn from, which a stuck counter's is not.</summary>
    public float[] Weight { get; }

    /// <summary>1 for such a value of a counter that is past its warm-up.</summary>
    public float[] Trust { get; }

    /// <summary>The rows that today's figures rest on, without the current one.</summary>
    public float[] RowsToday { get; }

    /// <summary>The counters that were absent from the row before, and for how long: null if they are new.</summary>
    public List<(int Counter, TimeSpan? Absence)> Returning { get; } = [];

    /// <summary>Whether the row has any value that can be judged.</summary>
    public bool HasJudgedCounter => Trust.AsSpan().Contains(1) || Standstill.Stuck.AsSpan().Contains(1);

    /// <summary>A counter's last value.</summary>
    public double Value(int counter) => latest[counter];

    /// <summary>The time of its last value, since the first row.</summary>
    public TimeSpan LastSeen(int counter) => new(Math.Max(0, lastSeen[counter]));

    public double Lowest(int counter) => lowest[counter];

    /// <summary>The variance of a counter's values on its median day, or else so far today.</summary>
    public float Range(int counter) =>
        variances.HasDays(counter, 1) ? variances.Median[counter] : varianceToday[counter];

    /// <summary>Takes the rhythm off a row, in which NaN is a gap.</summary>
    public void Observe(Tick tick, ReadOnlySpan<double> row)
    {
        Rhythm.MoveTo(tick);
        Read(tick, row);
        if (tuning.FindsStandstill)
        {
            Standstill.Observe(tick, Presence, repeats);
        }

        for (int j = 0; tick.IsNewDay && j < Counters; j++)
        {
            variances.Add(j, RowsToday[j] > 0 ? varianceToday[j] : float.NaN);
        }

        Describe((float)tick.Step.TotalMinutes);
    }

    /// <summary>Learns from the row, once it has been judged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Tick tick)
    {
        if (tick.IsNewDay)
        {
            Array.Clear(RowsToday);
            Array.Clear(meanToday);
            Array.Clear(varianceToday);
        }

        Rhythm.Learn(values, Weight);
        Span<Vector<float>> value = Lanes.Of(values);
        Span<Vector<float>> weight = Lanes.Of(Weight);
        Span<Vector<float>> rows = Lanes.Of(RowsToday);
        Span<Vector<float>> mean = Lanes.Of(meanToday);
        Span<Vector<float>> variance = Lanes.Of(varianceToday);
        for (int i = 0; i < value.Length; i++)
        {
            rows[i] += weight[i];
            Vector<float> share = weight[i] / Vector.Max(rows[i], Vector<float>.One);
            Vector<float> distance = value[i] - mean[i];
            mean[i] += share * distance;
            variance[i] = (Vector<float>.One - share) * (variance[i] + (share * distance * distance));
        }
    }

    /// <summary>Takes a counter's next value as where it belongs.</summary>
    public void Restart(int counter) => lastSeen[counter] = Restarting;

    /// <summary>Gives a new counter a past in which it was always zero.</summary>
    public void AssumeZero(int counter)
    {
        minutesSeen[counter] = warmUpMinutes + 1;
        lowest[counter] = 0;
        highest[counter] = 0;
        variances.Clear(counter);
        Rhythm.AssumeZero(counter);
    }

    /// <summary>Forgets what only real values can show: their bounds, and whether they stand still.</summary>
    [MemberNotNull(nameof(Standstill))]
    public void ForgetValues()
    {
        Standstill = new Standstill(Counters);
        Array.Fill(lowest, double.PositiveInfinity);
        Array.Fill(highest, double.NegativeInfinity);
    }

    public void Transfer(StateStream state)
    {
        Rhythm.Transfer(state);
        variances.Transfer(state);
        state.Items(latest);
        state.Items(lowest);
        state.Items(highest);
        state.Items(lastSeen);
        state.Arrays(minutesSeen, meanToday, varianceToday, RowsToday, Presence);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Narrow(double value) =>
        (float)(
            value > LargestValue ? LargestValue
            : value < -LargestValue ? -LargestValue
            : value
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(Tick tick, ReadOnlySpan<double> row)
    {
        Returning.Clear();
        double[] origin = Rhythm.Origin;
        long now = tick.Elapsed.Ticks;
        long rowBefore = now - tick.Step.Ticks;
        for (int j = 0; j < row.Length; j++)
        {
            double value = row[j];
            if (!double.IsFinite(value))
            {
                Presence[j] = 0;
                repeats[j] = 1;
                continue;
            }

            if (minutesSeen[j] == 0)
            {
                origin[j] = value;
                Returning.Add((j, null));
            }
            else if (lastSeen[j] < rowBefore)
            {
                Returning.Add((j, lastSeen[j] == Restarting ? null : new TimeSpan(rowBefore - lastSeen[j])));
            }

            lowest[j] = value < lowest[j] ? value : lowest[j];
            highest[j] = value > highest[j] ? value : highest[j];
            OverLowest[j] = (float)(value - lowest[j]);
            OverHighest[j] = (float)(value - highest[j]);
            repeats[j] = value == latest[j] ? 1 : 0;
            values[j] = Narrow(value - origin[j]);
            latest[j] = value;
            lastSeen[j] = now;
            Presence[j] = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(float stepMinutes)
    {
        var warmUp = new Vector<float>(warmUpMinutes);
        Span<Vector<float>> value = Lanes.Of(values);
        Span<Vector<float>> least = Lanes.Of(Rhythm.Least);
        Span<Vector<float>> most = Lanes.Of(Rhythm.Most);
        Span<Vector<float>> present = Lanes.Of(Presence);
        Span<Vector<float>> stuck = Lanes.Of(Standstill.Stuck);
        Span<Vector<float>> residual = Lanes.Of(Residual);
        Span<Vector<float>> weight = Lanes.Of(Weight);
        Span<Vector<float>> trust = Lanes.Of(Trust);
        Span<Vector<float>> seen = Lanes.Of(minutesSeen);
        for (int i = 0; i < value.Length; i++)
        {
            weight[i] = present[i] - stuck[i];
            trust[i] = Vector.ConditionalSelect(Vector.GreaterThan(seen[i], warmUp), weight[i], Vector<float>.Zero);
            residual[i] = present[i] * (value[i] - Lanes.Clamp(value[i], least[i], most[i]));
            seen[i] += present[i] * stepMinutes;
        }
    }
}

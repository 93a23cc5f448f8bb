using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>
/// What each counter usually is at this time of the week. It keeps the counter's mean in each slot of the day for three
/// weeks, and takes medians across them, as in Tukey's median polish. So no one day changes it, and a lasting change
/// does after four.
/// </summary>
internal sealed class Rhythm
{
    private const int Week = Lanes.DaysInWeek;

    /// <summary>The fewest in which a median passes over an odd one.</summary>
    private const int Weeks = 3;

    private const int MinutesPerDay = 24 * 60;

    /// <summary>The shortest shows whether a brief job has run. A log with fewer rows gets longer slots.</summary>
    private static readonly int[] SlotMinutes = [10, 15, 20, 30, 60, 120, 180, 240, 360, 720, MinutesPerDay];

    private readonly int counters;
    private readonly int slots;
    private readonly bool knowsWeek;

    // [weekday][week], the latest week first. A day without rows leaves the earlier ones where they are.
    private readonly PastDay[] days;

    // [slot][counter], from the origin.
    private readonly float[] today;
    private readonly float[] slotMean;
    private readonly float[] rowsInSlot;

    public Rhythm(int counters, int slots, bool knowsWeek)
    {
        this.counters = counters;
        this.slots = slots;
        this.knowsWeek = knowsWeek;
        days = [.. Enumerable.Range(0, Week * Weeks).Select(_ => new PastDay(counters, slots))];
        today = Lanes.Unknown(counters, slots);
        slotMean = Lanes.Zeros(counters);
        rowsInSlot = Lanes.Zeros(counters);
        Origin = new double[counters];
        Usual = Lanes.Zeros(counters);
        Least = Lanes.Zeros(counters);
        Most = Lanes.Zeros(counters);
    }

    /// <summary>A typical value, from which all others are measured, so that single precision is enough.</summary>
    public double[] Origin { get; }

    /// <summary>The likeliest value now. Where the past does not say, it stays as it was.</summary>
    public float[] Usual { get; }

    /// <summary>The ends of a band around it, which is wide where the weeks disagree about this weekday.</summary>
    public float[] Least { get; }

    public float[] Most { get; }

    /// <summary>How many slots a day has, for rows so far apart.</summary>
    public static int SlotsFor(TimeSpan interval) =>
        MinutesPerDay / SlotMinutes.FirstOrDefault(minutes => 1.1 * minutes >= interval.TotalMinutes, MinutesPerDay);

    public static bool IsSlotCount(int slots) => Array.Exists(SlotMinutes, minutes => minutes * slots == MinutesPerDay);

    public void MoveTo(Tick tick)
    {
        if (!tick.IsNewDay && SlotOf(tick.Wall) == SlotOf(tick.WallBefore))
        {
            return;
        }

        CloseSlot(SlotOf(tick.WallBefore));
        if (tick.IsNewDay)
        {
            CloseDay((int)tick.WallBefore.DayOfWeek);
        }

        for (int part = 0; part < Lanes.Of(Usual).Length; part++)
        {
            (Vector<float> usual, Vector<float> unsure, Vector<float> error) = Expect(tick.Wall, part);
            usual = Lanes.Or(usual, Lanes.Of(Usual)[part]);
            Lanes.Of(Usual)[part] = usual;
            Lanes.Of(Least)[part] = Vector.Min(usual, usual - unsure) - error;
            Lanes.Of(Most)[part] = Vector.Max(usual, usual - unsure) + error;
        }
    }

    /// <param name="values">From the origin.</param>
    /// <param name="weights">1 for a value to learn from, and otherwise 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(float[] values, float[] weights)
    {
        // A running mean, unlike a sum, gives back a constant counter's value exactly.
        Span<Vector<float>> value = Lanes.Of(values);
        Span<Vector<float>> weight = Lanes.Of(weights);
        Span<Vector<float>> rows = Lanes.Of(rowsInSlot);
        Span<Vector<float>> mean = Lanes.Of(slotMean);
        for (int i = 0; i < value.Length; i++)
        {
            rows[i] += weight[i];
            mean[i] += weight[i] * (value[i] - mean[i]) / Vector.Max(rows[i], Vector<float>.One);
        }
    }

    /// <summary>A counter's usual value at any time of the week, from the origin.</summary>
    public float UsualAt(DateTime wall, int counter)
    {
        float usual = Expect(wall, counter / Vector<float>.Count).Usual[counter % Vector<float>.Count];
        return float.IsNaN(usual) ? Usual[counter] : usual;
    }

    /// <summary>Gives a new counter three weeks of zeros.</summary>
    public void AssumeZero(int counter)
    {
        foreach (PastDay day in days)
        {
            day.Level[counter] = 0;
            day.Means.Clear(counter);
        }
    }

    public void Transfer(StateStream state)
    {
        state.Items(Origin);
        state.Rows(today, Usual.Length);
        state.Arrays(slotMean, rowsInSlot, Usual, Least, Most);
        foreach (PastDay day in days)
        {
            state.Items(day.Level);
            day.Means.Transfer(state);
        }
    }

    private int SlotOf(DateTime wall) => (int)(wall.TimeOfDay.Ticks * slots / TimeSpan.TicksPerDay);

    private Span<Vector<float>> Today(int slot) => Lanes.Of(today.AsSpan(slot * Usual.Length, Usual.Length));

    /// <summary>
    /// The usual value, the part of it that not all weeks bear out, and how far rounding may have moved it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<float> Usual, Vector<float> Unsure, Vector<float> Error) Expect(DateTime wall, int part)
    {
        int slot = SlotOf(wall);
        Span<Vector<float>> values = stackalloc Vector<float>[Weeks * Week];
        Span<Vector<float>> ofWeek = stackalloc Vector<float>[Weeks];
        for (int week = 0; week < Weeks; week++)
        {
            for (int weekday = 0; weekday < Week; weekday++)
            {
                PastDay day = days[(weekday * Weeks) + week];
                values[(week * Week) + weekday] = Lanes.Of(day.Level)[part] + day.Means[slot, part];
            }

            ofWeek[week] = knowsWeek ? Lanes.MedianOfWeek(values.Slice(week * Week, Week)) : new(float.NaN);
        }

        Vector<float> zero = Vector<float>.Zero;

        // Steady growth makes each week's last days its highest, which is no habit of theirs.
        Vector<float> lately = Lanes.Or(ofWeek[0] - ofWeek[1], zero);
        Vector<float> perDay = Lanes.Median(lately, Lanes.Or(ofWeek[1] - ofWeek[2], lately), zero) / Week;
        Vector<float> habitToday = zero;
        Vector<float> sureToday = zero;
        Vector<float> farthest = zero;
        Vector<float> nextFarthest = zero;
        for (int weekday = 0; weekday < Week; weekday++)
        {
            Vector<float> grown = perDay * (((weekday - (int)wall.DayOfWeek + Week) % Week) - (Week / 2));
            Vector<float> first = Lanes.Or(values[weekday] - ofWeek[0] - grown, zero);
            Vector<float> second = Lanes.Or(values[Week + weekday] - ofWeek[1] - grown, zero);
            Vector<float> third = Lanes.Or(values[(2 * Week) + weekday] - ofWeek[2] - grown, zero);
            Vector<float> habit = Lanes.Median(first, second, third);
            values[weekday] -= habit;
            if (weekday == (int)wall.DayOfWeek)
            {
                habitToday = habit;
                sureToday = Lanes.Median(Lanes.Median(first, second, zero), third, zero);
            }

            Vector<float> distance = Lanes.Or(Vector.Abs(Lanes.Of(days[weekday * Weeks].Level)[part]), zero);
            nextFarthest = Lanes.Median(farthest, nextFarthest, distance);
            farthest = Vector.Max(farthest, distance);
        }

        Vector<float> usual = Lanes.MedianOfWeek(values[..Week]) + habitToday;
        return (usual, habitToday - sureToday, 2 * CoarseRows.Precision * nextFarthest);
    }

    private void CloseSlot(int slot)
    {
        Span<float> means = today.AsSpan(slot * Usual.Length, counters);
        for (int j = 0; j < counters; j++)
        {
            means[j] = rowsInSlot[j] > 0 ? slotMean[j] : means[j];
        }

        Array.Clear(slotMean);
        Array.Clear(rowsInSlot);
    }

    /// <summary>
    /// Puts today in the place of the oldest such weekday, and moves the origin to the week's median.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseDay(int weekday)
    {
        Span<PastDay> alike = days.AsSpan(weekday * Weeks, Weeks);
        PastDay closed = alike[^1];
        alike[..^1].CopyTo(alike[1..]);
        alike[0] = closed;

        float[] move = Lanes.Zeros(counters);
        var seven = new Vector<float>[Week];
        for (int part = 0; part < Lanes.Of(move).Length; part++)
        {
            for (int k = 0; k < Week; k++)
            {
                seven[k] = Today(k * slots / Week)[part];
            }

            Vector<float> level = Lanes.Or(Lanes.MedianOfWeek(seven), Vector<float>.Zero);
            Lanes.Of(closed.Level)[part] = level;
            for (int slot = 0; slot < slots; slot++)
            {
                closed.Means[slot, part] = Today(slot)[part] - level;
            }

            for (int k = 0; k < Week; k++)
            {
                seven[k] = Lanes.Of(days[k * Weeks].Level)[part];
            }

            Lanes.Of(move)[part] = Lanes.MedianOfWeek(seven);
        }

        Array.Fill(today, float.NaN);
        MoveOrigin(move);
    }

    private void MoveOrigin(float[] move)
    {
        for (int j = 0; j < counters; j++)
        {
            Origin[j] += move[j];
            Usual[j] -= move[j];
            foreach (PastDay day in days)
            {
                day.Level[j] -= move[j];
            }
        }
    }

    /// <summary>A day's typical value, from the origin, and each slot's mean from that.</summary>
    private sealed class PastDay(int counters, int slots)
    {
        public float[] Level { get; } = Lanes.Unknown(counters);

        public CoarseRows Means { get; } = new(counters, slots);
    }
}

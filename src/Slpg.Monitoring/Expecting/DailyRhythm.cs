using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>
/// How each counter rises and falls over the day: for each half hour, the median over the last few days of that half
/// hour's mean less the day's. Taking off the day's mean keeps a lasting change out of all but one day, which the
/// median then ignores, so that the change does not echo days later.
/// </summary>
internal sealed class DailyRhythm(int counters)
{
    /// <summary>Enough for a median to ignore two odd days, and few enough to follow a change of habits.</summary>
    public const int Days = 5;

    private const int Slots = 48;
    private const long SlotTicks = TimeSpan.TicksPerDay / Slots;

    private readonly int width = Lanes.Width(counters);

    // [slot][counter][day], newest day first.
    private readonly float[] history = Lanes.Unknown(counters, Slots * Days);

    // [slot][counter]: the last mean, which joins the history a day later, when the day's own mean is known.
    private readonly float[] latest = Lanes.Unknown(counters, Slots);
    private readonly bool[] isWaiting = new bool[Slots];

    // [slot][counter]: what the history comes to. It is worked out when it is needed, and is not saved.
    private readonly float[] medians = Lanes.Unknown(counters, Slots);
    private readonly float[] disagreements = Lanes.Unknown(counters, Slots);
    private readonly bool[] isSummarized = new bool[Slots];

    private readonly float[] slotMean = Lanes.Zeros(counters);
    private readonly float[] count = Lanes.Zeros(counters);

    // Added to the median so that the shape does not jump when it becomes known. NaN while it is not.
    private readonly float[] join = Lanes.Unknown(counters);

    // The shape in the middle of this slot, and how far it is from there to the middles of its neighbours.
    private readonly float[] middle = Lanes.Zeros(counters);
    private readonly float[] toPrevious = Lanes.Zeros(counters);
    private readonly float[] toNext = Lanes.Zeros(counters);
    private int slot = -1;

    /// <summary>The rhythm at the current row, up to a constant. Where it is not known, it stays as it was.</summary>
    public float[] Shape { get; } = Lanes.Zeros(counters);

    /// <summary>How much the days differ at this time of day, as a variance.</summary>
    public float[] Disagreement { get; } = Lanes.Zeros(counters);

    public bool IsKnown(int counter) => !float.IsNaN(join[counter]);

    /// <summary>Moves to a row's time of day, and says whether that began another half hour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveTo(Tick tick)
    {
        // A row stands for the step that it begins, so its middle places it.
        long timeOfDay = (tick.Time.Clock.Ticks + Math.Min(tick.Step.Ticks, SlotTicks) / 2) % TimeSpan.TicksPerDay;
        int now = (int)(timeOfDay / SlotTicks);
        float offCentre = (float)(timeOfDay % SlotTicks) / SlotTicks - 0.5f;
        bool isNewSlot = now != slot || tick.Gap.Ticks > SlotTicks || tick.Step.Ticks > SlotTicks;
        if (isNewSlot)
        {
            Leave();
            Enter(now, offCentre);
        }

        Span<Vector<float>> shape = Lanes.Of(Shape);
        Span<Vector<float>> centre = Lanes.Of(middle);
        Span<Vector<float>> slope = Lanes.Of(offCentre < 0 ? toPrevious : toNext);
        for (int i = 0; i < shape.Length; i++)
        {
            shape[i] = centre[i] + Math.Abs(offCentre) * slope[i];
        }

        return isNewSlot;
    }

    /// <param name="values">Zero for a gap.</param>
    /// <param name="presence">1 for a value, and 0 for a gap.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(float[] values, float[] presence)
    {
        // A running mean, unlike a sum, gives back a constant counter's value exactly.
        Span<Vector<float>> value = Lanes.Of(values);
        Span<Vector<float>> present = Lanes.Of(presence);
        Span<Vector<float>> rows = Lanes.Of(count);
        Span<Vector<float>> mean = Lanes.Of(slotMean);
        for (int i = 0; i < value.Length; i++)
        {
            rows[i] += present[i];
            mean[i] += present[i] * (value[i] - mean[i]) / Vector.Max(rows[i], Vector<float>.One);
        }
    }

    /// <summary>The median of a counter's half hours over the last day, or NaN if it has had none.</summary>
    public float MedianOfDay(int counter)
    {
        Span<float> means = stackalloc float[Slots];
        for (int k = 0; k < Slots; k++)
        {
            means[k] = latest[k * width + counter];
        }

        return Median(Sorted(means, means));
    }

    /// <summary>
    /// A counter's rhythm in the middle of each half hour from midnight, or zero where it is not known.
    /// </summary>
    public double[] Profile(int counter)
    {
        double[] profile = new double[Slots];
        for (int k = 0; k < Slots; k++)
        {
            Summarize(k);
            profile[k] = ZeroIfUnknown(medians[k * width + counter]);
        }

        return profile;
    }

    public void Transfer(StateStream state)
    {
        foreach (float[] part in new[] { history, latest, slotMean, count, join, middle, toPrevious, toNext })
        {
            state.Items(part);
        }

        state.Items(Shape);
        state.Items(Disagreement);
        state.Items(isWaiting);
        state.Value(ref slot);
        StateStream.Require(slot is >= 0 and < Slots);
    }

    /// <summary>The values that are not NaN, in order. An insertion sort is the quickest for so few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<float> Sorted(ReadOnlySpan<float> values, Span<float> buffer)
    {
        int known = 0;
        foreach (float value in values)
        {
            if (float.IsNaN(value))
            {
                continue;
            }

            int place = known++;
            while (place > 0 && buffer[place - 1] > value)
            {
                buffer[place] = buffer[place - 1];
                place--;
            }

            buffer[place] = value;
        }

        return buffer[..known];
    }

    private static float ZeroIfUnknown(float value) => float.IsNaN(value) ? 0 : value;

    private static float Median(ReadOnlySpan<float> sorted) =>
        sorted.IsEmpty ? float.NaN : (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;

    private Span<float> DaysOf(int ofSlot, int counter) => history.AsSpan((ofSlot * width + counter) * Days, Days);

    private void Leave()
    {
        if (slot < 0)
        {
            return;
        }

        for (int j = 0; j < counters; j++)
        {
            latest[slot * width + j] = count[j] > 0 ? slotMean[j] : float.NaN;
        }

        isWaiting[slot] = true;
        Array.Clear(slotMean);
        Array.Clear(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enter(int now, float offCentre)
    {
        slot = now;
        Archive(now);
        Archive((now + 1) % Slots);
        Summarize((now + Slots - 1) % Slots);
        Summarize(now);
        Summarize((now + 1) % Slots);
        for (int j = 0; j < counters; j++)
        {
            float own = medians[now * width + j];
            Disagreement[j] = disagreements[now * width + j];
            toPrevious[j] = ZeroIfUnknown(medians[(now + Slots - 1) % Slots * width + j] - own);
            toNext[j] = ZeroIfUnknown(medians[(now + 1) % Slots * width + j] - own);
            if (float.IsNaN(own) || float.IsNaN(join[j]))
            {
                float here = own + Math.Abs(offCentre) * (offCentre < 0 ? toPrevious[j] : toNext[j]);
                join[j] = Shape[j] - here;
            }

            middle[j] = float.IsNaN(own) ? Shape[j] : own + join[j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Summarize(int wanted)
    {
        if (isSummarized[wanted])
        {
            return;
        }

        isSummarized[wanted] = true;
        Span<float> buffer = stackalloc float[Days];
        for (int j = 0; j < counters; j++)
        {
            Span<float> days = Sorted(DaysOf(wanted, j), buffer);
            medians[wanted * width + j] = Median(days);

            // Half the range without the two extremes, which takes four days.
            float spread = days.Length > 3 ? (days[^2] - days[1]) / 2 : 0;
            disagreements[wanted * width + j] = spread * spread;
        }
    }

    /// <summary>Moves yesterday's means of a slot into its history.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Archive(int due)
    {
        if (!isWaiting[due])
        {
            return;
        }

        isWaiting[due] = false;
        isSummarized[due] = false;
        for (int j = 0; j < counters; j++)
        {
            float mean = latest[due * width + j];
            if (!float.IsNaN(mean))
            {
                Span<float> days = DaysOf(due, j);
                days[..^1].CopyTo(days[1..]);
                days[0] = (float)(mean - MeanOfDay(j));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanOfDay(int counter)
    {
        double total = 0;
        int known = 0;
        for (int k = 0; k < Slots; k++)
        {
            float mean = latest[k * width + counter];
            if (!float.IsNaN(mean))
            {
                total += mean;
                known++;
            }
        }

        return total / known;
    }
}

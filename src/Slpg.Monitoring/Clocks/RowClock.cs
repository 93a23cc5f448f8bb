using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Clocks;

/// <summary>
/// Tells new rows from those already seen, and keeps a time that only goes forward. Times alone cannot do that: when
/// summer time ends, an hour of them comes twice. So it keeps a fingerprint of each recent row too.
/// </summary>
internal sealed class RowClock(TimeSpan interval, TimeZoneInfo? zone)
{
    /// <summary>More than two hours of a row a second, which covers the end of summer time.</summary>
    private const int MostRowsRemembered = 8192;

    /// <summary>A step of more than this many usual intervals is a gap. A sample or two late is not.</summary>
    private const int IntervalsInGap = 4;

    /// <summary>The usual interval goes this part of the way to each step, and so follows a change of rate.</summary>
    private const int IntervalInertia = 16;

    private const int MostLeaps = 64;

    /// <summary>The widest difference between two time zones.</summary>
    private static readonly TimeSpan LongestSetBack = TimeSpan.FromHours(26);

    private readonly List<ulong> fingerprints = [];
    private readonly List<long> elapsedAtRow = [];
    private TimeSpan interval = interval;
    private TimeSpan elapsed;
    private TimeSpan watched;
    private RowTime last;
    private long rows;

    // The spans that the clock has leapt over lately. Any may turn out to be a wrong clock's doing.
    private readonly List<Leap> leaps = [];

    // Not saved: each run starts as if it went on from the last row.
    private bool followsLast = true;

    public WallClock Wall { get; } = new(zone);

    public RowTime Last => last;

    /// <summary>The time since the first row.</summary>
    public TimeSpan Elapsed => elapsed;

    public long Rows => rows;

    public TimeSpan Interval => interval;

    /// <summary>The time that the rows so far stand for, without the gaps.</summary>
    public TimeSpan Watched => watched;

    /// <summary>A hash of a row's instant and values. A gap counts as nothing, so absent and blank are alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Fingerprint(RowTime time, ReadOnlySpan<double> values)
    {
        // The 64-bit FNV prime, applied to a word at a time. Single precision forgives a different last digit.
        const ulong prime = 1099511628211;
        ulong hash = (ulong)(time.Ticks / TimeSpan.TicksPerMillisecond);
        foreach (double value in values)
        {
            uint bits = double.IsNaN(value) ? 0 : BitConverter.SingleToUInt32Bits((float)value);
            hash = (hash * prime) ^ bits;
        }

        return hash;
    }

    /// <summary>Starts another reading of the log, which may begin anywhere.</summary>
    public void Rewind() => followsLast = true;

    public RowOrder Place(RowTime time, ReadOnlySpan<double> values, ulong fingerprint)
    {
        if (rows == 0)
        {
            return RowOrder.Next;
        }

        TimeSpan step = Between(last, time);
        int known = CollectionsMarshal.AsSpan(fingerprints).LastIndexOf(fingerprint);
        if (known < 0 && step <= TimeSpan.Zero && time.Ticks != time.Clock.Ticks)
        {
            // It may have come without its offset before. A state of version 1 has all its rows so.
            known = CollectionsMarshal.AsSpan(fingerprints).LastIndexOf(Fingerprint(new RowTime(time.Clock), values));
        }

        if (known >= 0)
        {
            followsLast = known == fingerprints.Count - 1;
            return RowOrder.Seen;
        }

        if (step > TimeSpan.Zero)
        {
            return RowOrder.Next;
        }

        // Within the span of the fingerprints, a row without one has certainly not been seen.
        TimeSpan remembered = elapsed - new TimeSpan(elapsedAtRow[0]);
        bool isSetBack = followsLast && step < TimeSpan.Zero && -step <= remembered && -step <= LongestSetBack;
        bool undoesLeap = leaps.Exists(leap => leap.Holds(time));
        followsLast &= step == TimeSpan.Zero;
        return isSetBack || undoesLeap ? RowOrder.ClockSetBack : RowOrder.Earlier;
    }

    /// <summary>Takes a row that <see cref="Place"/> found to be new.</summary>
    public Tick Advance(RowTime time, ulong fingerprint)
    {
        TimeSpan since = rows == 0 ? interval : Between(last, time);
        DateTime wallBefore = Wall.Now;
        if (rows == 0)
        {
            Wall.Start(time, interval);
            wallBefore = Wall.Now;
        }
        else
        {
            Wall.Advance(last, time, interval);
            NoteLeap(last, time);
        }

        since = since > TimeSpan.Zero ? since : interval;
        TimeSpan step = since > IntervalsInGap * interval ? interval : since;
        long towards = Math.Clamp(since.Ticks, interval.Ticks / 2, 2 * interval.Ticks);
        interval += new TimeSpan((towards - interval.Ticks) / IntervalInertia);
        elapsed += since;
        watched += step;
        last = time;
        rows++;
        followsLast = true;
        Remember(fingerprint);
        return new Tick(time, elapsed, watched, step, since - step) { Wall = Wall.Now, WallBefore = wallBefore };
    }

    /// <summary>Takes note of a step between two rows, if it is a leap or comes back from one.</summary>
    public void NoteLeap(RowTime from, RowTime to)
    {
        int undone = leaps.FindIndex(leap => leap.Holds(to));
        if (undone >= 0)
        {
            from = leaps[undone].From;
            leaps.RemoveRange(undone, leaps.Count - undone);
        }

        TimeSpan length = Between(from, to);
        if (length > LongestSetBack && length > IntervalsInGap * interval && leaps.Count < MostLeaps)
        {
            leaps.Add(new Leap(from, to, rows));
        }

        // A clock that has been kept for so long was right.
        leaps.RemoveAll(leap => rows - leap.Row > MostRowsRemembered);
    }

    public void Transfer(StateStream state)
    {
        TransferRows(state);
        Wall.Transfer(state);
        state.Objects(leaps, MostLeaps, leap => new Leap(
            state.Time(leap?.From ?? default),
            state.Time(leap?.To ?? default),
            state.Copy(leap?.Row ?? 0)
        ));
    }

    /// <summary>The part that a state of version 1 has too.</summary>
    public void TransferRows(StateStream state)
    {
        state.List(fingerprints, MostRowsRemembered);
        state.List(elapsedAtRow, MostRowsRemembered);
        state.Value(ref interval);
        state.Value(ref elapsed);
        state.Value(ref watched);
        state.Value(ref rows);
        last = state.Time(last);
        StateStream.Require(interval > TimeSpan.Zero && fingerprints.Count > 0);
        StateStream.Require(fingerprints.Count == elapsedAtRow.Count);
    }

    /// <summary>By UTC if both times have an offset, and otherwise by the clock.</summary>
    public static TimeSpan Between(RowTime from, RowTime to) =>
        from.Offset.HasValue && to.Offset.HasValue ? new TimeSpan(to.Ticks - from.Ticks) : to.Clock - from.Clock;

    private void Remember(ulong fingerprint)
    {
        if (fingerprints.Count == MostRowsRemembered)
        {
            // Forgetting a few at a time spares moving the lists for every row.
            const int forgotten = MostRowsRemembered / 32;
            fingerprints.RemoveRange(0, forgotten);
            elapsedAtRow.RemoveRange(0, forgotten);
        }

        fingerprints.Add(fingerprint);
        elapsedAtRow.Add(elapsed.Ticks);
    }

    private sealed record Leap(RowTime From, RowTime To, long Row)
    {
        public bool Holds(RowTime time) => Between(From, time) > TimeSpan.Zero && Between(time, To) > TimeSpan.Zero;
    }
}

using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The counters of an open incident. Each is held against the level that it left, so that a fault is compared with
/// the time before it and not with itself, and is away until the first row in which it is back.
/// </summary>
internal sealed class Involvement(Deviations deviations, Tuning tuning)
{
    private readonly Expectation expectation = deviations.Expectation;
    private readonly List<Involved> involved = [];

    /// <summary>The counters that have not come back since they were last in an alarm.</summary>
    public int[] Away => [.. involved.Where(one => one.IsAway).Select(one => one.Counter)];

    public IEnumerable<int> Counters => involved.Select(one => one.Counter);

    /// <summary>Takes the counters that are odd in an alarm.</summary>
    public void Add(IEnumerable<int> odd)
    {
        Dictionary<int, Involved> known = involved.ToDictionary(one => one.Counter);
        foreach (int counter in odd)
        {
            Involved one = known.GetValueOrDefault(counter) ?? Join(counter);
            one.Side = Math.Sign(Distance(one));
            one.IsStuck |= deviations.IsStuck(counter);
        }
    }

    /// <summary>Takes a counter that is known to be away on one side of its rhythm.</summary>
    public void Resume(int counter, int side) => involved.Add(new Involved { Counter = counter, Side = side });

    /// <summary>Notes which counters have come back in this row, and says whether it shows any still away.</summary>
    public bool Follow()
    {
        bool isAnyAway = false;
        foreach (Involved one in involved.Where(one => expectation.Presence[one.Counter] > 0))
        {
            // The floors under the spread are left out: at night they would hide a service that is still down.
            double noise = tuning.OddDeviation * Math.Sqrt(deviations.Shift.Noise.Plain[one.Counter]);
            double nearer = Math.Min(one.Side * Distance(one), one.Side * expectation.Residual[one.Counter]);
            one.Side = nearer > noise && deviations.Relevance.Matters(one.Counter, one.Side * nearer) ? one.Side : 0;
            one.IsStuck &= deviations.IsStuck(one.Counter);
            isAnyAway |= one.IsAway;
        }

        return isAnyAway;
    }

    /// <summary>A counter beside the level that it left, if it is still odd beside that.</summary>
    public Contributor Against(Contributor now)
    {
        Involved? one = involved.Find(each => each.Counter == now.Counter && each.IsAway);
        double margin = deviations.Shift.Margin(now.Counter);
        bool isOdd = one is not null && Math.Abs(Distance(one)) > margin;
        return isOdd ? now with { Expected = now.Value - Distance(one!), Margin = margin } : now;
    }

    public LastingChange Change(int counter)
    {
        double value = expectation.Value(counter);
        return new LastingChange(counter, value - Distance(involved.Find(each => each.Counter == counter)!), value);
    }

    public void Transfer(StateStream state)
    {
        state.Objects(involved, expectation.Counters, one => new Involved
        {
            Counter = state.Copy(one?.Counter ?? 0),
            Level = state.Copy(one?.Level ?? 0),
            Side = state.Copy(one?.Side ?? 0),
            IsStuck = state.Copy(one?.IsStuck ?? false),
        });
        StateStream.Require(involved.TrueForAll(one => (uint)one.Counter < expectation.Counters));
    }

    private Involved Join(int counter)
    {
        involved.Add(new Involved { Counter = counter, Level = deviations.Shift.Level[counter] });
        return involved[^1];
    }

    private float Distance(Involved one) =>
        Math.Clamp(
            expectation.Residual[one.Counter] - one.Level,
            expectation.OverHighest[one.Counter],
            expectation.OverLowest[one.Counter]
        );

    private sealed class Involved
    {
        public int Counter { get; init; }

        public float Level { get; init; }

        /// <summary>1 above the level, −1 below it, and 0 once it has come back.</summary>
        public int Side { get; set; }

        public bool IsStuck { get; set; }

        public bool IsAway => Side != 0 || IsStuck;
    }
}

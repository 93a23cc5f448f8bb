using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The counters of the open incident. Each is held against the level that it left, so that a fault is compared with
/// the time before it and not with itself, and is away until the first row in which it is back.
/// </summary>
internal sealed class Involvement(Deviations deviations, Tuning tuning)
{
    private readonly Expectation expectation = deviations.Expectation;
    private readonly List<Member> members = [];

    /// <summary>The counters that have not come back since they were last in an alarm.</summary>
    public int[] Away => [.. members.Where(member => member.IsAway).Select(member => member.Counter)];

    public bool Has(int counter) => members.Exists(member => member.Counter == counter);

    /// <summary>Takes the counters that are odd in an alarm.</summary>
    public void Add(IEnumerable<int> odd)
    {
        Dictionary<int, Member> known = members.ToDictionary(member => member.Counter);
        foreach (int counter in odd)
        {
            Member member = known.GetValueOrDefault(counter) ?? Join(counter);
            member.Side = Math.Sign(Distance(member));
            member.IsStuck |= expectation.Standstill.Stuck[counter] > 0;
        }
    }

    /// <summary>Takes a counter that is known to be away on one side of its rhythm.</summary>
    public void Resume(int counter, int side) => members.Add(new Member { Counter = counter, Side = side });

    /// <summary>Notes which counters have come back in this row, and says whether it shows any still away.</summary>
    public bool Follow()
    {
        bool isAnyAway = false;
        foreach (Member member in members.Where(member => expectation.Presence[member.Counter] > 0))
        {
            // The floors under the spread are left out: at night they would hide a service that is still down.
            double noise = tuning.OddDeviation * Math.Sqrt(deviations.Shift.Noise.Plain[member.Counter]);
            double nearer = Math.Min(
                member.Side * Distance(member),
                member.Side * expectation.Residual[member.Counter]
            );
            member.Side = nearer > noise ? member.Side : 0;
            member.IsStuck &= expectation.Standstill.Minutes[member.Counter] > 0;
            isAnyAway |= member.IsAway;
        }

        return isAnyAway;
    }

    /// <summary>A counter beside the level that it left, if it is still odd beside that.</summary>
    public Contributor Against(Contributor now)
    {
        Member? member = members.Find(each => each.Counter == now.Counter && each.IsAway);
        double margin = deviations.Shift.Margin(now.Counter);
        bool isOdd = member is not null && Math.Abs(Distance(member)) > margin;
        return isOdd ? now with { Expected = now.Value - Distance(member!), Margin = margin } : now;
    }

    public LastingChange Change(int counter)
    {
        double value = expectation.Value(counter);
        return new LastingChange(counter, value - Distance(members.Find(each => each.Counter == counter)!), value);
    }

    public void Clear() => members.Clear();

    public void Transfer(StateStream state)
    {
        state.Objects(members, expectation.Counters, member => new Member
        {
            Counter = state.Copy(member?.Counter ?? 0),
            Level = state.Copy(member?.Level ?? 0),
            Side = state.Copy(member?.Side ?? 0),
            IsStuck = state.Copy(member?.IsStuck ?? false),
        });
        StateStream.Require(members.TrueForAll(member => (uint)member.Counter < expectation.Counters));
    }

    private Member Join(int counter)
    {
        members.Add(new Member { Counter = counter, Level = deviations.Shift.Level[counter] });
        return members[^1];
    }

    private float Distance(Member member) =>
        Math.Clamp(
            expectation.Residual[member.Counter] - member.Level,
            expectation.OverHighest[member.Counter],
            expectation.OverLowest[member.Counter]
        );

    private sealed class Member
    {
        public int Counter { get; init; }

        public float Level { get; init; }

        /// <summary>1 above the level, −1 below it, and 0 once it has come back.</summary>
        public int Side { get; set; }

        public bool IsStuck { get; set; }

        public bool IsAway => Side != 0 || IsStuck;
    }
}

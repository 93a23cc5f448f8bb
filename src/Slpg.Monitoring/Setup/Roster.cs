using Slpg.Models;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Setup;

/// <summary>
/// What a monitor's counters are. Each is one variable of one member, and a single server is a fleet of one. A counter
/// keeps its place for good, so those that are added come last.
/// </summary>
internal sealed class Roster
{
    private readonly Place[] places;
    private readonly Dictionary<string, int> byKey;

    private Roster(Gathering? gathering, string[] variables, string[] members, Place[] places)
    {
        Gathering = gathering;
        Variables = variables;
        Members = members;
        this.places = places;
        byKey = Names.Index(
            IsFleet ? members
            : gathering is null ? []
            : variables
        );
        OfMember = Sorted(members.Length, MemberOf);
        OfVariable = Sorted(variables.Length, VariableOf);
    }

    /// <summary>Null for a log that has one row for each time.</summary>
    public Gathering? Gathering { get; }

    public bool IsFleet => Gathering is { Counts: false };

    public string[] Variables { get; }

    public string[] Members { get; }

    public int Count => places.Length;

    /// <summary>Each member's counters, in the order of the variables.</summary>
    public int[][] OfMember { get; }

    /// <summary>Each variable's counters, in the order of the members.</summary>
    public int[][] OfVariable { get; }

    /// <summary>A fleet starts without members.</summary>
    public static Roster Of(string[] variables, Gathering? gathering = null) =>
        new Roster(gathering, [], gathering is { Counts: false } ? [] : [""], []).With(variables, []);

    public int MemberOf(int counter) => places[counter].Member;

    public int VariableOf(int counter) => places[counter].Variable;

    public string Name(int counter) => Variables[VariableOf(counter)];

    /// <summary>The name, with its member's in a fleet.</summary>
    public string Label(int counter) => IsFleet ? $"{Name(counter)} on {Members[MemberOf(counter)]}" : Name(counter);

    public Roster With(string[] newVariables, string[] newMembers)
    {
        string[] variables = [.. Variables, .. newVariables];
        string[] members = [.. Members, .. newMembers];
        IEnumerable<Place> added =
            from member in Enumerable.Range(0, members.Length)
            let first = member < Members.Length ? Variables.Length : 0
            from variable in Enumerable.Range(first, variables.Length - first)
            select new Place(member, variable);
        return new Roster(Gathering, variables, members, [.. places, .. added]);
    }

    /// <summary>
    /// A roster with a place for each of these members or kinds of event. It is this one if that has.
    /// </summary>
    public Roster Admitting(IEnumerable<string> keys)
    {
        string[] unknown = [.. keys.Where(key => !byKey.ContainsKey(key)).Distinct(Names.Comparer)];
        if (unknown.Length == 0)
        {
            return this;
        }

        return IsFleet ? With([], unknown) : With(unknown, []);
    }

    /// <summary>The counters of a member, or the one of a kind of event. One that is not known has none.</summary>
    public int[] CountersOf(string key) =>
        byKey.TryGetValue(key, out int known) ? (IsFleet ? OfMember : OfVariable)[known] : [];

    /// <summary>A row of all the counters, from each member's values or each kind of event's count.</summary>
    public double[] Arrange(Dictionary<string, double[]> cells)
    {
        double[] row = new double[Count];
        Array.Fill(row, Gathering!.Absent);
        foreach ((string key, double[] values) in cells)
        {
            int[] counters = CountersOf(key);
            for (int k = 0; k < Math.Min(counters.Length, values.Length); k++)
            {
                row[counters[k]] = values[k];
            }
        }

        return row;
    }

    /// <summary>Writes this one and gives it back, or gives the one that is read in its place.</summary>
    public Roster Transfer(StateStream state)
    {
        Gathering? gathering = state.Copy(Gathering is not null)
            ? new(
                state.Text(Gathering?.Column ?? ""),
                state.Copy(Gathering?.Counts ?? false),
                state.Copy(Gathering?.Interval ?? default)
            )
            : null;
        string[] variables = state.Texts(Variables);
        string[] members = state.Texts(Members);
        Place[] stored = state.Array(places);
        StateStream.Require(stored.Length == (long)variables.Length * members.Length);
        StateStream.Require(
            Array.TrueForAll(stored, place =>
                (uint)place.Member < members.Length && (uint)place.Variable < variables.Length
            )
        );
        return new Roster(gathering, variables, members, stored);
    }

    private int[][] Sorted(int groups, Func<int, int> groupOf)
    {
        int[][] sorted = new int[groups][];
        int[] filled = new int[groups];
        for (int group = 0; group < groups; group++)
        {
            sorted[group] = new int[Count / groups];
        }

        for (int counter = 0; counter < Count; counter++)
        {
            int group = groupOf(counter);
            sorted[group][filled[group]++] = counter;
        }

        return sorted;
    }

    private readonly record struct Place(int Member, int Variable);
}

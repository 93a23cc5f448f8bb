using Slpg.Models;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;
using Slpg.Monitoring.Watching;

namespace Slpg;

/// <summary>Watches a log of counters for incidents. It learns from every row, so watching changes it.</summary>
public sealed class CounterMonitor
{
    /// <summary>Less than the rhythm alone takes in the saved state.</summary>
    private const int FewestBytesPerCounter = 100;

    // The sections that the others' shapes depend on.
    private const string RosterName = "Roster";
    private const string ClockName = "Clock";
    private const string PaceName = "Pace";

    // Replaced whole, so that another thread never sees half of a run's work.
    private Parts parts;

    internal CounterMonitor(Model model, Watcher watcher)
    {
        Model = model;
        parts = new Parts(watcher, new LogMemory(), []);
    }

    /// <summary>The budget of false incidents.</summary>
    public double IncidentsPerWeek => Watcher.Limits.IncidentsPerWeek;

    /// <summary>The counters that are watched.</summary>
    public string[] Variables => [.. Watcher.Roster.Variables];

    /// <summary>What its incidents call it. Without one, a saved monitor goes by its file's name.</summary>
    public string? Name => Watcher.Settings.Name is [_, ..] name ? name : null;

    /// <summary>For a fleet, the column that names its members.</summary>
    public string? GroupBy => Watcher.Roster.Gathering is { Counts: false } fleet ? fleet.Column : null;

    /// <summary>All that a fleet has had.</summary>
    public string[] Members => Watcher.Roster.IsFleet ? [.. Watcher.Roster.Members] : [];

    /// <summary>For a log of events, the column by which they are counted.</summary>
    public string? CountBy => Watcher.Roster.Gathering is { Counts: true } events ? events.Column : null;

    /// <summary>The counters that raise nothing.</summary>
    public string[] Ignore => [.. Watcher.Settings.Ignore];

    /// <summary>The counters that matter only when they rise.</summary>
    public string[] OnlyUp => [.. Watcher.Settings.OnlyUp];

    /// <summary>The counters that matter only when they fall.</summary>
    public string[] OnlyDown => [.. Watcher.Settings.OnlyDown];

    /// <summary>For some counters, the least change that is worth a word.</summary>
    public Dictionary<string, double> MinimumChange => new(Watcher.Settings.MinimumChange, Names.Comparer);

    /// <summary>For some counters, the value that they must not reach.</summary>
    public Dictionary<string, double> Ceiling => new(Watcher.Settings.Ceiling, Names.Comparer);

    /// <summary>The start and the end of each window that is not over, in which it neither alarms nor learns.</summary>
    public DateTime[] Maintenance =>
        [
            .. from window in Watcher.Settings.Maintenance
            where !window.IsOverAt(Watcher.Clock.Last)
            from time in new[] { window.Start, window.End }
            select time.Clock,
        ];

    /// <summary>The ids of the lasting changes that nobody has accepted.</summary>
    public long[] Unaccepted => [.. RecentIncidents.Where(each => each.IsUnaccepted).Select(each => each.Id)];

    /// <summary>
    /// The groups of counters that leave their expected values together. It is a model of those deviations, and so has
    /// no centre by which to score plain rows.
    /// </summary>
    public Model Model { get; }

    /// <summary>How many rows it has had, in training and since.</summary>
    public long Observations => Watcher.Clock.Rows;

    /// <summary>The time of the last row, as the log wrote it.</summary>
    public DateTime LastTime => Watcher.Clock.Last.Clock;

    /// <summary>The usual time between rows, in seconds.</summary>
    public double IntervalSeconds => Watcher.Clock.Interval.TotalSeconds;

    /// <summary>The zone whose clock the load keeps, if one was given.</summary>
    public string? TimeZone => Watcher.Clock.Wall.Zone?.Id;

    /// <summary>The score above which the next row is an alarm.</summary>
    public double Limit => Watcher.Limits.Value;

    public bool HasOpenIncident => RecentIncidents.Any(each => each.IsOpen);

    /// <summary>What it cannot know yet for want of history, and the members of a fleet that are always odd.</summary>
    public string[] Warnings =>
        [.. Notices.OfShortHistory(Watcher.Clock.Watched, Watcher.Limits), .. Notices.OfOddMembers(Watcher)];

    /// <summary>
    /// All else that it has learned, in Base64. Its size is bounded, and does not grow with the rows.
    /// </summary>
    public string State => Convert.ToBase64String(Save());

    internal Watcher Watcher => parts.Watcher;

    internal LogMemory Log => parts.Log;

    /// <summary>Reports that may not have reached anyone, oldest first.</summary>
    internal List<Incident> Undelivered => parts.Undelivered;

    internal IReadOnlyList<Incident> RecentIncidents => Watcher.Book.All;

    /// <summary>
    /// Whether a number can be a budget. With an hour's quiet after each, a week holds at most 168 incidents.
    /// </summary>
    internal static bool IsBudget(double incidentsPerWeek) => incidentsPerWeek is >= 0.01 and <= 100;

    internal static void RequireBudget(double incidentsPerWeek)
    {
        if (!IsBudget(incidentsPerWeek))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"{Setting.IncidentsPerWeek} is {incidentsPerWeek}, and must be from 0.01 to 100. ")
                    + "It is the number of false incidents that you can put up with in a week, such as 3."
            );
        }
    }

    /// <summary>Damage is a <see cref="FormatException"/>.</summary>
    internal static CounterMonitor Load(Model model, double incidentsPerWeek, byte[] state)
    {
        if (!IsBudget(incidentsPerWeek))
        {
            throw new FormatException($"{nameof(IncidentsPerWeek)} has an impossible value");
        }

        // Nothing is allocated for counters that the state is too small to describe.
        var saved = new SavedState(state);
        Roster roster = Roster.Of(model.Variables);
        saved.Load(new Section(RosterName, 1, each => roster = roster.Transfer(each)));
        StateStream.Require(saved.Counters == roster.Count && state.Length / saved.Counters > FewestBytesPerCounter);
        StateStream.Require(roster.Variables.Length >= model.Variables.Length);
        var counters = new Counters(roster, model.Preparation);
        if (saved.VersionOne is { } fields)
        {
            return VersionOne.Read(fields, counters, model, incidentsPerWeek);
        }

        var clock = new RowClock(TimeSpan.Zero, zone: null);
        var pace = new Pace(Slots: 1, WarmUpMinutes: 0, Fingerprinted: 0);
        StateStream.Require(saved.Load(new Section(ClockName, 1, clock.Transfer)));
        StateStream.Require(saved.Load(new Section(PaceName, 1, each => pace = pace.Transfer(each))));
        var monitor = new CounterMonitor(model, new Watcher(counters, incidentsPerWeek, clock, pace, Tuning.Default));
        Array.ForEach(monitor.SectionsThatWarmUp(monitor.parts), section => saved.Load(section));
        return monitor;
    }

    internal byte[] Save()
    {
        Parts now = parts;
        return SavedState.Save(now.Watcher.Roster.Count, Sections(now));
    }

    internal Section[] Sections() => Sections(parts);

    /// <summary>A monitor that can watch without changing this one.</summary>
    internal CounterMonitor Copy() => Load(Model, IncidentsPerWeek, Save());

    /// <summary>Takes over all that a copy has learned. Nothing may use the copy afterwards.</summary>
    internal void Adopt(CounterMonitor copy) => parts = copy.parts;

    /// <summary>Takes in the further counters of a roster that begins with its own. They warm up.</summary>
    internal void Widen(Roster roster)
    {
        var wider = new Watcher(
            new Counters(roster, Model.Preparation),
            IncidentsPerWeek,
            Watcher.Clock,
            Watcher.Pace,
            Watcher.Tuning
        );
        foreach ((Section from, Section to) in Watcher.Sections(Model).Zip(wider.Sections(Model)))
        {
            Widening.Carry(from, to);
        }

        if (Log.Unfinished is (RowTime time, double[] known))
        {
            double absent = roster.Gathering?.Absent ?? double.NaN;
            Log.Unfinished = (time, [.. known, .. Enumerable.Repeat(absent, roster.Count - known.Length)]);
        }

        parts = parts with { Watcher = wider };
    }

    private Section[] Sections(Parts of) =>
        [
            new(RosterName, 1, state => of.Watcher.Roster.Transfer(state)),
            new(ClockName, 1, of.Watcher.Clock.Transfer),
            new(PaceName, 1, state => of.Watcher.Pace.Transfer(state)),
            .. SectionsThatWarmUp(of),
        ];

    private Section[] SectionsThatWarmUp(Parts of) =>
        [
            .. of.Watcher.Sections(Model),
            new("Log", 1, state => of.Log.Transfer(state, of.Watcher.Roster.Count)),
            new("Undelivered", 1, state => StoredIncident.Transfer(state, of.Undelivered, Model, of.Watcher.Roster)),
        ];

    private sealed record Parts(Watcher Watcher, LogMemory Log, List<Incident> Undelivered);
}

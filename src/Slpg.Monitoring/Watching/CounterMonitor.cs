using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.State;
using Slpg.Monitoring.Watching;

namespace Slpg;

/// <summary>Watches a log of counters for incidents. It learns from every row, so watching changes it.</summary>
public sealed class CounterMonitor
{
    /// <summary>Less than the rhythm alone takes in the saved state.</summary>
    private const int FewestBytesPerCounter = 100;

    // Replaced whole, so that another thread never sees half of a run's work.
    private Parts parts;

    internal CounterMonitor(Model model, double incidentsPerWeek, Watcher watcher)
    {
        Model = model;
        IncidentsPerWeek = incidentsPerWeek;
        parts = new Parts(watcher, new LogMemory(model.Variables.Length), []);
    }

    /// <summary>The budget of false incidents.</summary>
    public double IncidentsPerWeek { get; }

    /// <summary>The counters that are watched.</summary>
    public string[] Variables => [.. Model.Variables];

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

    public bool HasOpenIncident => Watcher.Incidents.Open is not null;

    /// <summary>What it cannot know yet, for want of history.</summary>
    public string[] Warnings => [.. Notices.OfShortHistory(Watcher.Clock.Watched, Watcher.Limits, IncidentsPerWeek)];

    /// <summary>
    /// All else that it has learned, in Base64. Its size is bounded, and does not grow with the rows.
    /// </summary>
    public string State => Convert.ToBase64String(Save());

    internal Watcher Watcher => parts.Watcher;

    internal LogMemory Log => parts.Log;

    /// <summary>Reports that may not have reached anyone, oldest first.</summary>
    internal List<Incident> Undelivered => parts.Undelivered;

    internal IReadOnlyList<Incident> RecentIncidents => Watcher.Incidents.Recent;

    /// <summary>
    /// Whether a number can be a budget. With an hour's quiet after each, a week holds at most 168 incidents.
    /// </summary>
    internal static bool IsBudget(double incidentsPerWeek) => incidentsPerWeek is >= 0.01 and <= 100;

    /// <summary>Damage is a <see cref="FormatException"/>.</summary>
    internal static CounterMonitor Load(Model model, double incidentsPerWeek, byte[] state)
    {
        if (!IsBudget(incidentsPerWeek))
        {
            throw new FormatException($"{nameof(IncidentsPerWeek)} has an impossible value");
        }

        // Nothing is allocated for a model that the state is too small to describe.
        var saved = new SavedState(state);
        StateStream.Require(
            saved.Counters == model.Variables.Length && state.Length / saved.Counters > FewestBytesPerCounter
        );
        if (saved.VersionOne is { } fields)
        {
            return VersionOne.Read(fields, model, incidentsPerWeek);
        }

        var clock = new RowClock(TimeSpan.Zero, zone: null);
        var pace = new Pace(Slots: 1, WarmUpMinutes: 0);
        StateStream.Require(
            saved.Load(ClockSection(clock)) && saved.Load(PaceSection(each => pace = pace.Transfer(each)))
        );
        var watcher = new Watcher(new Counters(model), incidentsPerWeek, clock, pace, Tuning.Default);
        var monitor = new CounterMonitor(model, incidentsPerWeek, watcher);
        Array.ForEach(monitor.SectionsThatWarmUp(monitor.parts), section => saved.Load(section));
        return monitor;
    }

    internal byte[] Save() => SavedState.Save(Model.Variables.Length, Sections());

    internal Section[] Sections()
    {
        Parts now = parts;
        return
        [
            ClockSection(now.Watcher.Clock),
            PaceSection(state => now.Watcher.Pace.Transfer(state)),
            .. SectionsThatWarmUp(now),
        ];
    }

    /// <summary>A monitor that can watch without changing this one.</summary>
    internal CounterMonitor Copy() => Load(Model, IncidentsPerWeek, Save());

    /// <summary>Takes over all that a copy has learned. Nothing may use the copy afterwards.</summary>
    internal void Adopt(CounterMonitor copy) => parts = copy.parts;

    private static Section ClockSection(RowClock clock) => new("Clock", 1, clock.Transfer);

    private static Section PaceSection(Action<StateStream> transfer) => new("Pace", 1, transfer);

    private Section[] SectionsThatWarmUp(Parts of) =>
        [
            .. of.Watcher.Sections(Model),
            new("Log", 1, of.Log.Transfer),
            new("Undelivered", 1, state => StoredIncident.Transfer(state, of.Undelivered, Model)),
        ];

    private sealed record Parts(Watcher Watcher, LogMemory Log, List<Incident> Undelivered);
}

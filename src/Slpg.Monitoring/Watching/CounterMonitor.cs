using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.State;
using Slpg.Monitoring.Watching;

namespace Slpg;

/// <summary>Watches a log of counters for incidents. It learns from every row, so watching changes it.</summary>
public sealed class CounterMonitor
{
    /// <summary>The first number of <see cref="State"/>, which travels without a file around it in CLIXML.</summary>
    private const int StateVersion = 1;

    internal CounterMonitor(Model model, double incidentsPerWeek, TimeSpan interval, TimeSpan warmUp)
    {
        Model = model;
        IncidentsPerWeek = incidentsPerWeek;
        Watcher = new Watcher(model, incidentsPerWeek, interval, warmUp);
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

    /// <summary>The score above which the next row is an alarm.</summary>
    public double Limit => Watcher.Limit.Value;

    public bool HasOpenIncident => Watcher.Incidents.Open is not null;

    /// <summary>What it cannot know yet, for want of history.</summary>
    public string[] Warnings => [.. Notices.OfShortHistory(Watcher.Clock.Watched, Watcher.Limit, IncidentsPerWeek)];

    /// <summary>
    /// All else that it has learned, in Base64. Its size is bounded, and does not grow with the rows.
    /// </summary>
    public string State => Convert.ToBase64String(Save());

    internal Watcher Watcher { get; }

    internal LogMemory Log { get; } = new();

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
        StateStream.Require(state.Length / model.Variables.Length > Watcher.FewestBytesPerCounter);
        var monitor = new CounterMonitor(model, incidentsPerWeek, interval: TimeSpan.Zero, warmUp: TimeSpan.Zero);
        SavedState.Load(state, monitor.Transfer);
        return monitor;
    }

    internal byte[] Save() => SavedState.Save(Transfer);

    /// <summary>A monitor that can watch without changing this one.</summary>
    internal CounterMonitor Copy() => Load(Model, IncidentsPerWeek, Save());

    private void Transfer(StateStream state)
    {
        if (state.Copy(StateVersion) != StateVersion)
        {
            throw new FormatException("State is from a newer SlpgPS");
        }

        StateStream.Require(state.Copy(Model.Variables.Length) == Model.Variables.Length);
        Watcher.Transfer(state);
        Log.Transfer(state);
    }
}

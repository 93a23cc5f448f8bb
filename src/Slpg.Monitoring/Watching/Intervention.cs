using Slpg.Models;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;

namespace Slpg.Monitoring.Watching;

/// <summary>What a user changes in a monitor that is at work. It keeps all that it has learned.</summary>
internal sealed record Intervention
{
    public double? IncidentsPerWeek { get; init; }

    /// <summary>Columns to watch from now on.</summary>
    public string[] AddCounter { get; init; } = [];

    public SettingsChange Settings { get; init; } = new();

    /// <summary>The incidents whose changes were meant.</summary>
    public long[] Accept { get; init; } = [];

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>An error can leave the monitor partly changed, so give it one that can be thrown away.</summary>
    public void Apply(CounterMonitor monitor)
    {
        if (IncidentsPerWeek is { } budget)
        {
            CounterMonitor.RequireBudget(budget);
            monitor.Watcher.Limits.Change(budget);
        }

        string[] added =
        [
            .. AddCounter.SelectMany(pattern => Columns(pattern, monitor)).Except(monitor.Variables, Names.Comparer),
        ];
        if (added.Length > 0)
        {
            monitor.Widen(monitor.Watcher.Roster.With(added, []));
        }

        Watcher watcher = monitor.Watcher;
        Window[] ahead = Array.FindAll(watcher.Settings.Maintenance, window => !window.IsOverAt(watcher.Clock.Last));
        watcher.Settings = Settings.Apply(watcher.Settings with { Maintenance = ahead }, monitor.Variables);
        if (Array.Find(watcher.Settings.Maintenance, window => window.IsOverAt(watcher.Clock.Last)) is { } past)
        {
            throw Invalid(
                $"The {Setting.Maintenance} window ends at {Notices.Time(past.End)}, and the monitor has had "
                    + "the rows up to "
                    + $"{Notices.Time(watcher.Clock.Last)}. "
                    + "Give its times by the log's clock, before the rows are watched."
            );
        }

        // It has not recovered, and nobody wants to hear more of it.
        IEnumerable<long> ignored =
            from open in watcher.Book.All
            where open is { IsOpen: true, Due: null, Contributors: [_, ..] }
            where Array.TrueForAll(open.Contributors, named => watcher.Deviations.Relevance.IsIgnored(named.Counter))
            select open.Id;
        Array.ForEach([.. Accept.Union(ignored)], id => AcceptOne(id, monitor));
    }

    private static SlpgException Invalid(string message) => new("InvalidOption", message);

    private static void AcceptOne(long id, CounterMonitor monitor)
    {
        Watcher watcher = monitor.Watcher;
        Incident incident = watcher.Book.Find(id)
            ?? throw new SlpgException(
                "IncidentNotFound",
                Invariant($"The monitor remembers no incident {id} to accept. {Operation.ListIncidents} lists them.")
            );
        if (incident.IsOpen && incident.IsOf(Rule.Ceiling))
        {
            throw Invalid(
                Invariant($"Incident {id} is about a ceiling, and would open again. ")
                    + $"Make room, or change the {Setting.Ceiling}."
            );
        }

        Incident accepted = watcher.Book.Put(
            (incident.IsOpen ? watcher.Settle(incident) : incident) with
            {
                IsAccepted = true,
            }
        );
        if (incident.IsOpen)
        {
            // Whoever was paged must hear that it has closed.
            monitor.Undelivered.Add(accepted);
        }
    }

    /// <summary>A plain name need not have been seen yet. A wildcard goes by the header of the last file.</summary>
    private IEnumerable<string> Columns(string pattern, CounterMonitor monitor)
    {
        if (monitor.CountBy is not null)
        {
            throw Invalid($"A monitor of events takes in new kinds by itself. Leave out {Setting.AddCounter}.");
        }

        string[] header = [.. monitor.Log.Header.Except([monitor.GroupBy ?? "", monitor.Log.TimeName], Names.Comparer)];
        int[] found = Names.Matching(header, pattern, Settings.Wildcard);
        if (found.Length == 0 && pattern.Contains('*'))
        {
            throw new SlpgException(
                "ColumnNotFound",
                $"{Setting.AddCounter} '{pattern}' matches no column of the last file that was watched. "
                    + "Give the counter's whole name."
            );
        }

        if (found.Length == 0 && header.Length > 0)
        {
            Warn(Notices.NotInHeader(pattern));
        }

        return found.Length == 0 ? [pattern] : found.Select(column => header[column]);
    }
}

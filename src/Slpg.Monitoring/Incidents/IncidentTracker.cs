using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The last stage: joins alarms into incidents. Members that do as their peers do share one, however many they are.
/// Those that do not have their own, which they share only with others that start at the same time.
/// </summary>
internal sealed class IncidentTracker(IncidentBook book, Deviations deviations, Blame blame, Tuning tuning)
{
    private readonly List<Episode> episodes = [];

    /// <summary>The counters that an open incident will tell of.</summary>
    public HashSet<int> Involved() => [.. episodes.SelectMany(episode => episode.Involvement.Counters)];

    /// <summary>Gives the row's reports, each with what it has left changed for good.</summary>
    /// <param name="tick">The row's.</param>
    /// <param name="alarms">The worst first.</param>
    /// <param name="model">Has the groups of counters.</param>
    public List<(Incident Report, LastingChange[] Settled)> Observe(Tick tick, Alarm[] alarms, Model model)
    {
        List<(Incident, LastingChange[])> reports = [];
        void Ask(Func<Episode, Incident?> ask)
        {
            foreach (Episode episode in episodes)
            {
                if (ask(episode) is { } report)
                {
                    int[] settled = report.IsUnaccepted ? episode.Involvement.Away : [];
                    reports.Add((report, Array.ConvertAll(settled, episode.Involvement.Change)));
                }
            }

            episodes.RemoveAll(episode => !episode.Incident!.IsOpen);
        }

        Ask(episode => episode.CloseBefore(tick));
        ILookup<Episode, Alarm> sorted = alarms.ToLookup(alarm => EpisodeOf(alarm.Member, tick));
        Ask(episode => sorted.Contains(episode) ? episode.Take(tick, [.. sorted[episode]], model) : episode.Pass(tick));
        return reports;
    }

    /// <summary>Stops following an incident, and gives the counters that were in it.</summary>
    public int[] Drop(long id)
    {
        Episode? episode = episodes.Find(each => each.Incident!.Id == id);
        episodes.RemoveAll(each => each == episode);
        return [.. episode?.Involvement.Counters ?? []];
    }

    public void Transfer(StateStream state, Model model)
    {
        StoredIncident.Transfer(state, book.All, model, deviations.Roster);
        state.Objects(episodes, book.All.Count, episode => (episode ?? NewEpisode()).Transfer(state));
    }

    /// <summary>Reads the incidents of a state of version 1, and goes on with the open one.</summary>
    public void ReadVersionOne(StateStream state, Model model, TimeSpan now)
    {
        TimeSpan opened = state.Copy(TimeSpan.Zero);
        TimeSpan lastAlarm = state.Copy(TimeSpan.Zero);
        StoredIncident.Transfer(state, book.All, model, deviations.Roster, isVersionOne: true);
        episodes.AddRange(
            book.All.Where(each => each.IsOpen).Select(open => NewEpisode().Resume(open, opened, lastAlarm, now))
        );
    }

    private Episode NewEpisode() => new(book, deviations, blame, tuning);

    private Episode EpisodeOf(int member, Tick tick)
    {
        bool isApart = deviations.Members[member].IsUnlikePeers;
        Episode? found = episodes.Find(episode => episode.IsApart && episode.Incident?.Group.Contains(member) == true)
            ?? episodes.Find(episode => episode.Incident?.Group is [int only] && only == member)
            ?? episodes.Find(episode => episode.IsApart == isApart && (!isApart || episode.IsStarting(tick)));
        if (found is null)
        {
            found = NewEpisode();
            found.IsApart = isApart;
            episodes.Add(found);
        }

        return found;
    }
}

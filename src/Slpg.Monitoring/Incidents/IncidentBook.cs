using Slpg.Monitoring.Scoring;

namespace Slpg.Monitoring.Incidents;

/// <summary>The incidents that a monitor remembers, each as it last stood, oldest first.</summary>
internal sealed class IncidentBook
{
    /// <summary>Months of them at the default budget. Those that are open or unaccepted are kept besides.</summary>
    private const int MostKept = 100;

    public List<Incident> All { get; } = [];

    public Incident? Find(long id) => All.Find(incident => incident.Id == id);

    public List<Incident> OpenOf(Rule rule) => All.FindAll(incident => incident.IsOpen && incident.IsOf(rule));

    /// <summary>The start of the next incident, to be filled in and then put.</summary>
    public Incident Next(RowTime time, Rule rule) =>
        new()
        {
            Id = All.Count == 0 ? 1 : All[^1].Id + 1,
            Status = IncidentStatus.Open,
            Start = time,
            End = time,
            Peak = time,
            Severity = 1,
            Rule = rule.ToString(),
            Component = -1,
            Contributors = [],
        };

    /// <summary>Adds an incident, or brings it up to date.</summary>
    public Incident Put(Incident incident)
    {
        int place = All.FindLastIndex(each => each.Id == incident.Id);
        if (place >= 0)
        {
            All[place] = incident;
            return incident;
        }

        All.Add(incident);
        All.RemoveAll(each => each.Id <= incident.Id - MostKept && !each.IsOpen && !each.IsUnaccepted);
        return incident;
    }
}

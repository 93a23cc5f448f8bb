using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>An incident's part of the saved state.</summary>
internal static class StoredIncident
{
    /// <param name="state">Where it goes to or comes from.</param>
    /// <param name="incident">Null when it is being read.</param>
    /// <param name="model">Whose counters and components it names.</param>
    public static Incident Transfer(StateStream state, Incident? incident, Model model)
    {
        int rule = state.Copy(incident is null ? 0 : AlarmRules.IndexOf(incident.Rule));
        int component = state.Copy(incident?.Component ?? 0);
        IncidentStatus status = state.Copy(incident?.Status ?? default);
        List<Contributor> contributors = [.. incident?.Contributors ?? []];
        state.Objects(contributors, Blame.MostCounters, named => Transfer(state, named));
        StateStream.Require((uint)rule < AlarmRules.All.Length && (uint)status <= (uint)IncidentStatus.NoData);
        StateStream.Require(component >= -1 && component < model.Loadings.Length);
        StateStream.Require(contributors.TrueForAll(named => (uint)named.Counter < model.Variables.Length));
        return new Incident
        {
            Id = state.Copy(incident?.Id ?? 0),
            Start = state.Time(incident?.Start ?? default),
            End = state.Time(incident?.End ?? default),
            Peak = state.Time(incident?.Peak ?? default),
            Severity = state.Copy(incident?.Severity ?? 0),
            Status = status,
            Rule = AlarmRules.All[rule],
            Component = component,
            Contributors = [.. contributors],
        };
    }

    private static Contributor Transfer(StateStream state, Contributor? named) =>
        new(
            state.Copy(named?.Counter ?? 0),
            state.Copy(named?.Value ?? 0),
            state.Copy(named?.Expected ?? 0),
            state.Copy(named?.Margin ?? 0)
        );
}

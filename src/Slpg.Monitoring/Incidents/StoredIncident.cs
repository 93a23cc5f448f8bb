using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>Incidents' part of the saved state.</summary>
internal static class StoredIncident
{
    /// <summary>Months of them at the default budget.</summary>
    private const int MostKept = 100;

    /// <summary>Far more reports than years of rows give, should they all wait to be delivered.</summary>
    private const int MostStored = 1 << 20;

    /// <summary>The rules that a state of version 1 gives by their places.</summary>
    private static readonly string[] RulesOfVersionOne = ["Spike", "Shift", "Creep", "Unrest", "Extreme"];

    /// <param name="state">Where they go to or come from.</param>
    /// <param name="incidents">Oldest first.</param>
    /// <param name="model">Whose counters and components they name.</param>
    /// <param name="isVersionOne">Whether they are read from a state of that version.</param>
    public static void Transfer(StateStream state, List<Incident> incidents, Model model, bool isVersionOne = false) =>
        state.Objects(incidents, MostStored, incident => Transfer(state, incident, model, isVersionOne));

    /// <summary>Adds to a list, and forgets the oldest if it is full.</summary>
    public static void Keep(List<Incident> incidents, Incident incident)
    {
        incidents.Add(incident);
        incidents.RemoveRange(0, Math.Max(0, incidents.Count - MostKept));
    }

    private static Incident Transfer(StateStream state, Incident? incident, Model model, bool isVersionOne)
    {
        string? rule = isVersionOne
            ? RulesOfVersionOne.ElementAtOrDefault(state.Copy(0))
            : state.Text(incident?.Rule ?? "");
        int component = state.Copy(incident?.Component ?? 0);
        IncidentStatus status = state.Copy(incident?.Status ?? default);
        List<Contributor> contributors = [.. incident?.Contributors ?? []];
        state.Objects(contributors, Blame.MostCounters, named => Transfer(state, named, isVersionOne));
        StateStream.Require(rule is not null && (uint)status <= (uint)IncidentStatus.NoData);
        StateStream.Require(component >= -1 && component < model.Loadings.Length);
        StateStream.Require(contributors.TrueForAll(named => (uint)named.Counter < model.Variables.Length));
        return new Incident
        {
            Id = state.Copy(incident?.Id ?? 0),
            Start = state.Time(incident?.Start ?? default),
            End = state.Time(incident?.End ?? default),
            Peak = state.Time(incident?.Peak ?? default),
            Severity = state.Copy(incident?.Severity ?? 0),
            Event = isVersionOne ? default : state.Copy(incident?.Event ?? default),
            Status = status,
            Rule = rule!,
            Component = component,
            Contributors = [.. contributors],
        };
    }

    private static Contributor Transfer(StateStream state, Contributor? named, bool isVersionOne) =>
        new(
            state.Copy(named?.Counter ?? 0),
            state.Copy(named?.Value ?? 0),
            state.Copy(named?.Expected ?? 0),
            state.Copy(named?.Margin ?? 0),
            !isVersionOne && state.Copy(named?.IsStuck ?? false)
        );
}

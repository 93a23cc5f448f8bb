using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>Incidents' part of the saved state.</summary>
internal static class StoredIncident
{
    /// <summary>Far more reports than years of rows give, should they all wait to be delivered.</summary>
    private const int MostStored = 1 << 20;

    /// <summary>The rules that a state of version 1 gives by their places.</summary>
    private static readonly string[] RulesOfVersionOne = ["Spike", "Shift", "Creep", "Unrest", "Extreme"];

    /// <param name="state">Where they go to or come from.</param>
    /// <param name="incidents">Oldest first.</param>
    /// <param name="model">Whose components they name.</param>
    /// <param name="roster">Whose counters and members they name.</param>
    /// <param name="isVersionOne">Whether they are read from a state of that version.</param>
    public static void Transfer(
        StateStream state,
        List<Incident> incidents,
        Model model,
        Roster roster,
        bool isVersionOne = false
    ) => state.Objects(incidents, MostStored, incident => Transfer(state, incident, model, roster, isVersionOne));

    private static Incident Transfer(
        StateStream state,
        Incident? incident,
        Model model,
        Roster roster,
        bool isVersionOne
    )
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
        StateStream.Require(contributors.TrueForAll(named => (uint)named.Counter < roster.Count));
        var stored = new Incident
        {
            Id = state.Copy(incident?.Id ?? 0),
            Start = state.Time(incident?.Start ?? default),
            End = state.Time(incident?.End ?? default),
            Peak = state.Time(incident?.Peak ?? default),
            Severity = state.Copy(incident?.Severity ?? 0),
            Status = status,
            Rule = rule!,
            Component = component,
            Contributors = [.. contributors],
        };
        if (isVersionOne)
        {
            // Nobody could accept a change then, and each was told when it came.
            return stored.IsOpen
                ? stored
                : stored.Closed(status) with
                {
                    IsAccepted = status == IncidentStatus.NewNormal,
                };
        }

        int[] group = state.Array(incident?.Group ?? []);
        StateStream.Require(Array.TrueForAll(group, member => (uint)member < roster.Members.Length));
        return stored with
        {
            Group = group,
            Event = state.Copy(incident?.Event ?? default),
            IsAccepted = state.Copy(incident?.IsAccepted ?? false),
            Due = state.Copy(incident?.Due is not null) ? state.Time(incident?.Due ?? default) : null,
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

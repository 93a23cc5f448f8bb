using Slpg.Models;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Setup;

/// <summary>What a team has told a monitor. Variables go by name, and amounts are in their own units.</summary>
internal sealed record MonitorSettings
{
    public string Name { get; init; } = "";

    public string[] Ignore { get; init; } = [];

    public string[] OnlyUp { get; init; } = [];

    public string[] OnlyDown { get; init; } = [];

    public Dictionary<string, double> MinimumChange { get; init; } = [];

    public Dictionary<string, double> Ceiling { get; init; } = [];

    public Window[] Maintenance { get; init; } = [];

    /// <summary>Writes these and gives them back, or gives those that are read in their place.</summary>
    public MonitorSettings Transfer(StateStream state)
    {
        Dictionary<string, double> Amounts(Dictionary<string, double> amounts) =>
            state.Texts(amounts.Keys).Zip(state.Array([.. amounts.Values])).ToDictionary(Names.Comparer);

        List<Window> windows = [.. Maintenance];
        state.Objects(windows, Window.Most, each => new Window(
            state.Time(each?.Start ?? default),
            state.Time(each?.End ?? default)
        ));
        return new MonitorSettings
        {
            Maintenance = [.. windows],
            Name = state.Text(Name),
            Ignore = state.Texts(Ignore),
            OnlyUp = state.Texts(OnlyUp),
            OnlyDown = state.Texts(OnlyDown),
            MinimumChange = Amounts(MinimumChange),
            Ceiling = Amounts(Ceiling),
        };
    }
}

/// <summary>A time in which the monitor neither alarms nor learns. Its end is not part of it.</summary>
internal sealed record Window(RowTime Start, RowTime End)
{
    public const int Most = 100_000;

    public bool Holds(RowTime time) => RowClock.Between(Start, time) >= TimeSpan.Zero && !IsOverAt(time);

    public bool IsOverAt(RowTime time) => RowClock.Between(End, time) >= TimeSpan.Zero;
}

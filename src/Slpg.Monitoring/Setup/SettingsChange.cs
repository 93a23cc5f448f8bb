using Slpg.Models;
using Slpg.Monitoring.Clocks;

namespace Slpg.Monitoring.Setup;

/// <summary>
/// The settings that a user gives, with null for those that stay. A list of variables replaces the old one. Amounts and
/// windows are added, since losing one would be silent, and an empty list of them removes all.
/// </summary>
internal sealed record SettingsChange
{
    private const int ChoicesShown = 12;

    public Func<string, Predicate<string>> Wildcard { get; init; } = _ => _ => false;

    public string? Name { get; init; }

    public string[]? Ignore { get; init; }

    public string[]? OnlyUp { get; init; }

    public string[]? OnlyDown { get; init; }

    /// <summary>An amount that is null is removed.</summary>
    public (string Pattern, double? Amount)[]? MinimumChange { get; init; }

    public (string Pattern, double? Amount)[]? Ceiling { get; init; }

    /// <summary>A start and an end for each window.</summary>
    public RowTime[]? Maintenance { get; init; }

    public MonitorSettings Apply(MonitorSettings old, string[] variables)
    {
        string[] Matching(Setting setting, string pattern) =>
            Names.Matching(variables, pattern, Wildcard) is [_, ..] found
                ? Array.ConvertAll(found, variable => variables[variable])
                : throw new SlpgException(
                    "ColumnNotFound",
                    $"{setting} '{pattern}' matches none of the monitor's counters. "
                        + $"Choose from {Wording.List(variables, ChoicesShown)}."
                );

        string[]? Chosen(Setting setting, string[]? patterns) =>
            patterns?.SelectMany(pattern => Matching(setting, pattern)).Distinct().ToArray();

        Dictionary<string, double> Merged(
            Setting setting,
            Dictionary<string, double> known,
            (string Pattern, double? Amount)[]? given
        )
        {
            // The narrower of two patterns wins.
            IEnumerable<(string Name, double? Amount)> named =
                from entry in given ?? []
                let names = Matching(setting, entry.Pattern)
                orderby names.Length, entry.Pattern
                from name in names
                select (name, entry.Amount);
            return named
                .Concat(given is [] ? [] : known.Select(entry => (entry.Key, (double?)entry.Value)))
                .DistinctBy(entry => entry.Item1)
                .Where(entry => entry.Item2.HasValue)
                .ToDictionary(entry => entry.Item1, entry => entry.Item2!.Value, Names.Comparer);
        }

        var settings = new MonitorSettings
        {
            Name = Name ?? old.Name,
            Ignore = Chosen(Setting.Ignore, Ignore) ?? old.Ignore,
            OnlyUp = Chosen(Setting.OnlyUp, OnlyUp) ?? old.OnlyUp,
            OnlyDown = Chosen(Setting.OnlyDown, OnlyDown) ?? old.OnlyDown,
            MinimumChange = Merged(Setting.MinimumChange, old.MinimumChange, MinimumChange),
            Ceiling = Merged(Setting.Ceiling, old.Ceiling, Ceiling),
            Maintenance = Maintenance is [] ? [] : [.. old.Maintenance.Union(Windows())],
        };
        RequireSense(settings);
        return settings;
    }

    private static void RequireSense(MonitorSettings settings)
    {
        if (settings.OnlyUp.Intersect(settings.OnlyDown).ToArray() is [_, ..] both)
        {
            throw Invalid(
                $"{Wording.List(both)} would be under both {Setting.OnlyUp} and {Setting.OnlyDown}. "
                    + $"Give both lists anew, or use {Setting.Ignore}."
            );
        }

        IEnumerable<string> impossible = settings
            .MinimumChange.Where(entry => entry.Value < 0)
            .Concat(settings.MinimumChange.Concat(settings.Ceiling).Where(entry => !double.IsFinite(entry.Value)))
            .Select(entry => entry.Key);
        if (impossible.Any())
        {
            throw Invalid(
                $"The amount for {Wording.List(impossible)} is impossible. Give {Setting.Ceiling} a finite number, "
                    + $"and {Setting.MinimumChange} one that is not negative."
            );
        }
    }

    private static SlpgException Invalid(string message) => new("InvalidOption", message);

    private IEnumerable<Window> Windows() =>
        (Maintenance ?? [])
            .Chunk(2)
            .Select(times =>
                times is [RowTime start, RowTime end] && RowClock.Between(start, end) > TimeSpan.Zero
                    ? new Window(start, end)
                    : throw Invalid(
                        Invariant($"The window from {times[0].Clock:yyyy-MM-dd HH:mm} does not end after it starts. ")
                            + $"Give {Setting.Maintenance} a start and then an end."
                    )
            );
}

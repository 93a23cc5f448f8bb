using System.Collections;
using Slpg.Data.Times;
using Slpg.Monitoring.Setup;

namespace SlpgPS.Binding;

/// <summary>Turns the parameters of <see cref="IMonitorSettings"/> into the library's request.</summary>
internal static class MonitorArguments
{
    public static SettingsChange Change(IMonitorSettings given) =>
        new()
        {
            Wildcard = Arguments.Wildcard,
            Name = given.Name,
            Ignore = given.Ignore,
            OnlyUp = given.OnlyUp,
            OnlyDown = given.OnlyDown,
            MinimumChange = Amounts(given.MinimumChange),
            Ceiling = Amounts(given.Ceiling),
            Maintenance = given.Maintenance?.SelectMany(Arguments.Items).Select(Time).ToArray(),
        };

    private static (string Pattern, double? Amount)[]? Amounts(IDictionary? table) =>
        table
            ?.Keys.Cast<object>()
            .Select(key => ($"{key}", table[key] is { } amount ? Arguments.Number(amount) : (double?)null))
            .ToArray();

    private static RowTime Time(object? value) =>
        Objects.Unwrap(value) switch
        {
            DateTime { Kind: DateTimeKind.Unspecified } clock => new RowTime(clock),
            DateTime instant => Time(new DateTimeOffset(instant)),
            DateTimeOffset instant => new RowTime(instant.DateTime, instant.Offset),
            string text when new TimeColumn().TryParse(text, out RowTime time) && time.HasDate => time,
            _ => throw Errors.InvalidOption(
                $"-Maintenance '{value}' is not a plain date and time. Write it as 2026-03-04 22:00."
            ),
        };
}

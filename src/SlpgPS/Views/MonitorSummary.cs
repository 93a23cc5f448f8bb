using System.Collections;
using SlpgPS.Binding;

namespace SlpgPS.Views;

/// <summary>
/// What a monitor's printed form says of it. It goes by name, so that a deserialised one needs no loading.
/// </summary>
internal static class MonitorSummary
{
    private static readonly string[] Shown =
    [
        nameof(CounterMonitor.TimeZone),
        nameof(CounterMonitor.GroupBy),
        nameof(CounterMonitor.CountBy),
        nameof(CounterMonitor.Ignore),
        nameof(CounterMonitor.OnlyUp),
        nameof(CounterMonitor.OnlyDown),
        nameof(CounterMonitor.MinimumChange),
        nameof(CounterMonitor.Ceiling),
        nameof(CounterMonitor.Maintenance),
    ];

    /// <summary>A line for each setting that is in use.</summary>
    public static string Settings(PSObject monitor)
    {
        IEnumerable<string> lines =
            from setting in Shown
            let text = string.Join(", ", Parts(Objects.Unwrap(Objects.Field(monitor, setting))))
            where text.Length > 0
            select $"{setting} {text}";
        return string.Join('\n', lines.DefaultIfEmpty("none"));
    }

    private static IEnumerable<string> Parts(object? value) =>
        value switch
        {
            null => [],
            IDictionary amounts => amounts.Keys.Cast<object>().Select(name => Invariant($"{name} = {amounts[name]}")),
            IList and [DateTime, ..] => Arguments
                .Items(value)
                .Chunk(2)
                .Select(times => Invariant($"{times[0]:yyyy-MM-dd HH:mm} to {times[^1]:yyyy-MM-dd HH:mm}")),
            _ => Arguments.Items(value).Select(item => $"{item}"),
        };
}

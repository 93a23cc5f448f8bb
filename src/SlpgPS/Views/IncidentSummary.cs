using Slpg.Monitoring.Watching;
using SlpgPS.Binding;

namespace SlpgPS.Views;

/// <summary>An incident in two lines: how it stands, and as much of what was odd as fits.</summary>
internal static class IncidentSummary
{
    /// <summary>It fits the 120 columns that a console usually has.</summary>
    private const int Room = 115;
    private const string Indent = "    ";

    public static string Write(PSObject incident)
    {
        object? Field(string name) => Objects.Unwrap(Objects.Field(incident, name));

        string status = (Field("Event"), Field("Status"), Field("IsAccepted")) switch
        {
            ("Changed", _, _) => "Changed",
            (_, "NewNormal", false) => "NewNormal, not accepted",
            (_, var plain, _) => $"{plain}",
        };
        string length = (Field("End") as DateTime?) - (Field("Start") as DateTime?) is { Ticks: > 0 } span
            ? $", for {Notices.Span(span)}"
            : "";
        string monitor = Field("Monitor") is string name ? $" on {name}" : "";
        string start = Invariant($"{Field("Start"):yyyy-MM-dd HH:mm}{Field("Offset")}");
        string heading = Invariant(
            $"{Field("Id"), -3} {status}{monitor}: from {start}{length}, severity {Field("Severity"):0.0}"
        );
        return heading + Environment.NewLine + Indent + Fit($"{Field("Summary")}");
    }

    /// <summary>Leaves off whole counters, and then the start of the one that is left, whose end says most.</summary>
    private static string Fit(string summary)
    {
        while (summary.Length > Room && summary.LastIndexOf("), ", StringComparison.Ordinal) is > 0 and int end)
        {
            summary = summary[..(end + 1)];
        }

        return summary.Length > Room ? '…' + summary[^(Room - 1)..] : summary;
    }
}

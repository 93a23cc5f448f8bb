using System.Diagnostics;
using Slpg.Monitoring.Incidents;

namespace SlpgPS.Binding;

/// <summary>
/// Hands a monitor's reports on. Each stays in the monitor, and so in every save, until it is known to have arrived,
/// and a run starts by offering those that an earlier one left.
/// </summary>
/// <param name="command">Writes the output.</param>
/// <param name="home">Has the monitor, which keeps the reports.</param>
/// <param name="handler">Delivers a report, or null to send it down the pipeline.</param>
internal sealed class Outbox(PSCmdlet command, MonitorHome home, ScriptBlock? handler)
{
    /// <summary>A live pipeline has no end to wait for. One that has gone on so long has taken the report.</summary>
    private static readonly TimeSpan LongestDoubt = TimeSpan.FromMinutes(10);

    private readonly CounterMonitor monitor = home.Monitor;

    // When each of the first reports went down the pipeline.
    private readonly Queue<long> writtenAt = [];

    /// <summary>How often a report has been struck off.</summary>
    public long Changes { get; private set; }

    /// <summary>Offers these reports, after any that are waiting. What the handler throws is passed on.</summary>
    public void Send(List<Incident> reports)
    {
        monitor.Undelivered.AddRange(reports);
        while (writtenAt.Count < monitor.Undelivered.Count)
        {
            PSObject report = home.Rows.Of(monitor.Undelivered[writtenAt.Count]);
            if (handler is null)
            {
                command.WriteObject(report);
                writtenAt.Enqueue(Stopwatch.GetTimestamp());
            }
            else
            {
                IList<PSObject> output = handler.InvokeWithContext(functionsToDefine: null, Variables(report), report);
                StrikeFirst();
                command.WriteObject(output, enumerateCollection: true);
            }
        }
    }

    /// <summary>Strikes off the reports that the pipeline has had for long, or at its end, all of them.</summary>
    public void Confirm(bool isAtEnd)
    {
        while (writtenAt.TryPeek(out long time) && (isAtEnd || Stopwatch.GetElapsedTime(time) > LongestDoubt))
        {
            writtenAt.Dequeue();
            StrikeFirst();
        }
    }

    /// <summary>An error that the handler does not deal with must count as a failure, even a program's.</summary>
    private static List<PSVariable> Variables(PSObject report) =>
        [
            new("_", report),
            new("ErrorActionPreference", ActionPreference.Stop),
            new("PSNativeCommandUseErrorActionPreference", true),
        ];

    private void StrikeFirst()
    {
        monitor.Undelivered.RemoveAt(0);
        Changes++;
    }
}

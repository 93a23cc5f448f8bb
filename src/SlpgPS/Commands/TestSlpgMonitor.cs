using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Training;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Replays a log at several budgets, and shows what a monitor would have raised at each.</summary>
/// <remarks>
/// For each budget it trains a monitor on the start of the log and watches the rest, just as New-SlpgMonitor and
/// Watch-SlpgData would. It takes the same settings, so their effect can be tried too. Nothing is saved.
///
/// Each row has the number of Incidents, real and false alike, their rate PerWeek, the share of the time for which one
/// was open, and the incidents themselves as Raised. The whole log is held in memory.
/// </remarks>
/// <example>Choose a budget<code>
/// Test-SlpgMonitor examples/data/server-*.csv.gz -IncidentsPerWeek 1, 3, 10
/// </code></example>
/// <example>See what would have paged if one counter were ignored<code>
/// (Test-SlpgMonitor examples/data/server-*.csv.gz -IncidentsPerWeek 1 -Ignore m1).Raised
/// </code></example>
[Cmdlet(VerbsDiagnostic.Test, "SlpgMonitor")]
[OutputType("Slpg.Backtest")]
public sealed class TestSlpgMonitor : MonitorTrainingCmdlet
{
    private const double MostTrainingDays = 36_500;

    private TrainingLog? log;

    /// <summary>The budgets to try, each from 0.01 to 100 false incidents a week. The default is 1, 3 and 10.</summary>
    [Parameter, PlainNumber]
    [ValidateNotNullOrEmpty]
    public double[] IncidentsPerWeek { get; set; } = [1, 3, 10];

    /// <summary>How many days at the start to train on. The default is 21, or half of a shorter log than 42.</summary>
    [Parameter, PlainNumber]
    [ValidateRange(0, MostTrainingDays)]
    public double TrainingDays { get; set; }

    private protected override void Start()
    {
        Array.ForEach(IncidentsPerWeek, CounterMonitor.RequireBudget);
        log = new TrainingLog(ReadOptions(), Request() with { MostValuesHeld = long.MaxValue });
        Open(log);
    }

    private protected override void Finish()
    {
        Input!.Finish(lend: false);
        MonitorTrainer rows = log!.EndReading();
        Warn(log.Warnings);
        TimeSpan? training = Has(nameof(TrainingDays)) ? TimeSpan.FromDays(TrainingDays) : null;
        foreach (double budget in IncidentsPerWeek)
        {
            var backtest = Backtest.Of(rows, Request() with { IncidentsPerWeek = budget }, training);
            WriteObject(new MonitorRows(backtest.Monitor, path: null).Of(backtest));
        }
    }
}

using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Training;
using Slpg.Pca.Structures;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Trains a monitor on a log of counters, to keep to a budget of false incidents.</summary>
/// <remarks>
/// The monitor learns each counter's daily and weekly rhythm and its noise, fits a sparse model to their deviations,
/// and sets its limit from the log's own scores. The log may hold incidents, gaps and blank cells. Three weeks or more
/// are best. One day works, with a warning of what cannot be known yet.
///
/// -GroupBy makes one monitor for a fleet, and -CountBy one for a log of events. Set-SlpgMonitor changes the settings
/// later.
///
/// The rows need a date and time. It is taken from the first column that has one, or from the column that -Label names.
/// </remarks>
/// <example>Train a monitor on a month of a server's log, and save it<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz -IncidentsPerWeek 3 | Export-SlpgMonitor web01.json
/// </code></example>
/// <example>Ignore a counter, and watch another only for rises<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz -Name web01 -Ignore m1 -OnlyUp m4
/// </code></example>
/// <example>See which counters move together<code>
/// (New-SlpgMonitor examples/data/server-month.csv.gz -Components 2 -NonZero 6).Model | Get-SlpgLoading
/// </code></example>
[Cmdlet(VerbsCommon.New, "SlpgMonitor")]
[OutputType(typeof(CounterMonitor))]
public sealed class NewSlpgMonitor : MonitorTrainingCmdlet
{
    private TrainingLog? log;

    /// <summary>How many false incidents a week you can put up with, from 0.01 to 100. The default is 3.</summary>
    [Parameter, PlainNumber]
    public double IncidentsPerWeek { get; set; } = MonitorOptions.DefaultIncidentsPerWeek;

    /// <summary>How many groups of counters the model has. The default is 3, or fewer for very few counters.</summary>
    [Parameter, WholeNumber]
    [ValidateRange(1, int.MaxValue)]
    [Alias("Co")] // Scripts may abbreviate it so, and -CountBy starts the same way.
    public int Components { get; set; }

    /// <summary>
    /// The most counters in a group: one count, or one for each. By default, as few as keep nearly all that ordinary
    /// PCA explains.
    /// </summary>
    [Parameter, WholeNumbers]
    [ValidateNotNullOrEmpty]
    public int[]? NonZero { get; set; }

    private protected override void Start()
    {
        int? components = NonZero?.Length > 1 ? NonZero.Length : null;
        MonitorOptions request = Request() with
        {
            IncidentsPerWeek = IncidentsPerWeek,
            Components = Has(nameof(Components)) ? Components : components,
            Sparsity = NonZero is null ? null : new Sparsity.PerComponent([.. NonZero]),
        };
        log = new TrainingLog(ReadOptions(), request);
        Open(log);
    }

    private protected override void Finish()
    {
        Input!.Finish(lend: false);
        CounterMonitor monitor = log!.Finish();
        Warn(log.Warnings);
        Warn(monitor.Warnings);
        WriteObject(monitor);
    }
}

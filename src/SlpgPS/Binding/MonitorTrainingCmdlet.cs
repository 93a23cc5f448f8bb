using System.Collections;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Training;

namespace SlpgPS.Binding;

/// <summary>The parameters of a command that trains a monitor on a log.</summary>
[AtMostOne(nameof(GroupBy), nameof(CountBy))]
public abstract class MonitorTrainingCmdlet : DataCmdlet, IMonitorSettings
{
    private static readonly TimeSpan UsualInterval = TimeSpan.FromMinutes(5);

    /// <summary>
    /// The zone whose clock the load keeps, such as Europe/Berlin, so that summer time moves the rhythm with it. Give
    /// it for a log in UTC or at a fixed offset. A log in local time needs none.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? TimeZone { get; set; }

    /// <summary>
    /// The column that names each row's host or other member of a fleet. One monitor with one budget then judges each
    /// member against its peers as well as its past.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string? GroupBy { get; set; }

    /// <summary>
    /// For a log whose rows are events, the column to count them by, such as a status. Each of its values is a counter,
    /// which is zero in an interval without it, and "events" counts them all.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string? CountBy { get; set; }

    /// <summary>
    /// The interval in which events are counted or a fleet's rows belong together, as a time or in seconds. The default
    /// is five minutes for events, and a fleet's own.
    /// </summary>
    [Parameter, Seconds]
    public TimeSpan Interval { get; set; }

    [Parameter]
    public string? Name { get; set; }

    [Parameter, SupportsWildcards]
    [ValidateNotNull]
    public string[]? Ignore { get; set; }

    [Parameter, SupportsWildcards]
    [ValidateNotNull]
    public string[]? OnlyUp { get; set; }

    [Parameter, SupportsWildcards]
    [ValidateNotNull]
    public string[]? OnlyDown { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? MinimumChange { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Ceiling { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[]? Maintenance { get; set; }

    private protected MonitorOptions Request()
    {
        object? zone = TimeZone is null ? null : Objects.Field(PSObject.AsPSObject(TimeZone), "Id") ?? TimeZone;
        return new MonitorOptions
        {
            Zone = zone is null ? null : WallClock.Find($"{zone}"),
            Gathering = Gathering(),
            Settings = MonitorArguments.Change(this),
        };
    }

    private Gathering? Gathering()
    {
        if ((GroupBy ?? CountBy) is not { } column)
        {
            Forbid("a log without -GroupBy or -CountBy", nameof(Interval));
            return null;
        }

        if (Has(nameof(Interval)) && (Interval < TimeSpan.FromSeconds(1) || Interval > TimeSpan.FromDays(1)))
        {
            throw Errors.InvalidOption(
                $"-Interval is {Interval}, and must be from a second to a day, such as 00:05:00."
            );
        }

        if (CountBy is null)
        {
            return new Gathering(column, Counts: false, Interval);
        }

        Forbid("counts of events", nameof(Property), nameof(ExcludeProperty), nameof(Log), nameof(Rate));
        return new Gathering(column, Counts: true, Has(nameof(Interval)) ? Interval : UsualInterval);
    }
}

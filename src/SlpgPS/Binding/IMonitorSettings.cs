using System.Collections;

namespace SlpgPS.Binding;

/// <summary>The parameters of every command that gives a monitor its settings.</summary>
[HelpGroup("Settings")]
internal interface IMonitorSettings
{
    /// <summary>What its incidents call the monitor. Without one, a saved monitor goes by its file's name.</summary>
    string? Name { get; }

    /// <summary>The counters that raise nothing. They are still learned from. The list replaces the old one.</summary>
    string[]? Ignore { get; }

    /// <summary>The counters that matter only when they rise. The list replaces the old one.</summary>
    string[]? OnlyUp { get; }

    /// <summary>The counters that matter only when they fall. The list replaces the old one.</summary>
    string[]? OnlyDown { get; }

    /// <summary>
    /// The least distance from the expected value that is worth a word, by counter and in its own units, such as
    /// @{ latency = 50 }. Entries are added to the old ones. $null removes one, and @{} all.
    /// </summary>
    IDictionary? MinimumChange { get; }

    /// <summary>
    /// Values that counters must not reach, such as @{ disk = 100 }. An incident opens when the trend will reach one
    /// within a week. Entries are added to the old ones. $null removes one, and @{} all.
    /// </summary>
    IDictionary? Ceiling { get; }

    /// <summary>
    /// The start and the end of a window in which the monitor neither alarms nor learns, or several such pairs. Times
    /// go by the log's clock, unless both they and the log have an offset. Windows are added, and @() removes all.
    /// </summary>
    object[]? Maintenance { get; }
}

using Slpg.Storage.Schema;

namespace Slpg.Storage.Formats;

/// <summary>
/// The stored JSON formats and their versions, oldest first. The last version is the one that is written.
/// <para>
/// A migration goes here. When a change is more than an added property, or an earlier release would get wrong results
/// by ignoring the addition, append a version. Keep the old entry, and have its <c>restore</c> convert the old stored
/// type to the new one.
/// </para>
/// </summary>
internal static class JsonFormat
{
    public static JsonFormat<Model> Model =>
        new("SlpgPS.Model", Operation.ExportModel)
        {
            Check = Consistency.Check,
            Versions =
            [
                FormatVersion.Of(1, StoredJson.Files.ModelV1, Restore.Model),
                // Version 2 adds Preparation, which a reader of version 1 would ignore.
                FormatVersion.Of(2, StoredJson.Files.ModelV1, Restore.Model),
                // Version 3 adds Adjustment, and components that are not in order of variance.
                FormatVersion.Of(3, StoredJson.Files.ModelV1, Restore.Model, Store.Model),
            ],
        };

    public static JsonFormat<Covariance> Covariance =>
        new("SlpgPS.Covariance", Operation.ExportCovariance)
        {
            Check = Consistency.Check,
            Versions =
            [
                FormatVersion.Of(1, StoredJson.Files.CovarianceV1, Restore.Covariance),
                // Version 2 adds Preparation, which a reader of version 1 would ignore.
                FormatVersion.Of(2, StoredJson.Files.CovarianceV1, Restore.Covariance),
                // Version 3 adds weights and Adjustment, without which it would be merged wrongly.
                FormatVersion.Of(3, StoredJson.Files.CovarianceV1, Restore.Covariance, Store.Covariance),
            ],
        };

    public static JsonFormat<CounterMonitor> Monitor =>
        new("SlpgPS.Monitor", Operation.ExportMonitor)
        {
            Check = monitor => Consistency.Check(monitor.Model),
            IsMostlyOneValue = true,
            Versions =
            [
                FormatVersion.Of(1, StoredJson.Files.MonitorV1, StoredMonitors.FromFile),
                // Version 2 has sections in its State, which says its own version and is migrated where it is read.
                FormatVersion.Of(2, StoredJson.Files.MonitorV1, StoredMonitors.FromFile, StoredMonitors.ToFile),
            ],
        };

    public static JsonFormat<TraceRowV1[]> Trace =>
        new("SlpgPS.Trace", Operation.ExportTrace)
        {
            Versions =
            [
                FormatVersion.Of(1, StoredJson.Files.TraceV1, file => file.Trace),
                // Version 2 adds Phase, and the rows of a search, which a reader of version 1 would take for the
                // solver's.
                FormatVersion.Of(2, StoredJson.Files.TraceV1, file => file.Trace, rows => new TraceV1 { Trace = rows }),
            ],
        };
}

using System.Globalization;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Limits;

namespace Slpg.Monitoring.Watching;

/// <summary>The words of what a monitor tells besides its incidents.</summary>
internal static class Notices
{
    private const int CountersNamed = 3;

    /// <summary>A median needs three days to ignore an odd one.</summary>
    private static readonly TimeSpan RhythmNeeds = TimeSpan.FromDays(3);
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    public static string Time(RowTime time) => time.Clock.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Four significant digits, without an exponent at the sizes that counters have.</summary>
    public static string Number(double value) =>
        Math.Abs(value) is >= 1e4 and < 1e15 ? Invariant($"{value:N0}") : Invariant($"{value:G4}");

    public static string Span(TimeSpan span)
    {
        (double count, string unit) = span switch
        {
            { TotalHours: >= 23.95 } => (span.TotalDays, "day"),
            { TotalMinutes: >= 59.95 } => (span.TotalHours, "hour"),
            { TotalSeconds: >= 59.95 } => (span.TotalMinutes, "minute"),
            _ => (span.TotalSeconds, "second"),
        };
        string digits = Invariant($"{count:#,0.#}");
        return digits == "1" ? $"1 {unit}" : $"{digits} {unit}s";
    }

    /// <summary>Such as "cpu 97 (expected 31), queue 12 (expected 0.4)".</summary>
    public static string Summary(Contributor[] named, Counters counters)
    {
        string Describe(Contributor each)
        {
            string value = Number(counters.InOwnUnits(each.Counter, each.Value));
            string expected = Number(counters.InOwnUnits(each.Counter, each.Expected));
            return $"{counters.Names[each.Counter]} {value} (expected {expected})";
        }

        return string.Join(", ", named.Take(CountersNamed).Select(Describe));
    }

    public static string NewNormal(RowTime time, LastingChange[] changes, Counters counters)
    {
        string Describe(LastingChange change)
        {
            string from = Number(counters.InOwnUnits(change.Counter, change.From));
            string to = Number(counters.InOwnUnits(change.Counter, change.To));
            return $"'{counters.Names[change.Counter]}' from {from} to {to}";
        }

        IEnumerable<string> first = changes.Take(CountersNamed).Select(Describe);
        string more =
            changes.Length > CountersNamed ? Invariant($", and {changes.Length - CountersNamed:N0} more") : "";
        return $"By {Time(time)} a lasting change had been taken as the new normal: {string.Join(", ", first)}{more}. "
            + "It raises no more alarms, so check that it was meant.";
    }

    public static string Vanished(RowTime time, IEnumerable<string> names) =>
        $"By {Time(time)} the log had stopped giving values for {Wording.List(names)}. "
        + "The other counters are still watched, and these will be again if they return.";

    public static string Appeared(IEnumerable<string> names) =>
        $"The log has columns that the monitor was not trained on, and does not watch: {Wording.List(names)}. "
        + $"To watch them, train it again with {Operation.TrainMonitor}.";

    public static string Gap(RowTime time, TimeSpan gap) =>
        $"The log has no rows for the {Span(gap)} before {Time(time)}, so that time was not watched.";

    public static string ClockSetBack(RowTime from, RowTime to) =>
        $"The log's clock went back from {Time(from)} to {Time(to)}. The rows that follow are taken as new.";

    public static string OutOfOrder(long rows, RowTime first) =>
        $"Passed over {Wording.Count(rows, "row")}, from {Time(first)}, for being no later than a row before. "
        + "Give rows and files oldest first, with one row for each time.";

    public static string Stale(RowTime last, long rowsRead, bool hasOpenIncident)
    {
        string found = rowsRead == 0 ? "it has no rows" : $"none of its {Wording.Count(rowsRead, "row")} is later";
        string open = hasOpenIncident ? " An incident is still open." : "";
        return $"The log has stopped growing: there are no new rows. The monitor's last row is at {Time(last)}, and "
            + $"{found}. Check that the collector is running and that this is its current log.{open}";
    }

    /// <summary>What a monitor cannot know yet.</summary>
    public static IEnumerable<string> OfShortHistory(TimeSpan watched, AlarmLimit limit, double incidentsPerWeek)
    {
        if (watched < Week)
        {
            string week = "what a whole week brings, such as a weekend or a weekly job";
            string rhythm = $"the daily rhythm, which takes {RhythmNeeds.Days} to {DailyRhythm.Days} days";
            string unknown = watched < RhythmNeeds ? $"{rhythm}, or {week}" : week;
            yield return $"The monitor has only {Span(watched)} of history, so it cannot know yet {unknown}. "
                + "It works, and goes on learning from the rows that it watches.";
        }

        if (limit.History < limit.HistoryNeeded)
        {
            yield return $"There is too little history for the budget: {Span(limit.History)} of scores, where "
                + $"{Number(incidentsPerWeek)} false incidents a week takes {Span(limit.HistoryNeeded)} to check. "
                + "Until then the limit is an estimate, and the budget may not hold. "
                + $"Give more history, or a larger {Setting.IncidentsPerWeek}.";
        }
    }
}

using System.Globalization;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;

namespace Slpg.Monitoring.Watching;

/// <summary>The words of what a monitor tells besides its incidents.</summary>
internal static class Notices
{
    private const int CountersNamed = 3;

    /// <summary>A median needs three days to ignore an odd one.</summary>
    private static readonly TimeSpan RhythmNeeds = TimeSpan.FromDays(3);

    /// <summary>A weekday's habit counts once it has been seen twice. A few hours less will do.</summary>
    private static readonly TimeSpan WeekNeeds = TimeSpan.FromDays(13.5);

    public static string Time(RowTime time) => time.Clock.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Four significant digits, without an exponent at the sizes that counters have.</summary>
    public static string Number(double value) =>
        Math.Abs(value) is >= 1e4 and < 1e15 ? Invariant($"{value:N0}") : Invariant($"{value + 0.0:G4}");

    /// <summary>
    /// A value and what was expected, with more digits if they would read alike, and without rounding's dust.
    /// </summary>
    public static (string Value, string Expected) Apart(double value, double expected)
    {
        const double dust = 1e-5;
        expected = Math.Abs(expected) < dust * Math.Abs(value) && Math.Abs(expected) < 1 ? 0 : expected;
        bool readAlike = Number(value) == Number(expected) && value != expected;
        return readAlike ? (Invariant($"{value:G8}"), Invariant($"{expected:G8}")) : (Number(value), Number(expected));
    }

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
    public static string Summary(Incident incident, Counters counters)
    {
        Roster roster = counters.Roster;
        string[] members = Array.ConvertAll(incident.Group, member => roster.Members[member]);
        if (incident.IsOf(Rule.Silence))
        {
            return $"no rows from {Wording.List(members, CountersNamed)}";
        }

        string Describe(Contributor each)
        {
            string name = members.Length > 1 ? roster.Label(each.Counter) : roster.Name(each.Counter);
            (string value, string expected) = Apart(
                counters.InOwnUnits(each.Counter, each.Value),
                Expected(incident, each, counters)
            );
            return incident.Due switch
            {
                { } due when due == incident.Peak => $"{name} {value} is at its ceiling of {expected}",
                { } due => Invariant($"{name} {value} will reach {expected} about {due.Clock:yyyy-MM-dd HH:00}"),
                _ when each.IsStuck =>
                    $"{name} stuck at {value} (expected {(each.Strayed > 1 ? expected : "to move")})",
                _ => $"{name} {value} (expected {expected})",
            };
        }

        string who =
            members.Length > 1 ? Invariant($"{members.Length:N0} members: ")
            : roster.IsFleet ? $"{members[0]}: "
            : "";
        return who + string.Join(", ", incident.Contributors.Take(CountersNamed).Select(Describe));
    }

    /// <summary>What was expected of a counter in its own units, as a ceiling is already.</summary>
    public static double Expected(Incident incident, Contributor named, Counters counters) =>
        incident.Due is null ? counters.InOwnUnits(named.Counter, named.Expected) : named.Expected;

    public static string NewNormal(Incident incident, LastingChange[] changes, Counters counters)
    {
        string Describe(LastingChange change)
        {
            (string to, string from) = Apart(
                counters.InOwnUnits(change.Counter, change.To),
                counters.InOwnUnits(change.Counter, change.From)
            );
            return $"'{counters.Roster.Label(change.Counter)}' from {from} to {to}";
        }

        return $"By {Time(incident.End)} a lasting change had been taken as the new normal: "
            + $"{First(changes.Select(Describe))}. "
            + Invariant(
                $"It raises no more alarms. If it was meant, run {Operation.SetMonitor} {Setting.Accept} {incident.Id}."
            );
    }

    public static string Late(IEnumerable<string> members) =>
        $"Rows of {Wording.List(members)} came after their time had been watched, and were passed over. "
        + "Give all the members' files to one run. "
        + "A log that is read again now waits up to an hour for a member that is behind.";

    public static string NotInHeader(string name) =>
        $"The last file that was watched has no column '{name}'. If that is a slip, silence it with {Setting.Ignore}.";

    public static string Joined(RowTime time, IEnumerable<string> members) =>
        $"At {Time(time)} the fleet was joined by {Wording.List(members)}. "
        + "A new member is learned for up to a day, and then watched.";

    /// <summary>A member's own past says nothing against what it has always done.</summary>
    public static IEnumerable<string> OfOddMembers(Watcher watcher)
    {
        Counters counters = watcher.Counters;
        string[] odd =
        [
            .. from each in watcher.Deviations.Peers?.AlwaysOdd() ?? []
            where !watcher.Deviations.Relevance.IsIgnored(each.Counter)
            let numbers = Apart(
                counters.InOwnUnits(each.Counter, each.Own),
                counters.InOwnUnits(each.Counter, each.Others)
            )
            select $"{counters.Roster.Label(each.Counter)} is {numbers.Value} where the others have {numbers.Expected}",
        ];
        if (odd.Length > 0)
        {
            yield return $"Some members are always unlike their peers: {First(odd)}. "
                + "That is taken as normal for them, so check that it is.";
        }
    }

    public static string Vanished(RowTime time, IEnumerable<string> names) =>
        $"By {Time(time)} the log had stopped giving values for {Wording.List(names)}. "
        + "The other counters are still watched, and these will be again if they return.";

    public static string Appeared(IEnumerable<string> names) =>
        $"The log has columns that the monitor was not trained on, and does not watch: {Wording.List(names)}. "
        + $"To watch them, use {Operation.SetMonitor} {Setting.AddCounter}.";

    public static string Gap(RowTime time, TimeSpan gap) =>
        $"The log has no rows for the {Span(gap)} before {Time(time)}, so that time was not watched.";

    public static string Recovered(string file, string copy, RowTime last) =>
        $"'{file}' is damaged, so the monitor went back to its last good copy, '{copy}', whose last row is at "
        + $"{Time(last)}. Incidents since then are reported again if the log still has their rows.";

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
    public static IEnumerable<string> OfShortHistory(TimeSpan watched, AlarmLimits limit)
    {
        if (watched < WeekNeeds)
        {
            string week = "what each week brings, such as a weekend or a weekly job, which takes two weeks";
            string rhythm = $"the daily rhythm, which takes {RhythmNeeds.Days} days";
            string unknown = watched < RhythmNeeds ? $"{rhythm}, or {week}" : week;
            yield return $"The monitor has only {Span(watched)} of history, so it cannot know yet {unknown}. "
                + "It works, and goes on learning from the rows that it watches.";
        }

        if (limit.History < limit.HistoryNeeded)
        {
            yield return $"There is too little history for the budget: {Span(limit.History)} of scores, where "
                + $"{Number(limit.IncidentsPerWeek)} false incidents a week takes "
                + $"{Span(limit.HistoryNeeded)} to check. "
                + "Until then the limit is an estimate, and the budget may not hold. "
                + $"Give more history, or a larger {Setting.IncidentsPerWeek}.";
        }
    }

    private static string First(IEnumerable<string> phrases)
    {
        int more = phrases.Count() - CountersNamed;
        return string.Join(", ", phrases.Take(CountersNamed)) + (more > 0 ? Invariant($", and {more:N0} more") : "");
    }
}

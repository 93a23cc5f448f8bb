using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Tables;
using Slpg.Data.Times;
using Slpg.Monitoring.Setup;

namespace Slpg.Monitoring.Logs;

/// <summary>
/// A table whose rows have times. It goes on where a table for a fit would stop, since a log that nobody tends has
/// damaged lines, and counters that come and go.
/// </summary>
internal abstract class LogTable(ReadOptions options, bool? isDayFirst, string[] header) : Table(ForLog(options))
{
    /// <summary>About 200 MB of rows that wait for a later date to show the day order.</summary>
    private const long MostValuesWaiting = 25_000_000;

    /// <summary>Under the wrong day order, a date moves by a month or more.</summary>
    private static readonly TimeSpan NearLastTime = TimeSpan.FromDays(10);

    private readonly Queue<WaitingRow> waiting = [];
    private string[] sourceColumns = [];
    private TimeColumn? times;

    /// <summary>The day order that the log has shown, in this reading or an earlier one.</summary>
    protected bool? IsDayFirst { get; private set; } = isDayFirst;

    /// <summary>The names above the last file that had any.</summary>
    public string[] Header { get; private set; } = header;

    /// <summary>The name of the column of times.</summary>
    protected string TimeName { get; private set; } = "";

    /// <summary>A time that the first rows are likely to be near.</summary>
    protected virtual DateTime? LastTime => null;

    protected sealed override bool LeavesChanges => true;

    /// <summary>Reads files in the order of their rows' times, which that of rotated logs' names is not.</summary>
    public void ReadFiles(IReadOnlyList<string> paths)
    {
        long? Start(string path)
        {
            var probe = new StartProbe(Options, IsDayFirst, Header, LastTime);
            long? start = paths.Count > 1 ? probe.StartOf(path) : null;
            Header = probe.Header;
            return start;
        }

        // A file without a header may need that of a later one. If it still shows no time, it comes last.
        long?[] starts = [.. paths.Select(Start)];
        foreach (
            string path in paths
                .Zip(starts)
                .OrderBy(file => file.Second ?? Start(file.First) ?? long.MaxValue)
                .Select(file => file.First)
        )
        {
            ReadFile(path);
        }
    }

    /// <summary>A log that is emptied in place goes on without its header.</summary>
    public sealed override Layout Settle(Layout found, List<RawRow> sample)
    {
        if (found.HasHeader)
        {
            Header = found.Header;
            return found;
        }

        bool isAsWide = 2 * sample.Count(row => row.Count == Header.Length) >= sample.Count;
        return isAsWide ? new Layout(Header, found.FirstRow, HasHeader: true) : found;
    }

    public sealed override void Add(RawRow row, int labelColumn, double[] values)
    {
        TimeName = sourceColumns[labelColumn];
        times ??= NewTimeColumn();
        string text = TimeText(row, labelColumn);
        TimeReading reading = times.Read(text);
        if ((reading.DayFirst ?? reading.MonthFirst) is not { HasDate: true })
        {
            LeaveOutRows(row.Place, "no date and time");
            return;
        }

        string key = Roles.Length > 0 ? row.Text(Roles[0].Column).Trim() : "";
        if (key.Length == 0 && Roles is [{ } role] && role.Role == Setting.GroupBy)
        {
            LeaveOutRows(row.Place, $"no {role.Name}");
            return;
        }

        if (waiting.Count == 0 && times.TryResolve(reading, out RowTime time))
        {
            Deliver(time, key, values);
            return;
        }

        waiting.Enqueue(new WaitingRow(reading, text, row.Place, key, [.. values]));
        if (times.Order != DayOrder.Unknown || SettleByLastTime(reading))
        {
            Release();
        }
        else if ((long)waiting.Count * values.Length > MostValuesWaiting)
        {
            RequireNoneWaiting();
        }
    }

    protected sealed override string[] ChooseVariables(string source, string[] names, int[] columns)
    {
        sourceColumns = names;
        times = waiting.Count > 0 ? times : null;
        return Choose(source, names, columns);
    }

    /// <summary>The table's variables, given another source.</summary>
    /// <param name="source">What messages call it.</param>
    /// <param name="names">The names of all its columns.</param>
    /// <param name="columns">Those that could be variables.</param>
    protected abstract string[] Choose(string source, string[] names, int[] columns);

    /// <param name="time">The row's.</param>
    /// <param name="key">Its member or kind of event, or else empty.</param>
    /// <param name="values">In the order of the variables, with NaN for a gap, in a buffer that is used again.</param>
    protected abstract void Add(RowTime time, string key, double[] values);

    /// <summary>Options that find each row's member or kind of event. Of an event, nothing else is read.</summary>
    protected static ReadOptions Keyed(ReadOptions options, Gathering? gathering)
    {
        if (gathering is not null && options.Pivot is not ([] or [ReadOptions.NoPivot]))
        {
            throw new SlpgException(
                "InvalidOption",
                $"{gathering.Role} takes the rows as they are. Leave out {Setting.Pivot}."
            );
        }

        return gathering is null
            ? options
            : options with
            {
                Roles = [(gathering.Role, [gathering.Column])],
                Pivot = [ReadOptions.NoPivot],
                Required = gathering.Counts ? [] : options.Required,
            };
    }

    /// <summary>Refuses dates whose day order never showed.</summary>
    protected void RequireNoneWaiting()
    {
        if (waiting.TryPeek(out WaitingRow? first))
        {
            throw times!.Refusal(first.Reading, first.Text, first.Place);
        }
    }

    private static ReadOptions ForLog(ReadOptions options)
    {
        if (options.Missing == MissingPolicy.Fit)
        {
            throw new SlpgException(
                "InvalidOption",
                $"{Setting.Missing} Fit does not apply to a monitor, which always uses the counters that a row has. "
                    + $"Leave {Setting.Missing} out."
            );
        }

        if (options.AsksForAnswers)
        {
            throw new SlpgException(
                "InvalidOption",
                $"A monitor watches numbers only. Leave out {Setting.AnswerScale} and {Setting.Category}."
            );
        }

        var policy = new ReadPolicy
        {
            WaitsForLineEnd = true,
            SkipsDamagedRows = options.Missing != MissingPolicy.Error,
            ColumnsComeAndGo = true,
            LabelIsTime = true,
        };
        return options with { Policy = policy, KeepsEveryRow = true };
    }

    /// <summary>Some tools write the date in one column and the time of day in the next.</summary>
    private static string TimeText(RawRow row, int column)
    {
        string text = row.Text(column);
        if (row[column + 1] != CellKind.Text)
        {
            return text;
        }

        // A workbook's date comes with a time of midnight.
        string date = text.Replace(" 00:00:00", "", StringComparison.Ordinal);
        string next = row.Text(column + 1);
        bool isClock = new TimeColumn().TryParse(next, out RowTime clock) && !clock.HasDate;
        return isClock && !date.Contains(':') ? $"{date} {next}" : text;
    }

    private TimeColumn NewTimeColumn()
    {
        DayOrder order = IsDayFirst switch
        {
            _ when Options.Culture is not null => DayOrder.Unknown,
            true => DayOrder.DayFirst,
            false => DayOrder.MonthFirst,
            null => DayOrder.Unknown,
        };
        return new TimeColumn(TimeName, Options.Culture ?? Options.UsualCulture, order);
    }

    private bool SettleByLastTime(TimeReading reading)
    {
        bool IsNear(RowTime? time) => (time?.Clock - LastTime)?.Duration() < NearLastTime;

        if (IsNear(reading.DayFirst) == IsNear(reading.MonthFirst))
        {
            return false;
        }

        IsDayFirst = IsNear(reading.DayFirst);
        times = NewTimeColumn();
        return times.Order != DayOrder.Unknown;
    }

    private void Release()
    {
        while (waiting.TryDequeue(out WaitingRow? next))
        {
            Deliver(times!.Resolve(next.Reading, next.Text, next.Place), next.Key, next.Values);
        }
    }

    private void Deliver(RowTime time, string key, double[] values)
    {
        if (times!.Order != DayOrder.Unknown)
        {
            IsDayFirst = times.Order == DayOrder.DayFirst;
        }

        Add(time, key, values);
    }

    private sealed record WaitingRow(TimeReading Reading, string Text, string Place, string Key, double[] Values);
}

using System.Globalization;
using Slpg.Data.Times;

namespace Slpg.Data.Pivoting;

/// <summary>Reads the times of a long table's samples, and notes whether they come in order.</summary>
internal sealed class SampleClock(string heading, CultureInfo? culture)
{
    /// <summary>Samples that are taken together may be written in any order.</summary>
    private const long Slack = TimeSpan.TicksPerSecond;

    private const long HalfDay = TimeSpan.TicksPerDay / 2;

    private readonly TimeColumn column = new(heading, culture);

    // For times of day without a date: the latest time of each series, counted on across midnights.
    private readonly Dictionary<int, long> latestOfSeries = [];
    private string lastText = "";
    private RowTime? lastTime;
    private long earliest = long.MaxValue;
    private long latest = long.MinValue;
    private long previous;

    /// <summary>Whether a date was read before it was known if the day or the month comes first.</summary>
    public bool HasGuessed { get; private set; }

    public bool Ascends { get; private set; } = true;

    public bool Descends { get; private set; } = true;

    public bool IsOrdered => Ascends || Descends;

    /// <summary>Whether all the samples so far were taken together.</summary>
    public bool IsOneMoment => latest - earliest <= Slack;

    /// <summary>Whether the last sample jumped back over most of the time that those before it span.</summary>
    public bool IsAmongEarlier { get; private set; }

    /// <summary>False if the text is no time.</summary>
    public bool TryRead(string text, int series, out long ticks)
    {
        if (text != lastText)
        {
            lastText = text;
            lastTime = Parse(text);
        }

        if (lastTime is not { } time)
        {
            ticks = 0;
            return false;
        }

        ticks = time.HasDate ? time.Ticks : AcrossMidnights(time.Ticks, series);
        earliest = Math.Min(earliest, ticks);
        latest = Math.Max(latest, ticks);
        Ascends &= ticks >= latest - Slack;
        Descends &= ticks <= earliest + Slack;
        IsAmongEarlier = !IsOrdered && Math.Abs(ticks - previous) > (latest - earliest) / 2;
        previous = ticks;
        return true;
    }

    /// <summary>
    /// Reads times again, by what all the cells have shown. Only their order and nearness matter here, so if the day
    /// order never showed, the one is taken under which they jump about less.
    /// </summary>
    public long[] ReadAgain(IEnumerable<string> texts)
    {
        TimeReading[] readings = [.. texts.Select(text => column.Read(text))];
        long[] dayFirst = Array.ConvertAll(readings, reading => (reading.DayFirst ?? reading.MonthFirst)!.Value.Ticks);
        long[] monthFirst = Array.ConvertAll(readings, reading =>
            (reading.MonthFirst ?? reading.DayFirst)!.Value.Ticks
        );
        bool isDayFirst =
            column.Order == DayOrder.Unknown
                ? Travel(dayFirst) < Travel(monthFirst)
                : column.Order == DayOrder.DayFirst;
        return isDayFirst ? dayFirst : monthFirst;
    }

    private static double Travel(long[] ticks) =>
        ticks.Zip(ticks.Skip(1), (from, to) => Math.Abs((double)to - from)).Sum();

    private RowTime? Parse(string text)
    {
        TimeReading reading = column.Read(text);
        if (column.TryResolve(reading, out RowTime time))
        {
            return time;
        }

        HasGuessed |= reading.IsTime;
        return reading.MonthFirst ?? reading.DayFirst;
    }

    private long AcrossMidnights(long timeOfDay, int series)
    {
        // A series that joins a table in order of time starts on the day that the others have reached.
        long before = latestOfSeries.GetValueOrDefault(series, timeOfDay);
        if (!latestOfSeries.ContainsKey(series) && latestOfSeries.Count > 1 && Ascends)
        {
            before = previous;
        }

        long days = (long)Math.Floor((double)(before - timeOfDay + HalfDay) / TimeSpan.TicksPerDay);
        latestOfSeries[series] = timeOfDay + (days * TimeSpan.TicksPerDay);
        return latestOfSeries[series];
    }
}

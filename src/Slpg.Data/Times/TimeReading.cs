namespace Slpg.Data.Times;

/// <summary>What one cell can mean, under each day order. Most formats mean the same under both.</summary>
internal readonly record struct TimeReading(RowTime? DayFirst, RowTime? MonthFirst)
{
    public bool IsTime => DayFirst.HasValue || MonthFirst.HasValue;

    /// <summary>The one order under which this is a time, if there is only one.</summary>
    public DayOrder Shows =>
        (DayFirst.HasValue, MonthFirst.HasValue) switch
        {
            (true, false) => DayOrder.DayFirst,
            (false, true) => DayOrder.MonthFirst,
            _ => DayOrder.Unknown,
        };

    public bool IsAmbiguous => DayFirst.HasValue && MonthFirst.HasValue && DayFirst.Value != MonthFirst.Value;

    public static TimeReading Certain(RowTime? time) => new(time, time);
}

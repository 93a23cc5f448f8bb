namespace Slpg.Data.Times;

/// <summary>Which of the first two numbers in a date such as 03/04/2026 is the day.</summary>
internal enum DayOrder
{
    Unknown,
    DayFirst,
    MonthFirst,
}

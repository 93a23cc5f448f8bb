using Slpg.Data.Times;

namespace Slpg.Data.Recipes;

/// <summary>Measures the time from each row to the next, and notices when the rows are not in order of time.</summary>
internal sealed class RowIntervals(TimeColumn times)
{
    /// <summary>A clock may be set back now and then. After this many steps, it is clear if most go back.</summary>
    private const int StepsBeforeJudging = 100;

    private TimeReading previous;
    private long stepsForward;
    private long otherSteps;
    private string firstOtherStep = "";

    public TimeColumn Times => times;

    /// <summary>The last row's time, if it is certain. A later run that sets it goes on from there.</summary>
    public RowTime? LastTime
    {
        get => times.TryResolve(previous, out RowTime time) ? time : null;
        set => previous = value is null ? default : TimeReading.Certain(value.Value);
    }

    /// <summary>Whether the step to a row is the same with the day first as with the month, if that is open.</summary>
    public bool CanMeasure(TimeReading reading) =>
        times.Order != DayOrder.Unknown
        || !(reading.IsAmbiguous || previous.IsAmbiguous)
        || Seconds(previous.DayFirst, reading.DayFirst).Equals(Seconds(previous.MonthFirst, reading.MonthFirst));

    /// <summary>The seconds since the previous row, or NaN if there is none or the clock has not moved on.</summary>
    public double Advance(TimeReading reading, Func<string> place)
    {
        double seconds =
            times.Order == DayOrder.DayFirst
                ? Seconds(previous.DayFirst, reading.DayFirst)
                : Seconds(previous.MonthFirst, reading.MonthFirst);
        previous = reading;
        if (seconds > 0)
        {
            stepsForward++;
        }
        else if (seconds <= 0)
        {
            CountOtherStep(place);
            return double.NaN;
        }

        return seconds;
    }

    public void RequireOrder()
    {
        bool isMostlyBackward = otherSteps > 1 && otherSteps >= stepsForward;
        if (isMostlyBackward)
        {
            throw new SlpgException(
                "NotInTimeOrder",
                $"{Setting.Rate} needs each row to be later than the one before, and {firstOtherStep} is the first of "
                    + "many that are not. Sort the rows by time, oldest first. If several series share the table, "
                    + $"name the column that tells them apart, and the column of values, with {Setting.Pivot}."
            );
        }
    }

    private static double Seconds(RowTime? from, RowTime? to)
    {
        if (from is null || to is null)
        {
            return double.NaN;
        }

        // A time of day alone starts again at midnight.
        long ticks = to.Value.Ticks - from.Value.Ticks;
        bool passedMidnight = !to.Value.HasDate && ticks < -TimeSpan.TicksPerDay / 2;
        return (double)(passedMidnight ? ticks + TimeSpan.TicksPerDay : ticks) / TimeSpan.TicksPerSecond;
    }

    private void CountOtherStep(Func<string> place)
    {
        if (otherSteps == 0)
        {
            firstOtherStep = place();
        }

        otherSteps++;
        if (otherSteps >= StepsBeforeJudging)
        {
            RequireOrder();
        }
    }
}

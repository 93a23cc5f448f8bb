using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The incidents of counters that will reach a ceiling within a week. The trend is that of each day's highest value, so
/// what is cleaned up each night has none. Every counter's highs are kept, so that a new ceiling works at once.
/// </summary>
internal sealed class Ceilings(IncidentBook book, Counters counters, Expectation expectation)
{
    private const int Week = Lanes.DaysInWeek;

    /// <summary>The median of the slopes between so many days passes over an odd one.</summary>
    private const int FewestDays = 5;

    /// <summary>An incident closes when the ceiling is this many days off, so that it does not flicker.</summary>
    private const int DaysToClose = 2 * Week;

    /// <summary>A sawtooth is 3.5 of its standard deviations high.</summary>
    private const double SwingSpreads = 4;

    private readonly DailyFigures highs = new(expectation.Counters);
    private readonly float[] highToday = Lanes.Unknown(expectation.Counters);

    /// <param name="tick">The row's.</param>
    /// <param name="row">As it is judged, with NaN for a gap.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Tick tick, ReadOnlySpan<double> row)
    {
        for (int j = 0; tick.IsNewDay && j < row.Length; j++)
        {
            highs.Add(j, highToday[j]);
            highToday[j] = float.NaN;
        }

        for (int j = 0; j < row.Length; j++)
        {
            float value = (float)row[j];
            highToday[j] = float.IsFinite(value) && !(value < highToday[j]) ? value : highToday[j];
        }
    }

    /// <summary>Looks ahead once an hour, and gives the incidents that open or close.</summary>
    public IEnumerable<Incident> Observe(Tick tick, Dictionary<string, double> ceilings)
    {
        Roster roster = counters.Roster;
        Dictionary<int, Incident> open = tick.IsNewHour
            ? book.OpenOf(Rule.Ceiling).ToDictionary(each => each.Contributors[0].Counter)
            : [];
        IEnumerable<int> limited = roster
            .OfVariable.Where((_, k) => ceilings.ContainsKey(roster.Variables[k]))
            .SelectMany(each => each);
        foreach (int j in tick.IsNewHour ? limited.Union(open.Keys).Where(j => expectation.Presence[j] > 0) : [])
        {
            double ceiling = ceilings.GetValueOrDefault(roster.Name(j), double.PositiveInfinity);
            Incident? known = open.GetValueOrDefault(j);
            double days = DaysUntil(j, ceiling, needsNewHigh: known is null);
            if (known is not null && days > DaysToClose)
            {
                yield return book.Put(known.Closed(IncidentStatus.Recovered));
            }
            else if (known is not null || days <= Week)
            {
                Incident now = (known ?? book.Next(tick.Time, Rule.Ceiling)) with
                {
                    End = tick.Time,
                    Peak = tick.Time,
                    Severity = Math.Max(known?.Severity ?? 1, 2 - (days / Week)),
                    Contributors = [new Contributor(j, expectation.Value(j), ceiling, Margin: 0)],
                    Group = [roster.MemberOf(j)],
                    Due = tick.Time with { Clock = tick.Time.Clock.AddHours(Math.Round(24 * days)) },
                };
                book.Put(now);
                if (known is null)
                {
                    yield return now;
                }
            }
        }
    }

    public void Transfer(StateStream state)
    {
        highs.Transfer(state);
        state.Items(highToday);
    }

    /// <param name="counter">It has a value in this row.</param>
    /// <param name="ceiling">In its own units.</param>
    /// <param name="needsNewHigh">Whether it must be above all of the week before, as a weekly sawtooth is not.</param>
    private double DaysUntil(int counter, double ceiling, bool needsNewHigh)
    {
        double Own(double prepared) => counters.InOwnUnits(counter, prepared);
        double[] past = [.. highs.Of(counter).ToArray().TakeWhile(float.IsFinite).Select(high => Own(high))];
        double value = expectation.Value(counter);

        // A clean-up shows at once, because the day's high counts only while the value is within a day's swing of it.
        double high = Math.Max(Own(highToday[counter]), past.FirstOrDefault(double.MinValue));
        high = Math.Min(high, Own(value + (SwingSpreads * Math.Sqrt(expectation.Range(counter)))));
        if (Own(value) >= ceiling)
        {
            return 0;
        }

        // Theil and Sen's line.
        IEnumerable<double> slopes =
            from earlier in Enumerable.Range(0, Math.Min(past.Length, Week))
            from later in Enumerable.Range(0, earlier)
            select (past[later] - past[earlier]) / (earlier - later);

        // One step in the middle of the week would tilt that line, so most single days must bear half of it out.
        double usualRise = past.Take(Week).Zip(past.Take(Week).Skip(1), (later, earlier) => later - earlier).Median();
        double perDay = past.Length < FewestDays ? 0 : Math.Min(slopes.Median(), 2 * usualRise);
        bool isNewHigh = past.Length <= Week || high > past[Week..].Max() + perDay;
        return perDay > 0 && (isNewHigh || !needsNewHigh)
            ? Math.Max(0, ceiling - high) / perDay
            : double.PositiveInfinity;
    }
}

using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>Says which counters and which component are behind the current row's score.</summary>
internal sealed class Blame(Deviations deviations, Tuning tuning)
{
    public const int MostCounters = 5;

    /// <summary>A component has moved if its score is this many standard deviations out.</summary>
    private const double MovedComponent = 3;

    /// <summary>
    /// Some members' counters that are odd in this row, the oddest first. Among many, some are a little odd by chance,
    /// so each must be half as far out as the first, or far enough for an alarm of its own.
    /// </summary>
    public int[] Odd(IEnumerable<int> members)
    {
        int[] counters = [.. members.SelectMany(member => deviations.Roster.OfMember[member])];
        double least = Math.Min(Math.Max(counters.Max(Oddness) / 2, tuning.OddDeviation), tuning.LeastDeviation);
        return [.. counters.Where(counter => Oddness(counter) > least).OrderByDescending(Oddness)];
    }

    /// <summary>The first of some counters that have different names.</summary>
    public int[] Leading(IEnumerable<int> counters) =>
        [.. counters.DistinctBy(deviations.Roster.VariableOf).Take(MostCounters)];

    /// <summary>A counter's deviation, in spreads. One that is stuck counts as far out.</summary>
    public double Oddness(int counter) =>
        deviations.IsStuck(counter)
            ? (2 * tuning.LeastDeviation)
                + (Math.Abs(deviations.Shift.Distance[counter]) * deviations.Shift.Noise.PerSpread[counter])
            : Math.Abs(Clearer(counter).Standardized[counter]);

    /// <summary>Whether a counter is so far out that it would be news, even beside a worse one.</summary>
    public bool IsFarOut(int counter) => Oddness(counter) >= 2 * tuning.LeastDeviation;

    /// <summary>A counter beside what was expected at the speed at which it is odder.</summary>
    public Contributor Describe(int counter)
    {
        Deviation deviation = Clearer(counter);
        double value = deviations.Expectation.Value(counter);
        return new Contributor(
            counter,
            value,
            value - deviation.Distance[counter],
            deviation.Margin(counter),
            deviations.IsStuck(counter)
        );
    }

    /// <summary>The component that moved most among those that hold a counter, or −1 if none moved.</summary>
    public int Component(Model model, int counter)
    {
        int variable = deviations.Roster.VariableOf(counter);
        int[] ofMember = deviations.Roster.OfMember[deviations.Roster.MemberOf(counter)];
        int moved = -1;
        double furthest = MovedComponent;
        for (int k = 0; k < model.Loadings.Length; k++)
        {
            // The others in the group must have moved too. A variable that was added later is in none.
            double[] loadings = model.Loadings[k];
            double score = loadings
                .Zip(ofMember, (loading, j) => j == counter ? 0 : loading * deviations.Shift.Standardized[j])
                .Sum();
            double distance = Math.Abs(score) / Math.Sqrt(model.ScoreCovariance[k][k]);
            if (loadings.ElementAtOrDefault(variable) != 0 && distance > furthest)
            {
                moved = k;
                furthest = distance;
            }
        }

        return moved;
    }

    private Deviation Clearer(int counter)
    {
        Deviation clearer = deviations.Shift;
        foreach (Deviation each in deviations.All)
        {
            clearer = Math.Abs(each.Standardized[counter]) > Math.Abs(clearer.Standardized[counter]) ? each : clearer;
        }

        return clearer;
    }
}

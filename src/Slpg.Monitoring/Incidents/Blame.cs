using Slpg.Monitoring.Scoring;

namespace Slpg.Monitoring.Incidents;

/// <summary>Says which rule, counters and component are behind the current row's score.</summary>
internal sealed class Blame(Model model, Deviations deviations, RowScorer scorer)
{
    public const int MostCounters = 5;

    /// <summary>A counter with less than this share of the first one's blame is noise, and is not named.</summary>
    private const double LeastShare = 0.1;

    /// <summary>A component has moved if its score is this many standard deviations out.</summary>
    private const double MovedComponent = 3;

    /// <summary>The extra share of the uncapped deviations, which order the counters that are all at a cap.</summary>
    private const double TieBreak = 0.3;

    public int Rule() => Array.IndexOf(scorer.Shares, scorer.Shares.Max());

    /// <summary>The counters most to blame, the likeliest first. Each rule hands out its share of the score.</summary>
    public int[] Counters()
    {
        double[] blame = new double[model.Variables.Length];
        for (int rule = 0; rule < AlarmRules.All.Length; rule++)
        {
            HandOut(rule, blame);
        }

        var counters = new List<int>();
        double least = LeastShare * blame.Max();
        while (counters.Count < MostCounters)
        {
            double most = blame.Max();
            if (most <= least)
            {
                break;
            }

            counters.Add(Array.IndexOf(blame, most));
            blame[counters[^1]] = 0;
        }

        return [.. counters];
    }

    /// <summary>The component that moved most among those that hold the first counter, or −1 if none moved.</summary>
    public int Component(int[] counters)
    {
        ComponentDistance shift = scorer.Distances[AlarmRules.IndexOf(AlarmRules.Shift)];
        int moved = -1;
        double furthest = MovedComponent;
        for (int k = 0; k < model.Loadings.Length && counters.Length > 0; k++)
        {
            double distance = Math.Abs(shift.StandardScore(k));
            if (model.Loadings[k][counters[0]] != 0 && distance > furthest)
            {
                moved = k;
                furthest = distance;
            }
        }

        return moved;
    }

    private void HandOut(int rule, double[] blame)
    {
        bool takesLargest = AlarmRules.All[rule].TakesLargest;
        float[] pressure = deviations.ByRule[rule].Pressure;
        double[] parts = new double[blame.Length];
        for (int j = 0; j < parts.Length; j++)
        {
            // A counter that has no value in this row cannot be shown beside what was expected.
            double weight = takesLargest ? 1 : scorer.Distances[rule].Weight(j);
            parts[j] = deviations.Expectation.Presence[j] * pressure[j] * weight;
        }

        double share = scorer.Shares[rule] + (takesLargest ? TieBreak : 0);
        double total = parts.Sum();
        for (int j = 0; j < parts.Length && total > 0; j++)
        {
            blame[j] += share * parts[j] / total;
        }
    }
}

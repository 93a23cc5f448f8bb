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

    /// <summary>The least weight of the uncapped deviations, which order the counters that are all at a cap.</summary>
    internal static double TieBreak = 0.02;

    public int Rule() => Array.IndexOf(scorer.Shares, scorer.Shares.Max());

    /// <summary>The counters most to blame, the likeliest first. Each rule hands its share out by squared deviation.</summary>
    public int[] Counters()
    {
        double[] blame = new double[model.Variables.Length];
        for (int r = 0; r < deviations.ByRule.Length; r++)
        {
            Deviation deviation = deviations.ByRule[r];
            double share = scorer.Shares[r] + (deviation.Rule.TakesLargest ? TieBreak : 0);
            HandOut(share, deviation.Standardized, blame);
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
        int rule = Rule();
        if (AlarmRules.All[rule].TakesLargest)
        {
            rule = AlarmRules.IndexOf(AlarmRules.Shift);
        }

        int moved = -1;
        double furthest = MovedComponent;
        for (int k = 0; k < model.Loadings.Length && counters.Length > 0; k++)
        {
            double distance = Math.Abs(scorer.Distances[rule].StandardScore(k));
            if (model.Loadings[k][counters[0]] != 0 && distance > furthest)
            {
                moved = k;
                furthest = distance;
            }
        }

        return moved;
    }

    private static void HandOut(double share, float[] deviations, double[] blame)
    {
        double total = 0;
        foreach (float deviation in deviations)
        {
            total += deviation * deviation;
        }

        for (int j = 0; j < blame.Length && total > 0; j++)
        {
            blame[j] += share * deviations[j] * deviations[j] / total;
        }
    }
}

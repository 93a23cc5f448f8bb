using System.Runtime.CompilerServices;

namespace Slpg.Monitoring.Limits;

/// <summary>
/// For each number of incidents, the highest limit at which a history of scores would have raised so many.
/// </summary>
internal sealed class IncidentLadder
{
    private readonly List<float> rungs = [];

    /// <param name="scores">The history, oldest first.</param>
    /// <param name="minutes">When each score was.</param>
    /// <param name="joinMinutes">Alarms no further apart than this are one incident.</param>
    /// <param name="lowest">The lowest limit of interest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IncidentLadder(ReadOnlySpan<float> scores, ReadOnlySpan<int> minutes, int joinMinutes, float lowest)
    {
        // A score opens an incident at every limit that is below it, but not below the highest score just before it.
        var opens = new List<float>();
        var joins = new List<float>();
        for (int i = 0; i < scores.Length; i++)
        {
            float before = float.NegativeInfinity;
            for (int k = i - 1; k >= 0 && (k == i - 1 || minutes[i] - minutes[k] <= joinMinutes); k--)
            {
                before = Math.Max(before, scores[k]);
            }

            if (scores[i] >= lowest && scores[i] > before)
            {
                opens.Add(scores[i]);
                joins.Add(before);
            }
        }

        opens.Sort();
        joins.Sort();
        int joined = 0;
        for (int opened = 1; opened <= opens.Count; opened++)
        {
            float limit = opens[^opened];
            while (joined < joins.Count && joins[^(joined + 1)] >= limit)
            {
                joined++;
            }

            if (opened - joined > rungs.Count)
            {
                rungs.Add(limit);
            }
        }
    }

    /// <summary>The most incidents that any limit gives.</summary>
    public int Count => rungs.Count;

    /// <summary>The limit for a number of incidents, which need not be whole, held to between 1 and the most.</summary>
    public double LimitFor(double incidents)
    {
        double place = Math.Clamp(incidents, 1, Count) - 1;
        int above = (int)place;
        int below = Math.Min(above + 1, Count - 1);
        return rungs[above] + (place - above) * (rungs[below] - rungs[above]);
    }
}

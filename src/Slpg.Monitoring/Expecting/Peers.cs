using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>
/// Takes off each member's counters what the fleet's median member is doing now. Members differ in size, so each one's
/// residual is measured beside its own range.
/// </summary>
internal sealed class Peers(Expectation expectation, Roster roster) : IResiduals
{
    /// <summary>With fewer, there is no telling which one is odd.</summary>
    private const int FewestMembers = 3;

    /// <summary>The standard deviation of normal values, over their median distance from their median.</summary>
    private const float SpreadPerMedianDistance = 1.4826f;

    /// <summary>Stands in for the size of a constant counter.</summary>
    private const float LeastSize = 1e-15f;

    /// <summary>A member is always odd if its typical value is so many spreads from the others'.</summary>
    private const float OddSpreads = 6;

    private readonly float[] sizes = Lanes.Zeros(roster.Count);

    public float[] Residual { get; } = Lanes.Zeros(roster.Count);

    /// <summary>How far the members differ now. They do not all rise alike in a surge.</summary>
    public float[] Disagreement { get; } = Lanes.Zeros(roster.Count);

    /// <summary>Peers may lead a counter beyond all that it has been, but not below zero if it never was.</summary>
    public float[] OverLowest { get; } = Lanes.Zeros(roster.Count);

    public float[] OverHighest { get; } = [.. Enumerable.Repeat(float.MinValue, Lanes.Width(roster.Count))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe()
    {
        var moves = new List<float>(roster.Members.Length);
        foreach (int[] counters in roster.OfVariable)
        {
            moves.Clear();
            foreach (int j in counters)
            {
                sizes[j] = MathF.Sqrt(expectation.Range(j)) + LeastSize;
                if (expectation.Trust[j] > 0)
                {
                    moves.Add(expectation.Residual[j] / sizes[j]);
                }
            }

            bool hasPeers = moves.Count >= FewestMembers;
            (float common, float spread) = hasPeers ? Middle([.. moves]) : default;
            foreach (int j in counters)
            {
                Residual[j] = hasPeers ? expectation.Presence[j] * (expectation.Residual[j] - (common * sizes[j])) : 0;
                Disagreement[j] = spread * sizes[j];
                OverLowest[j] = expectation.Lowest(j) < 0 ? float.MaxValue : (float)expectation.Value(j);
            }
        }
    }

    /// <summary>The counters whose typical value is unlike that of the other members, each with the two.</summary>
    public IEnumerable<(int Counter, double Own, double Others)> AlwaysOdd()
    {
        double[] typical = expectation.Rhythm.Origin;
        foreach (int[] all in roster.OfVariable)
        {
            int[] counters = Array.FindAll(all, j => double.IsFinite(expectation.Lowest(j)));
            if (counters.Length >= FewestMembers)
            {
                double others = counters.Select(j => typical[j]).Median();
                double spread = Middle(Array.ConvertAll(counters, j => (float)(typical[j] - others))).Spread;
                double range = Math.Sqrt(counters.Select(j => (double)expectation.Range(j)).Median());
                foreach (int j in counters.Where(j => Math.Abs(typical[j] - others) > (OddSpreads * spread) + range))
                {
                    yield return (j, typical[j], others);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Median, float Spread) Middle(float[] values)
    {
        float median = ArrayStatistics.MedianInplace(values);
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = Math.Abs(values[k] - median);
        }

        return (median, SpreadPerMedianDistance * ArrayStatistics.MedianInplace(values));
    }
}

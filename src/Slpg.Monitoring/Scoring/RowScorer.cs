using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// The second stage: one score for a row. Each rule's distance is put on a common scale, as its evidence, and the score
/// is a soft maximum of those, so that rules which agree add up.
/// </summary>
internal sealed class RowScorer
{
    /// <summary>How nearly the soft maximum is the plain one.</summary>
    private const double Sharpness = 3.2;

    /// <summary>A history of fewer days is cut into this many parts, each of which stands for a day.</summary>
    private const int FewestDays = 3;

    /// <summary>Keeps the logarithm finite when every counter is as expected.</summary>
    private const double LeastDistance = 1e-3;

    /// <summary>The least gap between the median's logarithm and the daily peak's, for data with no noise.</summary>
    private const double LeastLogRange = 0.02;

    private static readonly int Rules = AlarmRules.All.Length;

    private readonly double[] smoothed = new double[Rules];
    private readonly double[] usual = new double[Rules];
    private readonly double[] logRange = new double[Rules];

    public RowScorer(Model model)
    {
        float[][] loadings = Array.ConvertAll(model.Loadings, Pad);
        Distances = Array.ConvertAll(AlarmRules.All, _ => new ComponentDistance(loadings));
    }

    /// <summary>In the order of the rules.</summary>
    public ComponentDistance[] Distances { get; }

    /// <summary>Each rule's share of the last score. They add up to 1.</summary>
    public double[] Shares { get; } = new double[Rules];

    /// <summary>The logarithm of each rule's smoothed distance, for a new row.</summary>
    public void Measure(Tick tick, Deviations deviations, Span<double> logDistances)
    {
        for (int r = 0; r < Rules; r++)
        {
            AlarmRule rule = AlarmRules.All[r];
            float[] row = deviations.ByRule[r].Standardized;
            double distance = rule.TakesLargest ? Largest(row) : Distances[r].Measure(row);

            // What was seen before a gap has had that long to fade.
            double rate = Lanes.Rate(tick.SinceLast.TotalMinutes, rule.DistanceMinutes);
            smoothed[r] += rate * (distance - smoothed[r]);
            logDistances[r] = Math.Log(smoothed[r] + LeastDistance);
        }
    }

    /// <summary>
    /// Sets a rule's scale from what it measured in training: by the median, and the median of the days' peaks. A high
    /// quantile would be set by the training period's own incidents.
    /// </summary>
    public void Calibrate(int rule, double[] logDistances, int rowsPerDay)
    {
        int rowsPerPart = Math.Max(1, Math.Min(rowsPerDay, logDistances.Length / FewestDays));
        IEnumerable<double[]> days = logDistances.Chunk(rowsPerPart).Where(day => day.Length == rowsPerPart);
        usual[rule] = Median(logDistances);
        logRange[rule] = Math.Max(Median(days.Select(day => day.Max())) - usual[rule], LeastLogRange);
    }

    /// <summary>The score, which is positive, and about 1 where a rule is at its usual daily peak.</summary>
    public float Combine(ReadOnlySpan<double> logDistances)
    {
        double strongest = 0;
        for (int r = 0; r < Rules; r++)
        {
            AlarmRule rule = AlarmRules.All[r];
            Shares[r] = rule.UsualEvidence + rule.Gain * (logDistances[r] - usual[r]) / logRange[r];
            strongest = Math.Max(strongest, Shares[r]);
        }

        double total = double.Epsilon;
        for (int r = 0; r < Rules; r++)
        {
            Shares[r] = Math.Exp(Sharpness * (Shares[r] - strongest));
            total += Shares[r];
        }

        for (int r = 0; r < Rules; r++)
        {
            Shares[r] /= total;
        }

        // Zero takes part in the maximum, as the evidence of no rule at all.
        return (float)(strongest + Math.Log(total + Math.Exp(-Sharpness * strongest)) / Sharpness);
    }

    public void Transfer(StateStream state)
    {
        state.Items(smoothed);
        state.Items(usual);
        state.Items(logRange);
        foreach (ComponentDistance distance in Distances)
        {
            distance.Transfer(state);
        }
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }

    private static float[] Pad(double[] loading)
    {
        float[] padded = Lanes.Zeros(loading.Length);
        for (int j = 0; j < loading.Length; j++)
        {
            padded[j] = (float)loading[j];
        }

        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Largest(float[] row)
    {
        Vector<float> lanes = Vector<float>.Zero;
        foreach (Vector<float> part in Lanes.Of(row))
        {
            lanes = Vector.Max(lanes, Vector.Abs(part));
        }

        float largest = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        return largest;
    }
}

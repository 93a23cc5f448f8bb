using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// The second stage: each counter's deviation at two speeds, and the evidence that they give each rule.
/// </summary>
internal sealed class Deviations
{
    /// <summary>Keeps the evidence positive when every counter is just as expected.</summary>
    private const double LeastSquare = 0.05;

    private readonly Tuning tuning;
    private readonly double[] smoothed = new double[2];

    public Deviations(int counters, Pace pace, Tuning tuning)
    {
        this.tuning = tuning;
        Expectation = new Expectation(counters, pace, tuning);
        Spike = new Deviation(Expectation, tuning, tuning.SpikeMinutes, holdMinutes: 0);
        Shift = new Deviation(Expectation, tuning, tuning.ShiftMinutes, tuning.HoldMinutes);
    }

    public Expectation Expectation { get; }

    /// <summary>From where the counters were in the last minutes.</summary>
    public Deviation Spike { get; }

    /// <summary>From where they were in the last hours.</summary>
    public Deviation Shift { get; }

    /// <summary>The current row's, for each <see cref="Rule"/> that has a limit. It is positive.</summary>
    public double[] Evidence { get; } = new double[(int)Rule.Standstill];

    /// <summary>The farthest counter's deviation, over the least that an alarm needs.</summary>
    public double Reach => Math.Max(Spike.Largest, Shift.Largest) / tuning.LeastDeviation;

    public void Observe(Tick tick, ReadOnlySpan<double> row)
    {
        Expectation.Observe(tick, row);
        Spike.Observe(tick);
        Shift.Observe(tick);
        Expectation.Learn(tick);

        // What was seen before a gap has had that long to fade.
        double rate = Lanes.Rate(tick.SinceLast.TotalMinutes, tuning.EvidenceMinutes);
        Smooth(Rule.Spike, Spike.Pooled, rate);
        Smooth(Rule.Shift, Shift.Pooled, rate);
        Evidence[(int)Rule.Extreme] = ExtremeEvidence(Math.Max(Spike.Extreme, Shift.Extreme));
    }

    /// <summary>It grows as the logarithm, so that a score keeps to about the size that the other rules give.</summary>
    public static double ExtremeEvidence(double bursts) => Math.Log(1 + LeastSquare + bursts);

    public void Transfer(StateStream state)
    {
        Spike.Transfer(state);
        Shift.Transfer(state);
        state.Items(smoothed);
    }

    private void Smooth(Rule rule, double pooled, double rate)
    {
        smoothed[(int)rule] += rate * (pooled - smoothed[(int)rule]);
        Evidence[(int)rule] = Math.Sqrt(smoothed[(int)rule] + LeastSquare);
    }
}

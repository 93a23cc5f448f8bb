using System.Runtime.CompilerServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// The second stage: each counter's deviation from its past at two speeds, and in a fleet from its peers, and the
/// evidence that they give of each member.
/// </summary>
internal sealed class Deviations
{
    /// <summary>Keeps the evidence positive when every counter is just as expected.</summary>
    private const double LeastSquare = 0.05;

    private readonly Tuning tuning;
    private readonly Deviation? fromPeers;

    // [member][rule]
    private readonly double[] smoothed;

    public Deviations(Counters counters, Pace pace, Tuning tuning)
    {
        this.tuning = tuning;
        Roster = counters.Roster;
        Expectation = new Expectation(Roster.Count, pace, tuning);
        Relevance = new Relevance(new MonitorSettings(), counters, Expectation);
        Spike = new Deviation(Expectation, Expectation, tuning, tuning.SpikeMinutes, holdMinutes: 0);
        Shift = new Deviation(Expectation, Expectation, tuning, tuning.ShiftMinutes, tuning.HoldMinutes);
        Peers = Roster.IsFleet ? new Peers(Expectation, Roster) : null;
        fromPeers = Peers is null
            ? null
            : new Deviation(Expectation, Peers, tuning, tuning.ShiftMinutes, tuning.HoldMinutes);
        All = fromPeers is null ? [Shift, Spike] : [Shift, Spike, fromPeers];
        Rules = (int)(Roster.IsFleet ? Rule.Standstill : Rule.Peers);
        Members = Array.ConvertAll(Roster.Members, _ => new MemberEvidence(Rules));
        smoothed = new double[Members.Length * Rules];
    }

    public Roster Roster { get; }

    public Expectation Expectation { get; }

    public Relevance Relevance { get; set; }

    /// <summary>Null for a single server.</summary>
    public Peers? Peers { get; }

    /// <summary>From where the counters were in the last minutes.</summary>
    public Deviation Spike { get; }

    /// <summary>From where they were in the last hours.</summary>
    public Deviation Shift { get; }

    public Deviation[] All { get; }

    /// <summary>How many rules have a limit.</summary>
    public int Rules { get; }

    public MemberEvidence[] Members { get; }

    /// <summary>It grows as the logarithm, so that a score keeps to about the size that the other rules give.</summary>
    public static double ExtremeEvidence(double bursts) => Math.Log(1 + LeastSquare + bursts);

    public void Observe(Tick tick, ReadOnlySpan<double> row)
    {
        Expectation.Observe(tick, row);
        Peers?.Observe();
        foreach (Deviation deviation in All)
        {
            deviation.Observe(tick);
            foreach (int j in Relevance.Restricted)
            {
                // A dip on top of a rise is no fall.
                bool matters =
                    Relevance.Matters(j, deviation.Distance[j])
                    && (deviation != Spike || Relevance.Matters(j, Shift.Distance[j]));
                deviation.Standardized[j] *= matters ? 1 : 0;
            }
        }

        AllowForDisagreement();
        Expectation.Learn(tick);

        // What was seen before a gap has had that long to fade.
        double rate = Lanes.Rate(tick.SinceLast.TotalMinutes, tuning.EvidenceMinutes);
        for (int member = 0; member < Members.Length; member++)
        {
            Weigh(member, rate);
        }
    }

    /// <summary>Whether a counter is stuck, and at a value that matters.</summary>
    public bool IsStuck(int counter) =>
        Expectation.Standstill.Stuck[counter] > 0 && Relevance.Matters(counter, Expectation.Residual[counter]);

    /// <summary>Gives a new counter a past in which it was always zero, so that it is judged at once.</summary>
    public void AssumeZero(int counter)
    {
        Expectation.AssumeZero(counter);
        Array.ForEach(All, deviation => deviation.Noise.AssumeNone(counter));
    }

    public void Transfer(StateStream state)
    {
        Array.ForEach(All, deviation => deviation.Transfer(state));
        state.Items(smoothed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AllowForDisagreement()
    {
        for (int j = 0; fromPeers is not null && j < Roster.Count; j++)
        {
            double spreads = Peers!.Disagreement[j] * (double)fromPeers.Noise.PerSpread[j];
            fromPeers.Standardized[j] /= (float)Math.Max(1, spreads);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int member, double rate)
    {
        int[] counters = Roster.OfMember[member];
        MemberEvidence evidence = Members[member];
        (float Largest, float Extreme) Smooth(Rule rule, Deviation deviation)
        {
            (double pooled, float largest, float extreme) = deviation.Pool(counters);
            ref double square = ref smoothed[(member * Rules) + (int)rule];
            square += rate * (pooled - square);
            evidence.OfRules[(int)rule] = Math.Sqrt(square + LeastSquare);
            return (largest, extreme);
        }

        (float Largest, float Extreme) spike = Smooth(Rule.Spike, Spike);
        (float Largest, float Extreme) shift = Smooth(Rule.Shift, Shift);
        float unlikePeers = fromPeers is null ? 0 : Smooth(Rule.Peers, fromPeers).Largest;
        evidence.OfRules[(int)Rule.Extreme] = ExtremeEvidence(Math.Max(spike.Extreme, shift.Extreme));
        evidence.Reach = Math.Max(Math.Max(spike.Largest, shift.Largest), unlikePeers) / (double)tuning.LeastDeviation;
        evidence.IsUnlikePeers = unlikePeers > tuning.LeastDeviation;
        evidence.Stuck = 0;
        foreach (int j in counters)
        {
            evidence.Stuck = IsStuck(j) ? Math.Max(evidence.Stuck, Expectation.Standstill.Excess(j)) : evidence.Stuck;
        }
    }
}

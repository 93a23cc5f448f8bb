using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>Each counter's deviation from what is expected, under every rule. It needs no model.</summary>
internal sealed class Deviations
{
    private readonly Deviation slowest;

    public Deviations(int counters, TimeSpan warmUp)
    {
        Expectation = new Expectation(counters, (float)warmUp.TotalMinutes);
        ByRule = Array.ConvertAll(AlarmRules.All, rule => new Deviation(rule, Expectation));
        slowest = ByRule.MaxBy(deviation => deviation.Rule.LevelMinutes)!;
    }

    public Expectation Expectation { get; }

    /// <summary>In the order of <see cref="AlarmRules.All"/>.</summary>
    public Deviation[] ByRule { get; }

    public Deviation this[AlarmRule rule] => ByRule[AlarmRules.IndexOf(rule)];

    public void Observe(Tick tick, ReadOnlySpan<double> row)
    {
        Expectation.Observe(tick, row);
        foreach ((int counter, TimeSpan? absence) in Expectation.Returning)
        {
            float usual = slowest.Level(counter);
            foreach (Deviation deviation in ByRule)
            {
                deviation.Reseat(counter, absence, usual);
            }
        }

        foreach (Deviation deviation in ByRule)
        {
            deviation.Observe(tick);
        }

        Expectation.Learn(tick);
    }

    public void Transfer(StateStream state)
    {
        Expectation.Transfer(state);
        foreach (Deviation deviation in ByRule)
        {
            deviation.Transfer(state);
        }
    }
}

using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Setup;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// Which deviations the settings say are worth a word. The monitor learns from the others all the same.
/// </summary>
internal sealed class Relevance
{
    private readonly Counters counters;
    private readonly Expectation expectation;

    // For each variable, the least rise and the least fall that matter.
    private readonly double[] rises;
    private readonly double[] falls;

    public Relevance(MonitorSettings settings, Counters counters, Expectation expectation)
    {
        double[] Least(string[] never)
        {
            HashSet<string> barred = [.. never, .. settings.Ignore];
            return Array.ConvertAll(counters.Roster.Variables, name =>
                barred.Contains(name) ? double.PositiveInfinity : settings.MinimumChange.GetValueOrDefault(name)
            );
        }

        this.counters = counters;
        this.expectation = expectation;
        rises = Least(never: settings.OnlyDown);
        falls = Least(never: settings.OnlyUp);
        Restricted = [.. counters.Roster.OfVariable.Where((_, k) => rises[k] + falls[k] > 0).SelectMany(each => each)];
    }

    /// <summary>The counters to which any setting applies.</summary>
    public int[] Restricted { get; }

    public bool IsIgnored(int counter)
    {
        int variable = counters.Roster.VariableOf(counter);
        return double.IsInfinity(Math.Min(rises[variable], falls[variable]));
    }

    /// <summary>Whether a counter's last value matters, if it is so far from what was expected.</summary>
    public bool Matters(int counter, double distance)
    {
        int variable = counters.Roster.VariableOf(counter);
        double value = expectation.Value(counter);
        double rise = counters.InOwnUnits(counter, value) - counters.InOwnUnits(counter, value - distance);
        return rise >= rises[variable] || -rise >= falls[variable];
    }
}

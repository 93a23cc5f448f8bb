using Slpg.Monitoring.State;
using Slpg.Preparation;

namespace Slpg.Monitoring.Setup;

/// <summary>
/// The way between the log's values and those that a monitor judges, such as rates and logarithms. Only new rows are
/// prepared, so that rereading a log cannot disturb a rate.
/// </summary>
internal sealed class Counters
{
    private const int CountDigits = 6;

    // For each member, or none if the values are judged as they are.
    private readonly RowSteps[] steps;
    private readonly double[] prepared;

    // The count of all events, or −1. It is judged by its square root, in which a silence stands out as a burst does
    // not.
    private readonly int total;

    public Counters(Roster roster, IReadOnlyList<PreparationStep> preparation)
    {
        var recipe = new Recipe(preparation);
        Roster = roster;
        steps = recipe.Changes.Any()
            ? Array.ConvertAll(roster.Members, _ => new RowSteps(recipe, roster.Variables))
            : [];
        prepared = new double[roster.Count];
        total = roster.Gathering is { Counts: true } ? Array.IndexOf(roster.Variables, Gathering.Total) : -1;
    }

    public Roster Roster { get; }

    /// <summary>The row as it is judged, in a buffer that is used again.</summary>
    /// <param name="row">As the log has it.</param>
    /// <param name="sinceLast">The time since the row before. It is not positive if there was none.</param>
    public double[] Prepare(double[] row, TimeSpan sinceLast)
    {
        row.CopyTo(prepared, 0);
        if (total >= 0)
        {
            prepared[total] = Math.Sqrt(row[total]);
        }

        for (int member = 0; member < steps.Length; member++)
        {
            int[] counters = Roster.OfMember[member];
            double[] own = Array.ConvertAll(counters, counter => row[counter]);
            steps[member].Apply(own, sinceLast > TimeSpan.Zero ? sinceLast.TotalSeconds : double.NaN);
            for (int k = 0; k < own.Length; k++)
            {
                prepared[counters[k]] = own[k];
            }
        }

        return prepared;
    }

    /// <summary>Undoes a logarithm or a root. A rate stays a rate.</summary>
    public double InOwnUnits(int counter, double value)
    {
        if (counter == total)
        {
            // A root is squared with a rounding error.
            return Math.Round(value * Math.Abs(value), CountDigits);
        }

        return steps.Length == 0 ? value : steps[0].Restore(Roster.VariableOf(counter), value);
    }

    public void Transfer(StateStream state)
    {
        double[] memory = [.. steps.SelectMany(each => each.Memory)];
        state.Items(memory);
        for (int member = 0; member < steps.Length; member++)
        {
            int length = memory.Length / steps.Length;
            steps[member].Memory = memory[(member * length)..((member + 1) * length)];
        }
    }
}

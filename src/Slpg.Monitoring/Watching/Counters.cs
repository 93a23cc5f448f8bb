using Slpg.Monitoring.State;
using Slpg.Preparation;

namespace Slpg.Monitoring.Watching;

/// <summary>
/// A monitor's counters, and the way between the log's values and those that it judges, such as rates and logarithms.
/// Only new rows are prepared, so that rereading a log cannot disturb a rate.
/// </summary>
internal sealed class Counters(string[] names, IReadOnlyList<PreparationStep> preparation)
{
    private readonly RowSteps steps = new(new Recipe(preparation), names);
    private readonly double[] prepared = new double[names.Length];

    public Counters(Model model)
        : this(model.Variables, model.Preparation) { }

    public string[] Names => names;

    /// <summary>The row as it is judged, in a buffer that is used again.</summary>
    /// <param name="row">As the log has it.</param>
    /// <param name="sinceLast">The time since the row before. It is not positive if there was none.</param>
    public double[] Prepare(double[] row, TimeSpan sinceLast)
    {
        row.CopyTo(prepared, 0);
        steps.Apply(prepared, sinceLast > TimeSpan.Zero ? sinceLast.TotalSeconds : double.NaN);
        return prepared;
    }

    /// <summary>Undoes a logarithm. A rate stays a rate.</summary>
    public double InOwnUnits(int counter, double value) => steps.Restore(counter, value);

    public void Transfer(StateStream state)
    {
        double[] memory = steps.Memory;
        state.Items(memory);
        steps.Memory = memory;
    }
}

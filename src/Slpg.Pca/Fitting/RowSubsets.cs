using Slpg.Kernels;
using Slpg.Pca.Preparing;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>
/// Makes problems from some of another problem's rows, as folds and resamples need. Each learns its own centre and
/// scale, and fills its own gaps. Those of wide data come straight from the packed rows. They inherit the order of the
/// variables if it is stored, since sorting them again would cost as much as a quick fit.
/// </summary>
internal sealed class RowSubsets
{
    private readonly PcaProblem whole;
    private readonly double[][]? rows;
    private readonly bool inheritsOrder;
    private readonly int[] places;
    private readonly string[] variables;
    private readonly Standardizer units;

    /// <param name="whole">The problem of all the rows.</param>
    /// <param name="rows">The rows as they were read. A wide covariance has its own.</param>
    public RowSubsets(PcaProblem whole, double[][]? rows = null)
    {
        Covariance covariance = whole.Covariance;
        bool isPacked = covariance is WideCovariance { Filled: null };
        this.whole = whole;
        this.rows = isPacked ? null : covariance.Filled?.Gappy ?? rows;
        inheritsOrder = isPacked && whole.Operator is not ReorderedFactor;
        places = inheritsOrder ? whole.Active : [.. Enumerable.Range(0, covariance.Variables.Length)];

        T[] Pick<T>(T[] all) => Array.ConvertAll(places, i => all[i]);
        var ofAll = Standardizer.Of(covariance);
        variables = Pick(covariance.Variables);
        units = new Standardizer(Pick(ofAll.Center), Pick(ofAll.Scale));
    }

    public int Count => (int)whole.Covariance.Observations;

    private Tall Packed => inheritsOrder ? ((FactorOperator)whole.Operator).Factor(out _) : whole.Covariance.Packed;

    /// <summary>Runs a task for each of so many subsets, side by side if memory allows.</summary>
    public void For(int count, Action<int> task)
    {
        bool holdsRows = whole.Covariance is WideCovariance || whole.Covariance.Filled is not null;
        long numbers = (long)variables.Length * (holdsRows ? Count : variables.Length);
        if (!MemoryBudget.IsLarge(numbers))
        {
            Workers.For(count, task);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            task(index);
            MemoryBudget.Reclaim(numbers);
        }
    }

    /// <summary>The problem of the given rows, which may repeat.</summary>
    public PcaProblem Problem(int[] chosen)
    {
        Covariance covariance = whole.Covariance;
        if (rows is null)
        {
            WideCovariance subset = WideRows.Repack(variables, Packed, units, chosen, covariance.Scaling);
            return new PcaProblem(subset, whole.Components, keepsOrder: inheritsOrder);
        }

        Covariance ofRows = covariance.Filled is null
            ? Covariances.OfRows(variables, chosen.Length, k => rows[chosen[k]], covariance.Scaling)
            : Covariances.ThroughGaps(variables, Array.ConvertAll(chosen, k => rows[k]), covariance.Scaling);
        return new PcaProblem(ofRows, whole.Components);
    }

    /// <summary>
    /// The held-out rows keep their gaps. A variable that is constant in the training rows alone keeps the scale that
    /// it has in all of them.
    /// </summary>
    public HeldOut Split(Func<int, bool> isHeldOut)
    {
        PcaProblem training = Problem([.. Enumerable.Range(0, Count).Where(k => !isHeldOut(k))]);
        double[] scale = [.. units.Scale];
        foreach (int variable in training.Active)
        {
            scale[variable] = training.Covariance.Scale[variable];
        }

        int[] held = [.. Enumerable.Range(0, Count).Where(isHeldOut)];
        Standardizer standardizer = Standardizer.Of(training.Covariance) with { Scale = scale };
        return new HeldOut(training, standardizer.ApplyToAll(held.Length, k => Row(held[k])));
    }

    /// <summary>Loadings over all the whole problem's variables, as loadings over all of a subset's.</summary>
    public Tall FromWhole(Tall loadings) => loadings.SelectRows(places);

    /// <summary>The inverse of <see cref="FromWhole"/>.</summary>
    public Tall ToWhole(Tall loadings) => loadings.ScatterRows(places, whole.Covariance.Variables.Length);

    private double[] Row(int index)
    {
        if (rows is not null)
        {
            return rows[index];
        }

        double[] row = Packed.Column(index);
        units.Restore(row);
        return row;
    }
}

using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Pca.Problems;

namespace Slpg.Pca.Fitting;

/// <summary>
/// Makes problems from some of another problem's rows, as folds and resamples need. Each learns its own adjustment,
/// centre and scale, and fills its own gaps.
/// </summary>
internal abstract class RowSubsets
{
    private readonly int[] places;

    /// <param name="whole">The problem of all the rows.</param>
    /// <param name="order">The variables that subsets have, by their places. Null for all in their own order.</param>
    protected RowSubsets(PcaProblem whole, int[]? order)
    {
        Whole = whole;
        places = order ?? [.. Enumerable.Range(0, whole.Covariance.Variables.Length)];

        T[] Pick<T>(T[] all) => Array.ConvertAll(places, i => all[i]);
        var ofAll = Standardizer.Of(whole.Covariance);
        Variables = Pick(whole.Covariance.Variables);
        Units = new Standardizer(Pick(ofAll.Center), Pick(ofAll.Scale));
    }

    public int Count => (int)Whole.Covariance.Observations;

    protected PcaProblem Whole { get; }

    protected string[] Variables { get; }

    protected Design Design => Whole.Covariance.Design;

    /// <summary>What was taken out of all the rows, with the variables in the order of a subset's.</summary>
    protected Adjustment? Adjustment => Whole.Covariance.Adjustment?.Copy(places);

    /// <summary>The centre and scale of all the rows.</summary>
    protected Standardizer Units { get; }

    /// <summary>About how many numbers one subset's covariance holds.</summary>
    protected abstract long Numbers { get; }

    /// <param name="whole">The problem of all the rows.</param>
    /// <param name="rows">The rows as they were read, unless the covariance has its own.</param>
    public static RowSubsets Of(PcaProblem whole, DataSet? rows = null)
    {
        Covariance covariance = whole.Covariance;
        if (covariance is SparseCovariance sparse)
        {
            return new SparseSubsets(whole, sparse);
        }

        return covariance is { HoldsRows: true, Filled: null }
            ? new PackedSubsets(whole)
            : new ListedSubsets(whole, covariance.Filled?.Gappy ?? rows!.Values);
    }

    /// <summary>Runs a task for each of so many subsets, side by side if memory allows.</summary>
    public void For(int count, Action<int> task)
    {
        if (!MemoryBudget.IsLarge(Numbers))
        {
            Workers.For(count, task);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            task(index);
            MemoryBudget.Reclaim(Numbers);
        }
    }

    /// <summary>The problem of the given rows, which may repeat.</summary>
    public abstract PcaProblem Problem(int[] chosen);

    /// <summary>The held-out rows keep their gaps.</summary>
    /// <param name="isHeldOut">Tells the rows to hold out.</param>
    /// <param name="weighs">Whether each of those is multiplied by the root of its weight.</param>
    public HeldOut Split(Func<int, bool> isHeldOut, bool weighs = false)
    {
        PcaProblem training = Problem([.. Enumerable.Range(0, Count).Where(k => !isHeldOut(k))]);
        int[] held = [.. Enumerable.Range(0, Count).Where(isHeldOut)];
        Standardizer standardizer = Standardizer.Of(training.Covariance) with { Scale = ScaleOfHeldOut(training) };
        Adjuster? adjuster = Adjuster.Of(training.Covariance.Adjustment);
        double[] Adjusted(int k) => adjuster?.Removed(Row(held[k]), Design[held[k]].Covariates) ?? Row(held[k]);
        double[]? weights = weighs && Design.Weights is not null ? Design.RelativeWeights(Count) : null;
        Func<int, double>? weight = weights is null ? null : k => weights[held[k]];
        return new HeldOut(training, standardizer.ApplyToAll(held.Length, Adjusted, weight));
    }

    /// <summary>Loadings over all the whole problem's variables, as loadings over all of a subset's.</summary>
    public Tall FromWhole(Tall loadings) => loadings.SelectRows(places);

    /// <summary>The inverse of <see cref="FromWhole"/>.</summary>
    public Tall ToWhole(Tall loadings) => loadings.ScatterRows(places, Whole.Covariance.Variables.Length);

    /// <summary>
    /// A variable that is constant in the training rows alone keeps the scale that it has in all of them.
    /// </summary>
    protected double[] ScaleOfHeldOut(PcaProblem training)
    {
        double[] scale = [.. Units.Scale];
        foreach (int variable in training.Active)
        {
            scale[variable] = training.Covariance.Scale[variable];
        }

        return scale;
    }

    /// <summary>A row as it was before it was adjusted, centred and scaled.</summary>
    protected abstract double[] Row(int index);
}

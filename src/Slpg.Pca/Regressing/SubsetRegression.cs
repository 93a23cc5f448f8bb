using Slpg.Kernels;

namespace Slpg.Pca.Regressing;

/// <summary>
/// Ridge regression of some targets on a changing set of variables, from covariances alone. It keeps a Cholesky factor
/// of the set that reaches over all variables, so one pass over them shows what each outsider would add.
/// </summary>
internal sealed class SubsetRegression
{
    /// <summary>A variable with less than this share of its variance left repeats those that are in.</summary>
    private const double LeastShareLeft = 1e-9;

    /// <summary>A gain below this share of what is explained is rounding, and must not decide anything.</summary>
    private const double LeastGain = 1e-9;

    private readonly ColumnCache columns;
    private readonly List<Step> given = [];
    private readonly List<Step> steps = [];
    private readonly Stack<double[]> spareFactors = [];

    // For each variable: its covariance with what is left of each target, and what is left of its own variance.
    private readonly double[][] cross;
    private readonly double[] left;

    // A variable can enter while more than its floor is left.
    private readonly double[] floors;
    private readonly double[] gains;
    private readonly double[] work;
    private readonly double[][] targets;
    private double ridge;

    /// <param name="columns">The variables' covariance.</param>
    /// <param name="targets">Each target's covariance with every variable.</param>
    /// <param name="ridge">The share by which every variable's own variance is raised.</param>
    public SubsetRegression(ColumnCache columns, double[][] targets, double ridge = 0)
    {
        this.columns = columns;
        this.targets = targets;
        int size = columns.Variances.Length;
        cross = Array.ConvertAll(targets, _ => new double[size]);
        left = new double[size];
        floors = new double[size];
        gains = new double[size];
        work = new double[size];
        Restart(ridge);
    }

    /// <summary>The variables that are in, in the order in which they came.</summary>
    public int[] Chosen => [.. steps.Select(step => step.Variable)];

    public int Count => steps.Count;

    /// <summary>The variance of the targets that the chosen variables explain.</summary>
    public double Explained => steps.Sum(step => step.Gain);

    /// <summary>
    /// For each step, every variable's covariance with what was new in it, at unit variance. Nothing may write to them.
    /// </summary>
    public double[][] Factors => [.. steps.Select(step => step.Factor)];

    /// <summary>Empties the set, and keeps the storage.</summary>
    public void Restart(double newRidge)
    {
        ridge = newRidge;
        steps.ForEach(step => spareFactors.Push(step.Factor));
        steps.Clear();
        given.Clear();
        for (int t = 0; t < targets.Length; t++)
        {
            targets[t].CopyTo(cross[t], 0);
        }

        Simd.Best.Combine(1 + ridge, columns.Variances, 0, columns.Variances, left);
        Simd.Best.Combine(LeastShareLeft, left, 0, left, floors);
    }

    /// <summary>Takes a score as known. It must have unit variance, and be unrelated to those given before.</summary>
    /// <param name="covariances">Every variable's covariance with it.</param>
    /// <param name="ofTargets">Each target's.</param>
    public void Give(double[] covariances, double[] ofTargets)
    {
        given.Add(new Step(-1, covariances, ofTargets));
        Apply(given[^1], sign: -1);
    }

    /// <summary>Keeps a variable out for good.</summary>
    public void Bar(int variable) => floors[variable] = double.PositiveInfinity;

    /// <summary>Does nothing if the variable is barred, or repeats those that are in.</summary>
    public void Add(int variable)
    {
        if (!(left[variable] > floors[variable]))
        {
            return;
        }

        Session.ThrowIfCancelled();
        double[] factor = spareFactors.Count > 0 ? spareFactors.Pop() : new double[left.Length];
        columns[variable].CopyTo(factor, 0);
        factor[variable] *= 1 + ridge;
        foreach (Step earlier in given.Concat(steps))
        {
            Simd.Best.Combine(1, factor, -earlier.Factor[variable], earlier.Factor, factor);
        }

        double deviation = Math.Sqrt(left[variable]);
        Simd.Best.Combine(1 / deviation, factor, 0, factor, factor);
        factor[variable] = deviation;
        steps.Add(new Step(variable, factor, Array.ConvertAll(cross, ofTarget => ofTarget[variable] / deviation)));
        Apply(steps[^1], sign: -1);
    }

    /// <summary>Forward selection, up to so many variables or until none adds anything.</summary>
    public void Grow(int count)
    {
        while (steps.Count < count && BestOutsider() is (int variable, double gain) && gain > LeastGain * Explained)
        {
            Add(variable);
        }
    }

    /// <summary>The variable that would add the most, and how much. That is zero if none can enter.</summary>
    public (int Variable, double Gain) BestOutsider()
    {
        Simd simd = Simd.Best;
        simd.Hadamard(cross[0], cross[0], gains);
        foreach (double[] ofTarget in cross.AsSpan(1))
        {
            simd.Hadamard(ofTarget, ofTarget, work);
            simd.Combine(1, gains, 1, work, gains);
        }

        simd.Combine(1, left, -1, floors, work);
        simd.PositivePart(work);
        simd.Mask(left, work, work);
        simd.Quotient(gains, work, gains);
        double most = Selection.LargestMagnitude(gains);
        return (Array.IndexOf(gains, most), most);
    }

    /// <summary>
    /// Takes each variable out in turn, and puts the best one in its place. Returns the one that was least missed, and
    /// what that cost.
    /// </summary>
    public (int Variable, double Loss) Exchange()
    {
        (int Variable, double Loss) weakest = (-1, double.PositiveInfinity);
        for (int turns = steps.Count; turns > 0; turns--)
        {
            Step leaving = TakeOutOldest();
            (int rival, double gain) = BestOutsider();
            if (gain > leaving.Gain + (LeastGain * (Explained + leaving.Gain)))
            {
                spareFactors.Push(leaving.Factor);
                Add(rival);
            }
            else
            {
                steps.Add(leaving);
                Apply(leaving, sign: -1);
            }

            weakest = steps[^1].Gain < weakest.Loss ? (steps[^1].Variable, steps[^1].Gain) : weakest;
        }

        return weakest;
    }

    /// <summary>The targets' covariances with the first so many steps, a row for each step.</summary>
    public Matrix Coordinates(int count) => Matrix.Create(count, targets.Length, (k, t) => steps[k].OfTargets[t]);

    /// <summary>
    /// Turns combinations of the first steps into the same combinations of their variables. With
    /// <see cref="Coordinates"/>, those are the regression's slopes.
    /// </summary>
    public Matrix InVariables(Matrix combinations)
    {
        Matrix weights = combinations.Clone();
        for (int k = weights.Rows - 1; k >= 0; k--)
        {
            Span<double> row = weights.Row(k);
            for (int later = k + 1; later < weights.Rows; later++)
            {
                Simd.Best.Combine(1, row, -steps[k].Factor[steps[later].Variable], weights.Row(later), row);
            }

            Simd.Best.Combine(1 / steps[k].Factor[steps[k].Variable], row, 0, row, row);
        }

        return weights;
    }

    /// <summary>Givens rotations move the first variable to the end, where its step holds what only it adds.</summary>
    private Step TakeOutOldest()
    {
        Session.ThrowIfCancelled();
        int oldest = steps[0].Variable;
        for (int k = 1; k < steps.Count; k++)
        {
            Step before = steps[k - 1];
            Step after = steps[k];
            int variable = after.Variable;
            double length = double.Hypot(before.Factor[variable], after.Factor[variable]);
            double cosine = before.Factor[variable] / length;
            double sine = after.Factor[variable] / length;
            Simd.Best.Rotate(cosine, sine, before.Factor, after.Factor);
            Simd.Best.Rotate(cosine, sine, before.OfTargets, after.OfTargets);
            steps[k - 1] = before with { Variable = variable };
        }

        Step last = steps[^1] with { Variable = oldest };
        steps.RemoveAt(steps.Count - 1);
        Apply(last, sign: 1);
        return last;
    }

    /// <summary>Takes a step's part out of the targets and the variances, or puts it back.</summary>
    private void Apply(Step step, double sign)
    {
        for (int t = 0; t < cross.Length; t++)
        {
            Simd.Best.Combine(1, cross[t], sign * step.OfTargets[t], step.Factor, cross[t]);
        }

        Simd.Best.Hadamard(step.Factor, step.Factor, work);
        Simd.Best.Combine(1, left, sign, work, left);
    }

    /// <summary>A variable, and the covariances of the variables and the targets with what is new in it.</summary>
    private sealed record Step(int Variable, double[] Factor, double[] OfTargets)
    {
        public double Gain => Simd.Best.Dot(OfTargets, OfTargets);
    }
}

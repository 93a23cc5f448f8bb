using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// Searches the supports whose leading eigenvector has its largest entry, xₐ = 1, at the block's first variable. If the
/// eigenvalue exceeds the target T, each row j of the support gives (T − Cⱼⱼ)|xⱼ| ≤ Σ |Cⱼₗ||xₗ| over the other
/// variables. The rows of the others lower their ratios, and the anchor's row then bounds the eigenvalue.
/// </summary>
internal sealed class AnchoredSearch(Matrix block, int count, double target, double budget)
    : BranchAndBound(block, count, target, budget)
{
    /// <summary>A sweep that leaves more than this share of the bound's excess is not worth repeating.</summary>
    private const double SlowSweep = 0.75;

    /// <summary>Any multipliers give a valid bound, and a few passes give nearly the best.</summary>
    private const int MultiplierPasses = 4;

    private readonly double[] terms = new double[block.Rows];
    private readonly double[] multipliers = new double[count];

    /// <param name="ratios">A first bound on each variable's |xⱼ|.</param>
    public Descent.Report Run(double[] ratios) =>
        Run(new Branch([.. Enumerable.Range(0, ratios.Length)], ratios, forced: 1));

    protected override bool Survives(Branch branch)
    {
        double before = double.PositiveInfinity;
        while (true)
        {
            double constant = CombineRows(branch);
            double excess = branch.Sift(ScoresOf(branch), Count - branch.Forced, Target - constant);
            if (excess <= 0)
            {
                return false;
            }

            if (excess > SlowSweep * before || branch.Size <= Count)
            {
                return true;
            }

            before = excess;
            LowerRatios(branch);
        }
    }

    protected override double Worth(double[] eigenvalues) => eigenvalues[0];

    /// <summary>
    /// Adds multiples of the forced variables' rows to the anchor's, so that their own entries cancel. All these rows
    /// then have to draw on the same free variables. Fills in the scores of those, and returns the rest of the bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CombineRows(Branch branch)
    {
        ChooseMultipliers(branch);
        int[] variables = branch.Variables;
        Span<double> weights = terms.AsSpan(0, branch.Size);
        weights.Clear();
        for (int place = 0; place < branch.Forced; place++)
        {
            double multiplier = multipliers[place];
            if (multiplier == 0)
            {
                continue;
            }

            // The row's own entry belongs to the other side of its inequality.
            ReadOnlySpan<double> row = Block.Row(variables[place]);
            double own = weights[place] - (multiplier * (Target - row[variables[place]]));
            for (int other = 0; other < weights.Length; other++)
            {
                weights[other] += multiplier * Math.Abs(row[variables[other]]);
            }

            weights[place] = place == 0 ? row[variables[0]] : own;
            Work += weights.Length;
        }

        double constant = weights[0];
        for (int place = 1; place < branch.Forced; place++)
        {
            constant += Math.Max(weights[place], 0) * branch.Ratios[place];
        }

        ReadOnlySpan<double> freeRatios = branch.Ratios.AsSpan(branch.Forced, branch.Free);
        Simd.Best.Hadamard(weights[branch.Forced..], freeRatios, ScoresOf(branch));
        return constant;
    }

    /// <summary>
    /// The row of a variable whose ratio is still 1 says less than that limit does, so it is left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseMultipliers(Branch branch)
    {
        int[] variables = branch.Variables;
        Array.Clear(multipliers, 0, branch.Forced);
        multipliers[0] = 1;
        for (int pass = 0; pass < MultiplierPasses; pass++)
        {
            for (int place = 1; place < branch.Forced; place++)
            {
                if (branch.Ratios[place] >= 1)
                {
                    continue;
                }

                ReadOnlySpan<double> row = Block.Row(variables[place]);
                multipliers[place] = 0;
                double weight = 0;
                for (int other = 0; other < branch.Forced; other++)
                {
                    weight += multipliers[other] * Math.Abs(row[variables[other]]);
                }

                multipliers[place] = weight / (Target - row[variables[place]]);
            }
        }

        Work += MultiplierPasses * branch.Forced * branch.Forced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerRatios(Branch branch)
    {
        Session.ThrowIfCancelled();
        int[] variables = branch.Variables;
        double[] ratios = branch.Ratios;
        int forced = branch.Forced;
        Span<double> pulls = terms.AsSpan(0, branch.Size);
        for (int place = 1; place < pulls.Length; place++)
        {
            ReadOnlySpan<double> row = Block.Row(variables[place]);
            for (int other = 0; other < pulls.Length; other++)
            {
                pulls[other] = Math.Abs(row[variables[other]]) * ratios[other];
            }

            pulls[place] = 0;
            int room = Count - forced - (place < forced ? 0 : 1);
            double pull = TopSum.Roughly(pulls[forced..], room);
            foreach (double ofForced in pulls[..forced])
            {
                pull += ofForced;
            }

            ratios[place] = Math.Min(ratios[place], pull / (Target - row[variables[place]]));
        }

        Work += Effort.OfSelection(pulls.Length * pulls.Length);
    }
}

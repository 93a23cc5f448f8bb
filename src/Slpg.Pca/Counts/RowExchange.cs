using Slpg.Kernels;
using Slpg.Pca.Problems;

namespace Slpg.Pca.Counts;

/// <summary>Local search over sets of shared variables: swaps one for another, and solves each set exactly.</summary>
internal sealed class RowExchange(PcaProblem pca, int count, SolverOptions options)
{
    /// <summary>With more variables than this, one swap is worth too little to look for.</summary>
    private const int MostVariables = 40;

    /// <summary>A helpful outsider is nearly always among the few that the scores explain best.</summary>
    private const int MostOutsiders = 16;

    /// <summary>While a set's covariance has fewer entries than this, a trial is cheap, so more are made.</summary>
    private const double FewEntries = 1000;
    private const double MostTrialsPerEffort = 12;

    /// <summary>
    /// More than any variable's variance in L, which puts the members of the set ahead of all others.
    /// </summary>
    private const double MemberBonus = 2;

    public Candidate Improve(Candidate candidate, int effort)
    {
        if (count > MostVariables || count == pca.Size)
        {
            return candidate;
        }

        int trials = (int)(effort * Math.Clamp(FewEntries / (count * count), 1, MostTrialsPerEffort));
        for (int round = 0; round <= effort && !options.IsOutOfTime; round++)
        {
            int[]? better = BetterSet(candidate, trials);
            if (better is null)
            {
                break;
            }

            candidate = new RowAscent(pca, count, candidate.Trail).MoveTo(better, candidate);
        }

        return candidate;
    }

    /// <summary>The variables after the promising swaps that help, or null if none does.</summary>
    private int[]? BetterSet(Candidate candidate, int trials)
    {
        using var regression = new Unexplained(pca.Searched, candidate.Loadings);
        double[] explained = [.. regression.Explained];
        double[] leverage = Products.SquaredRowLengths(candidate.Loadings.ToTall());

        // A candidate may use fewer variables than it is allowed, and then the best outsiders fill the set.
        double[] priority = [.. explained.Select((value, i) => leverage[i] > 0 ? MemberBonus + value : value)];
        int[] members = Selection.Largest(priority, count);
        int[] outsiders = [.. Selection.Ranked(explained, count + MostOutsiders).Except(members).Take(MostOutsiders)];
        int[] pool = [.. members, .. outsiders];

        // A variable partly explains itself, which says nothing about what it would be worth from outside.
        double[] worth = Array.ConvertAll(pool, i => explained[i] * (1 - (leverage[i] / 2)));
        IEnumerable<Swap> swaps =
            from leaving in Enumerable.Range(0, count)
            from entering in Enumerable.Range(count, outsiders.Length)
            orderby worth[leaving] - worth[entering]
            select new Swap(leaving, entering);

        int[]? chosen = TryInTurn(pca.Operator.Restrict(pool).ToMatrix(), swaps.Take(trials), candidate.Variance);
        return chosen is null ? null : [.. chosen.Select(place => pool[place]).Order()];
    }

    /// <summary>Starts from the pool's first variables, and keeps each swap that helps. Null if none does.</summary>
    private int[]? TryInTurn(Matrix pool, IEnumerable<Swap> swaps, double variance)
    {
        int[] chosen = [.. Enumerable.Range(0, count)];
        bool swapped = false;
        foreach (Swap swap in swaps)
        {
            if (chosen.Contains(swap.Entering))
            {
                continue;
            }

            int[] trial = [.. chosen];
            trial[swap.Place] = swap.Entering;
            double trialVariance = LeadingVariance(pool, trial);
            if (trialVariance > variance * (1 + Candidate.TieMargin))
            {
                chosen = trial;
                variance = trialVariance;
                swapped = true;
            }
        }

        return swapped ? chosen : null;
    }

    private double LeadingVariance(Matrix pool, int[] chosen)
    {
        Matrix covariance = Matrix.Create(count, count, (i, j) => pool[chosen[i], chosen[j]]);
        return Decompositions.Eigen(covariance).Values.Take(pca.Components).Sum();
    }

    /// <summary>A place in the set, and the member of the pool that is to take it.</summary>
    private readonly record struct Swap(int Place, int Entering);
}

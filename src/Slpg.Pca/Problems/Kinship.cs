using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Problems;

/// <summary>
/// How strongly each variable covaries with its closest relatives. The best small components of wide data are tight
/// clusters that the leading eigenvectors do not show, and this finds their centres without storing the matrix.
/// </summary>
internal sealed class Kinship(CovarianceOperator covariance)
{
    /// <summary>
    /// A variable's closest few say enough about any larger cluster, and longer lists are slow to keep.
    /// </summary>
    private const int MostRelatives = 7;

    /// <summary>
    /// Beyond this many variables, comparing every pair would take far longer than the rest of a fit.
    /// </summary>
    private const int MostComparedInFull = GroupSize * Groupings;

    /// <summary>Wider data is dealt several times into groups of likely relatives, and compared within those.</summary>
    private const int GroupSize = 2048;
    private const int Groupings = 8;

    /// <summary>Its two nearest of so many variables put a variable in one of about a thousand cells.</summary>
    private const int Landmarks = 32;

    private readonly object gate = new();
    private LargestLists? known;

    /// <summary>About how many columns of L it costs to compare the variables.</summary>
    public int Cost => Math.Min(covariance.Size, MostComparedInFull) / 2;

    /// <summary>
    /// For each variable, its variance plus its largest absolute covariances with so many others. By Gershgorin's
    /// theorem, a component of that many and one more cannot explain more than this for its largest loading.
    /// </summary>
    public double[] Strengths(int relatives, SolverOptions options)
    {
        int counted = Math.Min(relatives, MostRelatives);
        double[] strengths = [.. covariance.Diagonal];
        if (counted == 0)
        {
            return strengths;
        }

        LargestLists lists = Lists(counted, options);
        for (int i = 0; i < strengths.Length; i++)
        {
            foreach (float magnitude in lists[i][..counted])
            {
                strengths[i] += magnitude;
            }
        }

        return strengths;
    }

    private static LargestLists CompareAll(CovarianceOperator group, int length, SolverOptions options)
    {
        var lists = new LargestLists(group.Size, length);
        if (group.Rounded() is { } rounded)
        {
            PairScan.Offer(rounded, lists, options);
            return lists;
        }

        foreach (int[] variables in Enumerable.Range(0, group.Size).Chunk(Tall.PanelRows))
        {
            double[][] columns = group.Columns(variables).ToColumns();
            foreach ((int variable, double[] column) in variables.Zip(columns))
            {
                column[variable] = 0;
                foreach (int relative in Selection.Largest(column, length))
                {
                    lists.Offer(variable, (float)Math.Abs(column[relative]));
                }
            }
        }

        return lists;
    }

    /// <summary>
    /// Longer lists begin with the shorter ones, so what was asked before does not change the answer.
    /// </summary>
    private LargestLists Lists(int length, SolverOptions options)
    {
        lock (gate)
        {
            if (known is null || known.Length < length)
            {
                bool isTooWide = !covariance.IsFormed && covariance.Size > MostComparedInFull;
                known = isTooWide ? CompareInGroups(length, options) : CompareAll(covariance, length, options);
            }

            return known;
        }
    }

    /// <summary>Each place in a variable's list gets the largest value that it had in any of its groups.</summary>
    private LargestLists CompareInGroups(int length, SolverOptions options)
    {
        var lists = new LargestLists(covariance.Size, length);
        for (int grouping = 0; grouping < Groupings && !options.IsOutOfTime; grouping++)
        {
            foreach (int[] group in ByNearestLandmarks(grouping).Chunk(GroupSize))
            {
                Array.Sort(group);
                LargestLists found = CompareAll(covariance.Restrict(group), length, options);
                for (int k = 0; k < group.Length; k++)
                {
                    Span<float> list = lists[group[k]];
                    for (int place = 0; place < length; place++)
                    {
                        list[place] = Math.Max(list[place], found[k][place]);
                    }
                }
            }
        }

        return lists;
    }

    /// <summary>The variables, sorted so that those which covary most with the same landmarks come together.</summary>
    private int[] ByNearestLandmarks(int grouping)
    {
        int spacing = covariance.Size / Landmarks;
        int offset = grouping * spacing / Groupings;
        int[] landmarks = [.. Enumerable.Range(0, Landmarks).Select(k => (k * spacing) + offset)];
        double[] deviations = Array.ConvertAll(landmarks, i => Math.Sqrt(covariance.Diagonal[i]));
        Tall covariances = covariance.Columns(landmarks);

        double[] row = new double[Landmarks];
        int Cell(int variable)
        {
            covariances.GetRow(variable, row);
            Simd.Best.Quotient(row, deviations, row);
            int[] nearest = Selection.Ranked(row, 2);
            return (nearest[0] * Landmarks) + nearest[1];
        }

        return [.. Enumerable.Range(0, covariance.Size).OrderBy(Cell)];
    }
}

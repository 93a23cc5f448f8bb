using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// For each variable, the others with the largest |Cᵢⱼ|, and a floor that none of the rest exceeds. One pass over C
/// makes them, a few columns at a time, and they stand in for it from then on.
/// </summary>
internal sealed class Neighbors
{
    /// <summary>So many for each non-zero, and some more, leave the floor well below the entries that count.</summary>
    private const int ListedPerCount = 8;
    private const int SpareListed = 32;

    /// <summary>The lists may take 48 MB together, unless that leaves fewer than the spare ones in each.</summary>
    private const int MostEntries = 4_000_000;

    /// <summary>The variables in one task: enough columns for a product to run at full speed.</summary>
    private const int BatchSize = 24;

    private readonly int[][] lists;
    private readonly double[][] magnitudes;
    private readonly double[] floors;
    private readonly int count;

    /// <param name="matrix">C.</param>
    /// <param name="count">The non-zeros of the component, k.</param>
    public Neighbors(Deflated matrix, int count)
    {
        this.count = count;
        Length = Math.Min((ListedPerCount * count) + SpareListed, LongestList(matrix.Size));
        lists = new int[matrix.Size][];
        magnitudes = new double[matrix.Size][];
        floors = new double[matrix.Size];
        InBatches(variables => List(variables, matrix.Couplings(variables)));
    }

    /// <summary>The neighbours in each list.</summary>
    public int Length { get; }

    public static int LongestList(int variables) => Math.Min(variables, Math.Max(SpareListed, MostEntries / variables));

    /// <summary>A variable, and then at most so many of its closest neighbours.</summary>
    public int[] Around(int variable, int most)
    {
        IEnumerable<int> closest = Selection.Ranked(magnitudes[variable], most).Select(place => lists[variable][place]);
        return [variable, .. closest.Where(other => other != variable)];
    }

    /// <summary>For each variable i, a bound on the sum of the k − 1 largest |Cᵢⱼ|·yⱼ, where no yⱼ exceeds 1.</summary>
    public double[] Pulls(double[] ratios)
    {
        double[] pulls = new double[lists.Length];
        InBatches(variables =>
        {
            double[] terms = new double[Length];
            foreach (int variable in variables)
            {
                pulls[variable] = Pull(variable, ratios, terms);
            }
        });
        return pulls;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pull(int variable, double[] ratios, double[] terms)
    {
        // Any number of unlisted variables may be at the floor, so only what rises above it competes.
        int[] list = lists[variable];
        double[] sizes = magnitudes[variable];
        double floor = floors[variable];
        for (int place = 0; place < terms.Length; place++)
        {
            double rise = (sizes[place] * ratios[list[place]]) - floor;
            terms[place] = (rise + Math.Abs(rise)) / 2;
        }

        return ((count - 1) * floor) + TopSum.Of(terms, count - 1);
    }

    private void InBatches(Action<int[]> body)
    {
        int batches = (lists.Length + BatchSize - 1) / BatchSize;
        Workers.For(batches, batch =>
        {
            int first = batch * BatchSize;
            body([.. Enumerable.Range(first, Math.Min(BatchSize, lists.Length - first))]);
        });
    }

    private void List(int[] variables, Tall couplings)
    {
        Session.Progress(() => Prover.Status);
        double[] column = new double[couplings.Rows];
        for (int j = 0; j < variables.Length; j++)
        {
            int variable = variables[j];
            couplings.GetColumn(j, column);

            // A variable's own entry is zero, so it lists itself only if all that are left out are zero too.
            lists[variable] = Selection.Largest(column, Length);
            magnitudes[variable] = Array.ConvertAll(lists[variable], other => Math.Abs(column[other]));
            bool listsAll = Length == couplings.Rows;
            floors[variable] = listsAll ? 0 : magnitudes[variable].Min();
        }
    }
}

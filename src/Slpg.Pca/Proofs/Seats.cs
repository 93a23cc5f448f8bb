using Slpg.Pca.Structures;

namespace Slpg.Pca.Proofs;

/// <summary>A budget, seen as the counts that the p components may have: fixed ones, or any split of a total.</summary>
internal sealed class Seats
{
    /// <summary>
    /// Searched counts lie this share apart, and the bounds for those between them are looser. Each search reads the
    /// whole covariance, so a large one gets fewer.
    /// </summary>
    private const double FineSpacing = 1.0 / 20;
    private const double CoarseSpacing = 1.0 / 8;
    private const int MostVariablesForFine = 500;

    private readonly int[]? each;

    private Seats(int components, int total, int[] grid, int[]? each)
    {
        this.each = each;
        Components = components;
        Total = total;
        Grid = grid;
        Counts = each is null ? [.. Enumerable.Range(1, grid[^1])] : grid;
    }

    public int Components { get; }

    /// <summary>The most non-zeros in all components together.</summary>
    public int Total { get; }

    /// <summary>Every count that a component can have, in ascending order.</summary>
    public int[] Counts { get; }

    /// <summary>Those of the counts that are worth a search of their own.</summary>
    public int[] Grid { get; }

    public static Seats For(Sparsity request, int components, int variables)
    {
        if (request is Sparsity.PerComponent given)
        {
            return Fixed(given.Counts);
        }

        int count = ((Sparsity.Total)request).Count;
        if (request.Structure.SharesVariables || components == 1)
        {
            return Fixed([.. Enumerable.Repeat(count, components)]);
        }

        int leftByOthers = count - (components - 1);
        double spacing = variables <= MostVariablesForFine ? FineSpacing : CoarseSpacing;
        return new Seats(components, count, [.. Thinned(Math.Min(leftByOthers, variables), spacing)], each: null);
    }

    /// <summary>Whether every seat can be filled from these counts of the grid.</summary>
    public bool CanSeat(int[] counts) => each is null ? counts.Contains(1) : counts.Length == Grid.Length;

    /// <summary>What <see cref="Richest"/> costs with so many counts on offer.</summary>
    public double WorkOfSplit(int counts) => each is null ? (double)Components * Total * counts : Components;

    /// <summary>
    /// The counts, seat by seat, that are worth the most together. In seat j a count is worth its line at heights[j].
    /// </summary>
    /// <param name="lines">A line for each count on offer. Fixed counts must all be there, and otherwise 1.</param>
    /// <param name="heights">One for each seat, in descending order.</param>
    public Split Richest(IReadOnlyList<Line> lines, double[] heights)
    {
        Line[] seated = each is null ? SplitTotal(lines, heights) : SeatBySlope(each, lines);
        double worth = seated.Select((line, seat) => line.At(heights[seat])).Sum();
        return new Split(Array.ConvertAll(seated, line => line.Count), worth);
    }

    private static Seats Fixed(int[] counts) =>
        new(counts.Length, counts.Sum(), [.. counts.Distinct().Order()], counts);

    private static IEnumerable<int> Thinned(int largest, double spacing)
    {
        for (int count = 1; count < largest; count += Math.Max(1, (int)(spacing * count)))
        {
            yield return count;
        }

        yield return largest;
    }

    /// <summary>A sum of products is largest when both factors are in the same order.</summary>
    private static Line[] SeatBySlope(int[] counts, IReadOnlyList<Line> lines) =>
        [.. counts.Select(count => lines.First(line => line.Count == count)).OrderByDescending(line => line.Slope)];

    /// <summary>A knapsack: for each budget, the most that the seats so far can make of it.</summary>
    private Line[] SplitTotal(IReadOnlyList<Line> lines, double[] heights)
    {
        double[] worth = new double[Total + 1];
        int[][] choices = new int[Components][];
        for (int seat = 0; seat < Components; seat++)
        {
            Session.ThrowIfCancelled();
            choices[seat] = new int[Total + 1];
            worth = AddSeat(worth, lines, heights[seat], choices[seat]);
        }

        var seated = new Line[Components];
        int left = Total;
        for (int seat = Components - 1; seat >= 0; seat--)
        {
            seated[seat] = lines[choices[seat][left]];
            left -= seated[seat].Count;
        }

        return seated;
    }

    private static double[] AddSeat(double[] before, IReadOnlyList<Line> lines, double height, int[] choices)
    {
        double[] after = new double[before.Length];
        Array.Fill(after, double.NegativeInfinity);
        for (int index = 0; index < lines.Count; index++)
        {
            int count = lines[index].Count;
            double gain = lines[index].At(height);
            for (int budget = count; budget < after.Length; budget++)
            {
                if (before[budget - count] + gain > after[budget])
                {
                    after[budget] = before[budget - count] + gain;
                    choices[budget] = index;
                }
            }
        }

        return after;
    }

    /// <summary>What a component with so many non-zeros is worth, as a function of its seat's height.</summary>
    internal readonly record struct Line(int Count, double Intercept, double Slope)
    {
        public double At(double height) => Intercept + (Slope * height);
    }

    internal sealed record Split(int[] Counts, double Worth);
}

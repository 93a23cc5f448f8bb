namespace Slpg.Pca.Proofs;

/// <summary>
/// Bounds the sum of the p largest eigenvalues of L on any k of some variables. A further variable never lowers it, so
/// only sets of exactly k are searched. A part holds the sets that begin with the same one or two variables.
/// </summary>
/// <param name="question">The problem, with a budget of variables that all components share.</param>
/// <param name="variables">Those that a better fit can use, the least promising first.</param>
/// <param name="firstBound">A bound on all sets.</param>
internal sealed class SubsetSearch(Question question, int[] variables, double firstBound) : Descent(question.Best)
{
    /// <summary>
    /// Up to this many variables, parts by the first alone would be too unequal to keep threads busy.
    /// </summary>
    private const int MostForPairs = 48;

    private readonly Matrix block = new Deflated(question.Pca.Operator).Block(variables);
    private int[][] beginnings = [];

    protected override double[] Open()
    {
        int[] places = [.. Enumerable.Range(0, variables.Length)];
        IEnumerable<int[]> singles = places.Select(first => new[] { first });
        IEnumerable<int[]> pairs = places.SelectMany(first => places[(first + 1)..], (a, b) => new[] { a, b });
        bool CanBeFilled(int[] start) => start.Length + (places.Length - 1 - start[^1]) >= question.VariableCount;
        beginnings = [.. (places.Length <= MostForPairs ? pairs : singles).Where(CanBeFilled)];
        return Array.ConvertAll(beginnings, _ => firstBound);
    }

    protected override Report Settle(int part, double target, double budget)
    {
        int[] beginning = beginnings[part];
        int firstFree = beginning[^1] + 1;
        int[] places = [.. beginning, .. Enumerable.Range(firstFree, variables.Length - firstFree)];
        var search = new SubsetBranching(question, block, target, budget);
        Report report = search.Run(places, beginning.Length);
        return report with { Found = report.Found?.Renamed(variables) };
    }
}

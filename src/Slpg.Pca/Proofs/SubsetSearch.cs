namespace Slpg.Pca.Proofs;

/// <summary>
/// Bounds the sum of the p largest eigenvalues of L on any k of some variables. A further variable never lowers it, so
/// only sets of exactly k are searched. A part holds the sets that begin with the same variable.
/// </summary>
/// <param name="question">The problem, with a budget of variables that all components share.</param>
/// <param name="variables">Those that a better fit can use, the least promising first.</param>
/// <param name="firstBound">A bound on all sets.</param>
internal sealed class SubsetSearch(Question question, int[] variables, double firstBound) : Descent(question.Best)
{
    private readonly Matrix block = new Deflated(question.Pca.Operator).Block(variables);

    protected override double[] Open() =>
        [.. Enumerable.Repeat(firstBound, variables.Length - question.VariableCount + 1)];

    protected override Report Settle(int part, double target, double budget)
    {
        int[] places = [.. Enumerable.Range(part, variables.Length - part)];
        var search = new SubsetBranching(question, block, target, budget);
        Report report = search.Run(places, forced: 1);
        return report with { Found = report.Found?.Renamed(variables) };
    }
}

using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>The rows that the user leaves out by their labels, over all of a table's sources.</summary>
internal sealed class ExcludedRows(ReadOptions options)
{
    private readonly string[] patterns = options.ExcludeRow;
    private readonly Predicate<string>[] tests = Array.ConvertAll(options.ExcludeRow, options.Wildcard.Invoke);
    private readonly bool[] hasMatched = new bool[options.ExcludeRow.Length];

    public bool IsEmpty => patterns.Length == 0;

    /// <summary>A wildcard may well match nothing, but a plain label that does is probably mistyped.</summary>
    public IEnumerable<string> Warnings =>
        patterns
            .Where((pattern, k) => !hasMatched[k] && !pattern.Contains('*'))
            .Select(pattern => $"{Setting.ExcludeRow} '{pattern}' matches no row's label.");

    public bool Includes(string label)
    {
        bool isFound = false;
        for (int k = 0; k < patterns.Length; k++)
        {
            bool matches = Names.Comparer.Equals(label, patterns[k]) || tests[k](label);
            hasMatched[k] |= matches;
            isFound |= matches;
        }

        return isFound;
    }
}

using Slpg.Models;

namespace Slpg.Pca.Problems;

/// <summary>Turns penalty weights that are given by name or pattern into one weight per variable.</summary>
internal static class NamedWeights
{
    private const int MostChoicesListed = 12;
    private const int MostUnnamedListed = 3;

    /// <summary>A variable that nothing names gets 0, with a warning.</summary>
    /// <param name="wildcard">Makes a test of names from a pattern.</param>
    public static double[] Resolve(
        IEnumerable<KeyValuePair<string, double>> named,
        string[] variables,
        Func<string, Predicate<string>> wildcard,
        Action<string> warn
    )
    {
        Dictionary<string, int> index = Names.Index(variables);
        double?[] weights = new double?[variables.Length];

        // Longer patterns are more specific, and exact names most of all, so they are applied last.
        IEnumerable<KeyValuePair<string, double>> generalFirst = named
            .OrderBy(entry => index.ContainsKey(entry.Key))
            .ThenBy(entry => entry.Key.Length)
            .ThenBy(entry => entry.Key, Names.Comparer);
        foreach ((string key, double weight) in generalFirst)
        {
            string[] matches = index.ContainsKey(key) ? [key] : Array.FindAll(variables, wildcard(key));
            if (matches.Length == 0)
            {
                throw new SlpgException(
                    "ColumnNotFound",
                    $"{Setting.Gamma} names '{key}', which matches no variable. "
                        + $"Choose from {Wording.List(variables, MostChoicesListed)}."
                );
            }

            foreach (string name in matches)
            {
                weights[index[name]] = weight;
            }
        }

        string[] unnamed = [.. variables.Where((_, i) => weights[i] is null)];
        if (unnamed.Length > 0)
        {
            warn(
                $"{Setting.Gamma} does not name {Wording.List(unnamed, MostUnnamedListed)}, which are not penalised. "
                    + "A '*' entry gives them a weight."
            );
        }

        return Array.ConvertAll(weights, weight => weight ?? 0);
    }
}

using Slpg.Models;

namespace Slpg.Data.Layouts;

/// <summary>Matches performance counters, which are named \\host\path, across hosts.</summary>
internal static class CounterPaths
{
    /// <summary>The names, with each counter renamed to the known one with its path, if there is just one.</summary>
    public static string[] Align(string[] names, string[] known)
    {
        if (Array.TrueForAll(names, name => WithoutHost(name) == name))
        {
            return names;
        }

        ILookup<string, string> ownByPath = names.ToLookup(WithoutHost, Names.Comparer);
        ILookup<string, string> knownByPath = known.ToLookup(WithoutHost, Names.Comparer);
        string Aligned(string name)
        {
            string path = WithoutHost(name);
            bool isOneToOne = ownByPath[path].Count() == 1 && knownByPath[path].Count() == 1;
            return isOneToOne ? knownByPath[path].First() : name;
        }

        return Array.ConvertAll(names, Aligned);
    }

    /// <summary>A copy of a covariance, with its counters named as the known ones are.</summary>
    public static Covariance Align(Covariance covariance, string[] known)
    {
        Covariance aligned = covariance.Copy();
        aligned.Variables = Align(covariance.Variables, known);
        Dictionary<string, int> index = Names.Index(covariance.Variables);
        PreparationStep Renamed(PreparationStep step) =>
            index.TryGetValue(step.Variable, out int place) ? step with { Variable = aligned.Variables[place] } : step;

        aligned.Preparation = Array.ConvertAll(covariance.Preparation, Renamed);
        return aligned;
    }

    private static string WithoutHost(string name)
    {
        int pathStart = name.StartsWith(@"\\", StringComparison.Ordinal) ? name.IndexOf('\\', 2) : -1;
        return pathStart < 0 ? name : name[pathStart..];
    }
}

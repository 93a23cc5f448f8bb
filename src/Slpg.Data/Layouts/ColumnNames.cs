using Slpg.Models;

namespace Slpg.Data.Layouts;

/// <summary>Gives every column a name of its own.</summary>
internal static class ColumnNames
{
    /// <summary>V1, V2 and so on, for a table without a header.</summary>
    public static string[] MadeUp(int count) => [.. Enumerable.Range(1, count).Select(i => Invariant($"V{i}"))];

    /// <summary>
    /// Names that differ in more than case. A blank one becomes Column3, and a repeated one load_2. A name that the
    /// header itself has is never given to another column.
    /// </summary>
    public static string[] Unique(IReadOnlyList<string> header)
    {
        string[] names = [.. header];
        var taken = new HashSet<string>(names, Names.Comparer);
        if (taken.Count == names.Length && !taken.Contains(""))
        {
            return names;
        }

        var lastSuffix = new Dictionary<string, int>(Names.Comparer);
        for (int i = 0; i < names.Length; i++)
        {
            bool isBlank = names[i].Length == 0;
            string stem = isBlank ? Invariant($"Column{i + 1}") : names[i];
            bool isFirstUse = lastSuffix.TryAdd(stem, 1);
            bool canKeepStem = isFirstUse && !(isBlank && taken.Contains(stem));
            names[i] = canKeepStem ? stem : WithFreeSuffix(stem, lastSuffix, taken);
            taken.Add(names[i]);
        }

        return names;
    }

    private static string WithFreeSuffix(string stem, Dictionary<string, int> lastSuffix, HashSet<string> taken)
    {
        string name;
        do
        {
            lastSuffix[stem]++;
            name = Invariant($"{stem}_{lastSuffix[stem]}");
        } while (taken.Contains(name));
        return name;
    }
}

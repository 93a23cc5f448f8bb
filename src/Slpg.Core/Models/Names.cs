namespace Slpg.Models;

/// <summary>How variables' names are compared and looked up.</summary>
internal static class Names
{
    /// <summary>Names ignore case, as the properties of a shell's objects do.</summary>
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>Each name's position. Of equal names, the first counts.</summary>
    public static Dictionary<string, int> Index(IReadOnlyList<string> names)
    {
        var index = new Dictionary<string, int>(names.Count, Comparer);
        for (int i = 0; i < names.Count; i++)
        {
            index.TryAdd(names[i], i);
        }

        return index;
    }

    /// <summary>
    /// The positions of the names that a pattern matches. Names can hold brackets and stars, so a pattern that is a
    /// name means that name alone.
    /// </summary>
    public static int[] Matching(string[] names, string pattern, Func<string, Predicate<string>> wildcard)
    {
        int exact = Array.FindIndex(names, name => Comparer.Equals(name, pattern));
        if (exact >= 0)
        {
            return [exact];
        }

        Predicate<string> matches = wildcard(pattern);
        return [.. Enumerable.Range(0, names.Length).Where(i => matches(names[i]))];
    }
}

namespace Slpg.Models;

/// <summary>How variables' names are compared and listed.</summary>
internal static class Names
{
    /// <summary>Names ignore case, as PowerShell's properties do.</summary>
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static Dictionary<string, int> Index(IReadOnlyList<string> names)
    {
        var index = new Dictionary<string, int>(names.Count, Comparer);
        for (int i = 0; i < names.Count; i++)
        {
            index.TryAdd(names[i], i);
        }

        return index;
    }

    /// <summary>The names, with each counter \\host\path that is not among the known ones renamed to the one known counter with that path.</summary>
    public static string[] Align(string[] names, string[] known)
    {
        static string Path(string name) =>
            name is ['\\', '\\', ..] && name.IndexOf('\\', 2) is > 0 and int end ? name[end..] : name;
        if (!Array.Exists(names, name => Path(name) != name))
        {
            return names;
        }

        ILookup<string, string> own = names.ToLookup(Path, Comparer),
            theirs = known.ToLookup(Path, Comparer);
        return Array.ConvertAll(names, name =>
            own[Path(name)].Count() == 1 && theirs[Path(name)].ToArray() is [string only] ? only : name
        );
    }
}

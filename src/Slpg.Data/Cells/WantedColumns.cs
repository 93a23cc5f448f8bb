using Slpg.Models;

namespace Slpg.Data.Cells;

/// <summary>What the options say about a column, for a source that must know before the table has chosen.</summary>
internal static class WantedColumns
{
    /// <summary>Whether the column would be a variable if it held numbers.</summary>
    public static bool IsWanted(string name, ReadOptions options)
    {
        if (options.Required is not null)
        {
            return IsDemanded(name, options);
        }

        bool Matches(string pattern) => Names.Comparer.Equals(name, pattern) || options.Wildcard(pattern)(name);

        bool isIncluded = options.Property.Length == 0 || options.Property.Any(Matches);
        bool hasRole = options.Roles.Any(role => role.Patterns.Any(Matches));
        return hasRole || (isIncluded && !options.ExcludeProperty.Any(Matches));
    }

    /// <summary>Whether the user or a model asks for the column by its name.</summary>
    public static bool IsDemanded(string name, ReadOptions options) =>
        (options.Required ?? options.Property).Contains(name, Names.Comparer);
}

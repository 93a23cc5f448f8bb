using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>Applies -Property, -ExcludeProperty and -Label, or a model's variables, to a source's columns.</summary>
internal static class ColumnChoice
{
    /// <summary>The columns that were asked for, in the order asked.</summary>
    public static int[] Wanted(string[] names, bool hasHeader, string source, ReadOptions options, Action<string>? warn)
    {
        if (options.Required is { } required)
        {
            return Required(names, hasHeader, source, required);
        }

        IEnumerable<int> all = Enumerable.Range(0, names.Length);
        int[] wanted =
            options.Property.Length == 0
                ? [.. all]
                :
                [
                    .. options
                        .Property.SelectMany(pattern =>
                            Matching(names, pattern, options) is { Length: > 0 } found
                                ? found
                                : throw NotFound("-Property", pattern, names, source)
                        )
                        .Distinct(),
                ];
        foreach (
            string pattern in options.ExcludeProperty.Where(pattern =>
                !pattern.Contains('*') && Matching(names, pattern, options).Length == 0
            )
        )
        {
            warn?.Invoke($"-ExcludeProperty '{pattern}' matches no column of {source}.");
        }

        return options.ExcludeProperty.Length == 0 ? wanted : [.. wanted.Except(Excluded(names, options))];
    }

    public static IEnumerable<int> Excluded(string[] names, ReadOptions options) =>
        options.ExcludeProperty.SelectMany(pattern => Matching(names, pattern, options));

    public static int Label(string[] names, string label, string source) =>
        Array.FindIndex(names, name => Names.Comparer.Equals(name, label)) is >= 0 and int found
            ? found
            : throw NotFound("-Label", label, names, source);

    /// <summary>Whether a column that turns up late would have been a variable.</summary>
    public static bool IsWanted(string name, ReadOptions options) =>
        options.Required is null
        && !Excluded([name], options).Any()
        && (
            options.Property.Length == 0
            || Array.Exists(options.Property, pattern => Matching([name], pattern, options).Length > 0)
        );

    // Counter names hold brackets and stars, so a pattern that is a name means that name alone.
    private static int[] Matching(string[] names, string pattern, ReadOptions options)
    {
        if (Array.FindIndex(names, name => Names.Comparer.Equals(name, pattern)) is >= 0 and int exact)
        {
            return [exact];
        }

        Predicate<string> matches = options.Wildcard(pattern);
        return [.. Enumerable.Range(0, names.Length).Where(i => matches(names[i]))];
    }

    private static int[] Required(string[] names, bool hasHeader, string source, string[] required)
    {
        Dictionary<string, int> index = Names.Index(names);
        string[] absent = [.. required.Where(name => !index.ContainsKey(name))];
        return absent.Length == 0 ? Array.ConvertAll(required, name => index[name])
            : !hasHeader && names.Length == required.Length ? [.. Enumerable.Range(0, names.Length)]
            : throw new SlpgException(
                "ColumnNotFound",
                $"The model needs {Wording.List(absent)}, which {source} lacks. Its columns are {Wording.List(names, 8)}. Supply what is missing, or fit a model without it."
            );
    }

    private static SlpgException NotFound(string parameter, string pattern, string[] names, string source) =>
        new(
            "ColumnNotFound",
            $"{parameter} '{pattern}' matches no column of {source}. Choose from {Wording.List(names, 12)}."
        );
}

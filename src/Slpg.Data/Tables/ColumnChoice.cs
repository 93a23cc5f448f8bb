using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>Applies the user's choice of columns and label, or a model's variables, to a source's columns.</summary>
internal static class ColumnChoice
{
    // How many of the source's columns an error lists.
    private const int ColumnsShown = 8;
    private const int ChoicesShown = 12;

    /// <summary>The columns that were asked for, in the order asked.</summary>
    public static int[] Wanted(string[] names, bool hasHeader, string source, ReadOptions options, Action<string>? warn)
    {
        if (options.Required is not null)
        {
            int[] present = options.Policy.ColumnsComeAndGo && hasHeader ? Present(names, options.Required) : [];
            int[] found = present.Length > 0 ? present : Required(names, hasHeader, source, options);
            bool hasMore = found.Length > 0 && found.Max() < names.Length - 1;
            if (hasMore && !hasHeader && options.Orientation != Orientation.Given)
            {
                DoubtOrientation(source, options, warn);
            }

            return found;
        }

        int[] wanted = Included(names, source, options);
        foreach (string pattern in options.ExcludeProperty)
        {
            // A wildcard may well match nothing, but a plain name that does is probably mistyped.
            if (!pattern.Contains('*') && Matching(names, pattern, options).Length == 0)
            {
                warn?.Invoke($"{Setting.ExcludeProperty} '{pattern}' matches no column of {source}.");
            }
        }

        return options.ExcludeProperty.Length == 0 ? wanted : [.. wanted.Except(Excluded(names, options))];
    }

    /// <summary>The columns that one of a setting's patterns matches. It is an error if there are none.</summary>
    public static int[] Named(Setting setting, string pattern, string[] names, string source, ReadOptions options)
    {
        int[] found = Matching(names, pattern, options);
        return found.Length > 0 ? found : throw NotFound(setting, pattern, names, source);
    }

    public static IEnumerable<int> Excluded(string[] names, ReadOptions options) =>
        options.ExcludeProperty.SelectMany(pattern => Matching(names, pattern, options));

    private static void DoubtOrientation(string source, ReadOptions options, Action<string>? warn)
    {
        string variables = Wording.Count(options.Required!.Length, "variable");
        string doubt =
            $"{source} has no names, and does not have the model's {variables} either way round. "
            + "It is transposed as the training file was, and its first rows are taken for them. "
            + $"Give {Setting.Transpose} to confirm that, or turn it off.";
        if (options.Orientation == Orientation.OnTrial)
        {
            throw new SlpgException("ColumnNotFound", doubt);
        }

        warn?.Invoke(doubt);
    }

    private static int[] Included(string[] names, string source, ReadOptions options)
    {
        if (options.Property.Length == 0)
        {
            return [.. Enumerable.Range(0, names.Length)];
        }

        int[] Find(string pattern) => Named(Setting.Property, pattern, names, source, options);
        return [.. options.Property.SelectMany(Find).Distinct()];
    }

    private static int[] Matching(string[] names, string pattern, ReadOptions options) =>
        Names.Matching(names, pattern, options.Wildcard);

    private static int[] Present(string[] names, string[] required)
    {
        Dictionary<string, int> columnOf = Names.Index(names);
        return [.. required.Where(columnOf.ContainsKey).Select(name => columnOf[name])];
    }

    private static int[] Required(string[] names, bool hasHeader, string source, ReadOptions options)
    {
        string[] required = options.Required!;
        Dictionary<string, int> columnOf = Names.Index(names);
        string[] absent = Array.FindAll(required, name =>
            !columnOf.ContainsKey(name) && !(hasHeader && options.IsDispensable(name))
        );
        int[] present = Present(names, required);
        if (absent.Length == 0 && (present.Length > 0 || required.Length == 0))
        {
            return present;
        }

        bool matchesByPosition = !hasHeader && names.Length == required.Length;
        if (matchesByPosition)
        {
            return [.. Enumerable.Range(0, names.Length)];
        }

        throw new SlpgException(
            "ColumnNotFound",
            $"The model needs {Wording.List(absent.Length > 0 ? absent : required)}, which {source} lacks. "
                + $"Its columns are {Wording.List(names, ColumnsShown)}. "
                + "Supply what is missing, or fit a model without it."
        );
    }

    private static SlpgException NotFound(Setting setting, string pattern, string[] names, string source) =>
        new(
            "ColumnNotFound",
            $"{setting} '{pattern}' matches no column of {source}. Choose from {Wording.List(names, ChoicesShown)}."
        );
}

using Slpg.Models;

namespace Slpg.Reports.Queries;

/// <summary>
/// A query that is built a stage at a time, each selecting from the one before. A value is known by a key, and has a
/// short name of the query's own, so that no column's name can clash with it.
/// </summary>
internal sealed class Stages(string table)
{
    private readonly Dictionary<string, string> names = new(Names.Comparer);
    private readonly List<string> written = [];
    private string source = table;

    /// <summary>A value as the last stage gives it.</summary>
    public string this[string key] => names[key];

    /// <summary>A column of the table. Without the prefix, SQLite would take a misspelt name for text.</summary>
    public static string Column(string name) => $"t.{Sql.Name(name)}";

    /// <summary>Adds a stage that gives some values anew, and passes the others on.</summary>
    public void Add(IEnumerable<(string Key, string Value)> values)
    {
        var changed = values.ToDictionary(value => value.Key, value => value.Value, Names.Comparer);
        if (changed.Count == 0)
        {
            return;
        }

        foreach (string key in changed.Keys)
        {
            names.TryAdd(key, Invariant($"v{names.Count + 1}"));
        }

        string Selected(KeyValuePair<string, string> name) =>
            changed.TryGetValue(name.Key, out string? value) ? $"{value} AS {name.Value}" : name.Value;
        string stage = Invariant($"slpg_step{written.Count + 1}");
        written.Add($"{stage} AS (\n{Select(names.Select(Selected))}\n)");
        source = stage;
    }

    /// <summary>The whole query, which ends by giving these columns.</summary>
    public string Finish(IEnumerable<(string Name, string Value)> columns) =>
        $"WITH {string.Join(",\n", written)}\n"
        + $"{Select(columns.Select(column => $"{column.Value} AS {Sql.Name(column.Name)}"))}\n";

    private string Select(IEnumerable<string> columns) =>
        $"SELECT\n    {string.Join(",\n    ", columns)}\nFROM {source} AS t";
}

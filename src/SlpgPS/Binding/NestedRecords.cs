using System.Collections;
using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>
/// Flattens a hashtable or a custom object inside a row, as a JSON file's nested objects are: its cpu under m is the
/// column "m.cpu". A .NET object, such as a process's start time or main module, stays one value.
/// </summary>
internal static class NestedRecords
{
    /// <summary>As deep as a JSON file is read.</summary>
    private const int MostNested = 64;

    public static bool IsRecord(object? value) =>
        Objects.Unwrap(value) switch
        {
            IDictionary => true,
            PSObject bag => bag.TypeNames.Any(name => name.EndsWith(nameof(PSCustomObject), StringComparison.Ordinal)),
            _ => false,
        };

    /// <summary>The values at every depth of a record, each with its path.</summary>
    public static List<(string Path, object? Value)> Flatten(string name, object? record)
    {
        var cells = new List<(string Path, object? Value)>();
        Add(name, record, ancestors: new HashSet<object?>(ReferenceEqualityComparer.Instance), cells);
        return cells;
    }

    private static void Add(string path, object? value, HashSet<object?> ancestors, List<(string, object?)> cells)
    {
        // A record that holds itself is a cell that is no number, where it comes round again.
        object? inner = Objects.Unwrap(value);
        if (!IsRecord(inner) || ancestors.Contains(inner) || ancestors.Count == MostNested)
        {
            cells.Add((path, inner));
            return;
        }

        Session.ThrowIfCancelled();
        ancestors.Add(inner);
        foreach ((string name, object? member) in Members(inner!))
        {
            Add($"{path}.{name}", member, ancestors, cells);
        }

        ancestors.Remove(inner);
    }

    public static IEnumerable<(string Name, object? Value)> Members(object record)
    {
        if (record is not IDictionary dictionary)
        {
            IEnumerable<PSPropertyInfo> properties = ((PSObject)record).Properties;
            return properties.Select(property => (property.Name, ObjectRows.Read(property)));
        }

        // A hashtable's own order changes from one process to the next. Its ordered subclass keeps the user's.
        IEnumerable<object> keys = dictionary.Keys.Cast<object>();
        bool isUnordered = dictionary.GetType() == typeof(Hashtable);
        return (isUnordered ? keys.OrderBy(key => key.ToString(), Names.Comparer) : keys).Select(key =>
            ($"{key}", dictionary[key])
        );
    }
}

using Slpg.Data.Tables;
using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>Puts the columns that -KeepProperty chose into an output row.</summary>
internal static class KeptCells
{
    private const string Prefix = "Input";

    /// <summary>Members that every PowerShell object has, and that no property may be named.</summary>
    public static readonly string[] Reserved = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    /// <summary>The row's own cells, with the kept ones after the first.</summary>
    public static (string, object?)[] Insert((string Name, object? Value)[] own, KeptColumns kept)
    {
        string[] names = Distinguish(kept.Chosen, own.Select(cell => cell.Name));
        return [own[0], .. names.Select((name, k) => (name, Value(kept, k))), .. own[1..]];
    }

    /// <summary>The names of input columns, with a prefix on each that an output row cannot have as it is.</summary>
    public static string[] Distinguish(string[] columns, IEnumerable<string> taken)
    {
        var used = new HashSet<string>(taken.Concat(Reserved), Names.Comparer);
        string[] names = [.. columns];
        for (int k = 0; k < names.Length; k++)
        {
            while (used.Contains(names[k]))
            {
                names[k] = Prefix + names[k];
            }

            used.Add(names[k]);
        }

        return names;
    }

    /// <summary>A piped object's own value has its type, which a cell has lost.</summary>
    private static object? Value(KeptColumns kept, int k)
    {
        object? original = kept.Row?.Record is PSObject record ? Objects.Field(record, kept.Chosen[k]) : null;
        return original ?? kept.Cell(k);
    }
}

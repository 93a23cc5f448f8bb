using Slpg.Data.Tables;
using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>Puts the columns that -KeepProperty chose into an output row.</summary>
internal static class KeptCells
{
    private const string Prefix = "Input";

    /// <summary>Members that every PowerShell object has, and that no property may be named.</summary>
    private static readonly string[] Reserved = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    /// <summary>The row's own cells, with the kept ones after the first.</summary>
    public static (string, object?)[] Insert((string Name, object? Value)[] own, KeptColumns kept)
    {
        var taken = new HashSet<string>(own.Select(cell => cell.Name).Concat(Reserved), Names.Comparer);
        List<(string, object?)> cells = [own[0]];
        for (int k = 0; k < kept.Chosen.Length; k++)
        {
            string name = kept.Chosen[k];
            while (taken.Contains(name))
            {
                name = Prefix + name;
            }

            taken.Add(name);
            cells.Add((name, Value(kept, k)));
        }

        return [.. cells, .. own[1..]];
    }

    /// <summary>A piped object's own value has its type, which a cell has lost.</summary>
    private static object? Value(KeptColumns kept, int k)
    {
        object? original = kept.Row?.Record is PSObject record ? Objects.Field(record, kept.Chosen[k]) : null;
        return original ?? kept.Cell(k);
    }
}

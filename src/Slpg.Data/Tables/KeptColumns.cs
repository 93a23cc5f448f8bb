using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// Input columns that are carried along beside each row's result. The first source says which they are.
/// </summary>
/// <param name="patterns">Their names, or wildcards.</param>
internal sealed class KeptColumns(string[] patterns, Func<string, Predicate<string>> wildcard)
{
    private const int ChoicesShown = 12;

    // Where each is in the present source, or −1 if a later source lacks it.
    private int[] columns = [];

    /// <summary>The setting that named them, for messages.</summary>
    public Setting AskedBy { get; init; } = Setting.KeepProperty;

    /// <summary>Empty until a source has been read.</summary>
    public string[] Chosen { get; private set; } = [];

    /// <summary>The row whose result is being written, or null if its cells cannot be trusted.</summary>
    public RawRow? Row { get; set; }

    public bool Includes(int column) => columns.Contains(column);

    public bool Wants(string name) => patterns.Any(pattern => Names.Matching([name], pattern, wildcard).Length > 0);

    public void Bind(string source, string[] names)
    {
        if (Chosen.Length == 0)
        {
            IEnumerable<int> matches = patterns.SelectMany(pattern => Find(pattern, source, names));
            Chosen = [.. matches.Distinct().Select(column => names[column])];
        }

        Dictionary<string, int> columnOf = Names.Index(names);
        columns = Array.ConvertAll(Chosen, name => columnOf.GetValueOrDefault(name, -1));
    }

    /// <summary>
    /// A cell of <see cref="Row"/> as its source had it, or null if it is blank. Text stays text even if it spells a
    /// number, since an identifier such as 007 is not 7.
    /// </summary>
    public object? Cell(int kept)
    {
        int column = columns[kept];
        if (Row is null || column < 0 || Row[column] == CellKind.Blank)
        {
            return null;
        }

        bool wasText = Row.StoredText(column) is not null || Row.Original is not null;
        return wasText ? Row.Text(column) : Row.Values[column];
    }

    private int[] Find(string pattern, string source, string[] names)
    {
        int[] found = Names.Matching(names, pattern, wildcard);
        if (found.Length == 0)
        {
            throw new SlpgException(
                "ColumnNotFound",
                $"{AskedBy} '{pattern}' matches no column of {source}. "
                    + $"Choose from {Wording.List(names, ChoicesShown)}."
            );
        }

        return found;
    }
}

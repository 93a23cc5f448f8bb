using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// Input columns that are carried along beside each row's result. The first source says which they are.
/// </summary>
/// <param name="patterns">Their names, or wildcards.</param>
internal sealed class KeptColumns(string[] patterns, Func<string, Predicate<string>> wildcard)
{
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
            var options = new ReadOptions { Wildcard = wildcard };
            int[] Find(string pattern) => ColumnChoice.Named(AskedBy, pattern, names, source, options);
            IEnumerable<int> matches = patterns.SelectMany(Find);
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
}

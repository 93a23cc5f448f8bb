using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// The one table that all of a command's sources make. The first source fixes the variables, and the others are matched to them
/// by name. Rows arrive as numbers, with NaN for a gap.
/// </summary>
internal abstract class Table(ReadOptions options) : IGridSink
{
    /// <summary>Rows left out beyond this many are counted but not listed, so that memory stays bounded.</summary>
    protected const int MostListed = 100_000;

    private readonly List<LeftOutItem> columnsLeftOut = [];
    private readonly HashSet<string> columnsListed = new(Names.Comparer);
    private readonly List<LeftOutItem> rowsLeftOut = [];
    private readonly List<string> warnings = [];
    private string firstSource = "";
    private long rowsListed;

    public ReadOptions Options => options;

    /// <summary>Null until a source has been read. Some may turn out to be empty.</summary>
    public string[]? Variables { get; private set; }

    public long RowsLeftOut { get; private set; }

    public LeftOutItem[] LeftOut =>
        [
            .. columnsLeftOut,
            .. rowsLeftOut,
            .. RowsLeftOut > rowsListed
                ? [Item("Row", Invariant($"{RowsLeftOut - rowsListed:N0} more"), "too many to list")]
                : Array.Empty<LeftOutItem>(),
        ];

    /// <summary>Everything that the user should be told, with all that was left out in one short message.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            static string Some(List<LeftOutItem> items, long count, string noun, string quote, int shown) =>
                $"{Wording.Count(count, noun)} ({string.Join("; ", items.Take(shown).Select(item => $"{quote}{item.Name}{quote}: {item.Reason}"))}{(items.Count > shown ? "; ..." : "")})";

            string?[] parts =
            [
                RowsLeftOut > 0 ? Some(rowsLeftOut, RowsLeftOut, "row", "", 1) : null,
                columnsLeftOut.Count > 0 ? Some(columnsLeftOut, columnsLeftOut.Count, "column", "'", 2) : null,
            ];
            string summary = string.Join(" and ", parts.OfType<string>());
            return summary.Length == 0
                ? warnings
                :
                [
                    .. warnings,
                    $"Left out {summary}.{(options.Required is null ? " The result's LeftOut property has the full list." : "")}",
                ];
        }
    }

    /// <summary>
    /// Where a source sends its rows. Without <paramref name="names"/>, the header is among them. A live source is scored
    /// from its first row on, since the next may be a long time coming.
    /// </summary>
    public IRowReceiver Receiver(
        Origin origin,
        IReadOnlyList<string>? names = null,
        bool hasNames = true,
        bool isLive = false
    ) =>
        options.Transpose
            ? new Transposer(this, origin, names, hasNames)
            : new TableReader(this, origin, names)
            {
                HasNames = hasNames,
                SampleRows = isLive && options.Required is not null ? 1 : TableReader.UsualSample,
            };

    /// <summary>The values are in the order of <see cref="Variables"/>, in a buffer that is used again.</summary>
    public abstract void Add(RawRow row, int labelColumn, double[] values);

    /// <summary>Takes a last line that its writer had not finished.</summary>
    public virtual void AddUnfinished(RawRow row) => LeaveOutRows(row.Place, "unfinished");

    /// <summary>
    /// For each of the table's variables, its column in a source, or −1 if it is empty so far and the source lacks it.
    /// <paramref name="hasNumbers"/> says whether a column of the source is known to be numeric.
    /// </summary>
    public int[] Bind(string source, string[] names, int[] columns, Func<int, bool> hasNumbers)
    {
        if (Variables is null)
        {
            (Variables, firstSource) = (Array.ConvertAll(columns, i => names[i]), source);
            Begin(Variables, names);
            return columns;
        }

        var place = columns.ToDictionary(i => names[i], Names.Comparer);
        var known = new HashSet<string>(Variables, Names.Comparer);
        string[] lacking = [.. Variables.Where((name, j) => !place.ContainsKey(name) && HasValues(j))],
            extra = [.. columns.Where(i => !known.Contains(names[i]) && hasNumbers(i)).Select(i => names[i])];
        if (lacking.Length + extra.Length > 0)
        {
            (string[] odd, string with, string without) =
                lacking.Length > 0 ? (lacking, firstSource, source) : (extra, source, firstSource);
            throw new SlpgException(
                "ColumnsDiffer",
                $"{with} has numbers in {Wording.List(odd)}, and {without} does not. Choose the columns that all share with -Property or -ExcludeProperty."
            );
        }

        return Array.ConvertAll(Variables, name => place.GetValueOrDefault(name, -1));
    }

    public void Warn(string message)
    {
        if (!warnings.Contains(message))
        {
            warnings.Add(message);
        }
    }

    public void LeaveOutColumn(string name, string reason)
    {
        if (columnsListed.Add(name))
        {
            columnsLeftOut.Add(Item("Column", name, reason));
        }
    }

    public void LeaveOutRows(string place, string reason, long count = 1)
    {
        RowsLeftOut += count;
        if (rowsLeftOut.Count < MostListed)
        {
            rowsLeftOut.Add(Item("Row", place, reason));
            rowsListed += count;
        }
    }

    protected virtual void Begin(string[] variables, string[] columns) { }

    protected virtual bool HasValues(int variable) => true;

    /// <summary>A row's label, or its number if it has none.</summary>
    protected static string LabelOf(RawRow row, int labelColumn, long number) =>
        labelColumn >= 0 && row.Text(labelColumn) is { Length: > 0 } text ? text : Invariant($"{number}");

    private static LeftOutItem Item(string kind, string name, string reason) =>
        new()
        {
            Kind = kind,
            Name = name,
            Reason = reason,
        };
}

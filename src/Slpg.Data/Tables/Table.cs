using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// The one table that all of a command's sources make. The first source fixes the variables, and the others are
/// matched to them by name. Rows arrive as numbers, with NaN for a gap.
/// </summary>
internal abstract class Table(ReadOptions options) : IGridSink
{
    private readonly LeftOutLog leftOut = new();
    private readonly List<string> warnings = [];
    private string firstSource = "";

    public ReadOptions Options => options;

    /// <summary>Null until a source has been read. Some may turn out to be empty.</summary>
    public string[]? Variables { get; private set; }

    public long RowsLeftOut => leftOut.RowCount;

    public LeftOutItem[] LeftOut => leftOut.ToArray();

    /// <summary>Everything that the user should be told, with all that was left out in one short message.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            string? summary = leftOut.Summary();
            if (summary is null)
            {
                return warnings;
            }

            string whereToLook = IsScoring ? "" : " The result's LeftOut property has the full list.";
            return [.. warnings, summary + whereToLook];
        }
    }

    private bool IsScoring => options.Required is not null;

    /// <inheritdoc/>
    public IRowReceiver Receiver(
        Origin origin,
        IReadOnlyList<string>? names = null,
        bool hasNames = true,
        bool isLive = false
    )
    {
        if (options.Transpose)
        {
            return new Transposer(this, origin, names, hasNames);
        }

        return new TableReader(this, origin, names) { HasNames = hasNames, IsUrgent = isLive && IsScoring };
    }

    /// <summary>Takes an observation.</summary>
    /// <param name="row">Its cells, for its label and its place.</param>
    /// <param name="labelColumn">The column of <paramref name="row"/> that labels it, or −1.</param>
    /// <param name="values">In the order of <see cref="Variables"/>, in a buffer that is used again.</param>
    public abstract void Add(RawRow row, int labelColumn, double[] values);

    /// <inheritdoc/>
    public virtual void AddUnfinished(RawRow row) => LeaveOutRows(row.Place, "unfinished");

    /// <summary>Matches a source's columns to the table's variables.</summary>
    /// <param name="source">What messages call the source.</param>
    /// <param name="names">The names of all its columns.</param>
    /// <param name="columns">Those that would be variables.</param>
    /// <param name="hasNumbers">Whether a column is known to be numeric.</param>
    /// <returns>For each variable its column, or −1 if it is empty so far and the source lacks it.</returns>
    public int[] Bind(string source, string[] names, int[] columns, Func<int, bool> hasNumbers)
    {
        if (Variables is null)
        {
            Variables = Array.ConvertAll(columns, i => names[i]);
            firstSource = source;
            Begin(Variables, names);
            return columns;
        }

        Dictionary<string, int> columnOf = columns.ToDictionary(i => names[i], Names.Comparer);
        string[] lacking = [.. Variables.Where((name, j) => !columnOf.ContainsKey(name) && HasValues(j))];
        if (lacking.Length > 0)
        {
            throw ColumnsDiffer(lacking, with: firstSource, without: source);
        }

        string[] extra = [.. columns.Where(hasNumbers).Select(i => names[i]).Except(Variables, Names.Comparer)];
        if (extra.Length > 0)
        {
            throw ColumnsDiffer(extra, with: source, without: firstSource);
        }

        return Array.ConvertAll(Variables, name => columnOf.GetValueOrDefault(name, -1));
    }

    /// <inheritdoc/>
    public void Warn(string message)
    {
        if (!warnings.Contains(message))
        {
            warnings.Add(message);
        }
    }

    /// <inheritdoc/>
    public void LeaveOutColumn(string name, string reason) => leftOut.AddColumn(name, reason);

    /// <inheritdoc/>
    public void LeaveOutRows(string place, string reason, long count = 1) => leftOut.AddRows(place, reason, count);

    /// <summary>A row's label, or its number if it has none.</summary>
    protected static string LabelOf(RawRow row, int labelColumn, long number)
    {
        string label = labelColumn < 0 ? "" : row.Text(labelColumn);
        return label.Length > 0 ? label : Invariant($"{number}");
    }

    /// <summary>Called once, before the first row, with the variables and all the first source's columns.</summary>
    protected virtual void Begin(string[] variables, string[] columns) { }

    /// <summary>Whether a variable has had a value, so that every later source must have it.</summary>
    protected virtual bool HasValues(int variable) => true;

    private static SlpgException ColumnsDiffer(string[] columns, string with, string without) =>
        new(
            "ColumnsDiffer",
            $"{with} has numbers in {Wording.List(columns)}, and {without} does not. "
                + $"Choose the columns that all share with {Setting.Property} or {Setting.ExcludeProperty}."
        );
}

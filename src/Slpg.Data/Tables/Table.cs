using System.Diagnostics;
using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Recipes;
using Slpg.Data.Sources;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Preparation;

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
    private RowPreparer? preparer;
    private int sourcesBound;
    private bool isDescribing = true;

    /// <summary>How the present source is being read.</summary>
    public ReadOptions Options { get; private set; } = options;

    /// <summary>Where each observation goes on its way to <see cref="Add"/>.</summary>
    public RowPreparer Preparer => preparer ??= new RowPreparer(Add) { LeavesChanges = LeavesChanges };

    /// <summary>The scales and categories of the columns that hold answers in words.</summary>
    public AnswerBook Answers { get; } = new(options);

    public ExcludedRows ExcludedRows { get; } = new(options);

    /// <summary>How the first source was understood, in sentences.</summary>
    public List<string> Reading { get; } = [];

    /// <summary>What was done to the present source before it got here, as when it is a data set.</summary>
    public Recipe AlreadyDone { get; set; } = Recipe.Empty;

    /// <summary>The columns with roles, as the present source has them.</summary>
    public RoleBinding[] Roles { get; set; } = [];

    /// <summary>The named columns of text that the present source has, beginning with the one that labels it.</summary>
    public (string Name, int Column)[] TextColumns { get; set; } = [];

    /// <summary>Whether their cells are wanted, though they are no variables.</summary>
    public bool KeepsText { get; init; }

    /// <summary>
    /// Null until a source has been read. Some may turn out to be empty. The numeric <see cref="Roles"/> come last.
    /// </summary>
    public string[]? Variables { get; private set; }

    /// <summary>
    /// Each variable's unit, such as "MiB" or "%", or null if its cells have had none. All its values are in that unit.
    /// </summary>
    public string?[] Units { get; private set; } = [];

    /// <summary>
    /// The <see cref="ReadOptions.Pivot"/> that gives these variables again, or null if there was none.
    /// </summary>
    public string[]? Pivot { get; set; } = ReadingSteps.UsualPivot(options.Recipe);

    /// <summary>All that has been done to the rows so far, to be stored and done again to new ones.</summary>
    public Recipe Recipe
    {
        get
        {
            var pivot = (Pivot ?? []).Select(column => Recipe.Step(Setting.Pivot.Name, value: column));
            var units = (Variables ?? [])
                .Zip(Units, (variable, unit) => Recipe.Step(Recipe.Unit, variable, unit ?? ""))
                .Where(step => step.Value.Length > 0);
            return new Recipe([.. pivot.Concat(units).Concat(Answers.Steps).Union(Preparer.Recipe.Steps)]);
        }
    }

    /// <summary>Whether every row is kept, so that a source gains nothing by streaming.</summary>
    public virtual bool HoldsRows => false;

    /// <summary>Columns to carry along beside the variables, if there are any.</summary>
    public KeptColumns? Kept { get; init; }

    public long RowsLeftOut => leftOut.RowCount;

    public LeftOutItem[] LeftOut => leftOut.ToArray();

    /// <summary>Everything that the user should be told, with all that was left out in one short message.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            string[] all = [.. warnings, .. Answers.Warnings, .. ExcludedRows.Warnings];
            return leftOut.Summary() is { } summary ? [.. all, summary + AdviceOnLeftOut(leftOut.HasText)] : all;
        }
    }

    /// <summary>Whether the recipe's changes of value are left to whoever takes the rows.</summary>
    protected virtual bool LeavesChanges => false;

    private bool IsScoring => Options.Required is not null;

    /// <summary>Reads a file: as the training file was read, if there was one, or else as it is.</summary>
    public void ReadFile(string path)
    {
        ReadOptions given = Options;

        // A pipe has no length, and cannot be read twice.
        ReadOptions[] ways = ReadingSteps.WaysToOpen(given);
        int attempts = new FileInfo(path) is { Exists: true, Length: > 0 } ? ways.Length : 1;
        try
        {
            for (int attempt = 1; attempt <= attempts; attempt++)
            {
                Options = ways[attempt - 1];
                if (TryRead(path, isLastAttempt: attempt == attempts))
                {
                    return;
                }
            }
        }
        finally
        {
            Options = given;
        }
    }

    /// <inheritdoc/>
    public IRowReceiver Receiver(
        Origin origin,
        IReadOnlyList<string>? names = null,
        bool hasNames = true,
        bool isLive = false
    )
    {
        if (Options.Transpose)
        {
            return new Transposer(this, origin, names, hasNames);
        }

        return new TableReader(this, origin, names) { HasNames = hasNames, IsUrgent = isLive && IsScoring };
    }

    /// <summary>Takes an observation that has been prepared.</summary>
    /// <param name="row">Its cells, for its label and its place.</param>
    /// <param name="labelColumn">The column of <paramref name="row"/> that labels it, or −1.</param>
    /// <param name="values">In the order of <see cref="Variables"/>, in a buffer that is used again.</param>
    public abstract void Add(RawRow row, int labelColumn, double[] values);

    /// <inheritdoc/>
    public void Add(SparseGrid grid) => SparseReader.Read(grid, this);

    /// <summary>Whether these rows may come through <see cref="AddEntries"/>, for which it then makes room.</summary>
    public virtual bool TakesEntries(SparseRows rows) => false;

    /// <summary>
    /// Takes an observation that has been prepared, as its variables that are not zero and their values.
    /// </summary>
    public virtual void AddEntries(RawRow row, int labelColumn, Span<int> variables, Span<double> values) =>
        throw new UnreachableException();

    /// <summary>Refuses at once if these rows are going to need too much memory with their zeros.</summary>
    public virtual void RequireRoomFor(SparseRows rows) { }

    /// <inheritdoc/>
    public virtual void AddUnfinished(RawRow row) => LeaveOutRows(row.Place, "unfinished");

    /// <summary>The layout to read a grid by, given the one that its first rows show.</summary>
    public virtual Layout Settle(Layout found, List<RawRow> sample) => found;

    /// <summary>Matches a source's columns to the table's variables.</summary>
    /// <param name="source">What messages call the source.</param>
    /// <param name="names">The names of all its columns.</param>
    /// <param name="columns">Those that would be variables.</param>
    /// <param name="hasNumbers">Whether a column is known to be numeric.</param>
    /// <returns>For each variable its column, or −1 if it is empty so far and the source lacks it.</returns>
    public int[] Bind(string source, string[] names, int[] columns, Func<int, bool> hasNumbers)
    {
        Kept?.Bind(source, names);
        sourcesBound++;
        if (ChooseVariables(source, names, columns) is { } chosen)
        {
            return BindTo(chosen, names, columns);
        }

        if (Variables is null)
        {
            Variables = Array.ConvertAll(columns, i => names[i]);
            Units = TrainedUnits(Variables);
            firstSource = source;
            Begin(Variables, names);
            return columns;
        }

        Dictionary<string, int> columnOf = columns.ToDictionary(i => names[i], Names.Comparer);
        string[] lacking = [.. Variables.Where((name, j) => !columnOf.ContainsKey(name) && HasValues(j))];
        if (lacking.Length > 0 && Options.Missing != MissingPolicy.Zero)
        {
            throw ColumnsDiffer(lacking, with: firstSource, without: source);
        }

        string[] extra = [.. columns.Where(hasNumbers).Select(i => names[i]).Except(Variables, Names.Comparer)];
        if (extra.Length > 0 && Options.Missing != MissingPolicy.DropColumn)
        {
            throw ColumnsDiffer(extra, with: source, without: firstSource);
        }

        foreach (string name in extra)
        {
            LeaveOutColumn(name, $"not in {firstSource}");
        }

        return Array.ConvertAll(Variables, name => columnOf.GetValueOrDefault(name, -1));
    }

    /// <summary>Whether to go on without a row that has this fault. If so, the table has taken note of it.</summary>
    public bool Forgives(SlpgException fault, RawRow row)
    {
        bool isOfOneRow = fault.Id is "NotANumber" or "NotFinite" or "ExtraCell";
        if (!isOfOneRow || !Options.Policy.SkipsDamagedRows)
        {
            return false;
        }

        LeaveOutRows(row.Place, "damaged");
        if (RowsLeftOut == 1)
        {
            Warn(fault.Message);
        }

        return true;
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
    public void Describe(string sentence)
    {
        Session.Verbose($"{sentence}");
        if (isDescribing)
        {
            Reading.Add(sentence);
        }
    }

    /// <summary>Says that a source's columns have their roles, so that what follows is about another.</summary>
    public void EndDescription() => isDescribing = false;

    /// <inheritdoc/>
    public void LeaveOutColumn(string name, string reason) => leftOut.AddColumn(name, reason);

    /// <inheritdoc/>
    public void LeaveOutRows(string place, string reason, long count = 1) => leftOut.AddRows(place, reason, count);

    /// <summary>A row's label, or its number if it has none.</summary>
    public static string LabelOf(RawRow row, int labelColumn, long number)
    {
        string label = labelColumn < 0 ? "" : row.Text(labelColumn);
        return label.Length > 0 ? label : Invariant($"{number}");
    }

    /// <summary>What follows the summary of all that was left out, with a space in front.</summary>
    /// <param name="hasText">Whether columns of text are among that.</param>
    protected virtual string AdviceOnLeftOut(bool hasText) => "";

    /// <summary>Called once, before the first row, with the variables and all the first source's columns.</summary>
    protected virtual void Begin(string[] variables, string[] columns) { }

    /// <summary>
    /// For a table whose sources need not agree, its variables from this source on. They begin with those so far.
    /// </summary>
    protected virtual string[]? ChooseVariables(string source, string[] names, int[] columns) => null;

    /// <summary>Whether a variable has had a value, so that every later source must have it.</summary>
    protected virtual bool HasValues(int variable) => true;

    /// <summary>False if the file's columns could not be found, and another way of opening it is left to try.</summary>
    private bool TryRead(string path, bool isLastAttempt)
    {
        int boundBefore = sourcesBound;
        int warningsBefore = warnings.Count;
        try
        {
            DataFile.Read(path, this);
            return true;
        }
        catch (SlpgException) when (!isLastAttempt && sourcesBound == boundBefore)
        {
            warnings.RemoveRange(warningsBefore, warnings.Count - warningsBefore);
            return false;
        }
    }

    /// <summary>The units that new rows must be converted to, with null where training had none.</summary>
    private string?[] TrainedUnits(string[] variables)
    {
        Dictionary<string, string> units = (Options.Recipe ?? Recipe.Empty).Units();
        return units.Count == 0 ? new string?[variables.Length] : Array.ConvertAll(variables, units.GetValueOrDefault);
    }

    private int[] BindTo(string[] variables, string[] names, int[] columns)
    {
        Units = [.. Units, .. TrainedUnits(variables[Units.Length..])];
        Variables = variables;
        Dictionary<string, int> columnOf = columns.ToDictionary(i => names[i], Names.Comparer);
        return Array.ConvertAll(variables, name => columnOf.GetValueOrDefault(name, -1));
    }

    private static SlpgException ColumnsDiffer(string[] columns, string with, string without) =>
        new(
            "ColumnsDiffer",
            $"{with} has numbers in {Wording.List(columns)}, and {without} does not. "
                + $"Choose the columns that all share with {Setting.Property} or {Setting.ExcludeProperty}."
        );
}

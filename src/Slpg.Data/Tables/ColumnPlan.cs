using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Recipes;
using Slpg.Data.Times;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// Decides from a sample which columns are variables, which labels the rows, which have roles, and which are text. It
/// watches the later rows too, so that a numeric column is never dropped as text because of how it begins.
/// </summary>
internal sealed class ColumnPlan
{
    private readonly Table table;
    private readonly Layout layout;
    private readonly string[] names;
    private readonly bool[] isText;
    private readonly bool[] hasNumbers;
    private readonly bool[] isNeeded;
    private readonly bool[] hasRole;
    private readonly WatchedColumn[] watched;

    public ColumnPlan(Table table, ReadOptions options, Layout layout, List<RawRow> sample)
    {
        Origin origin = sample[0].Origin;
        this.table = table;
        Options = options;
        this.layout = layout;
        names = CounterPaths.Align(ColumnNames.Unique(layout.Header), Options.Required ?? table.Variables ?? []);
        Faults = new CellFaults(names);
        RequireSplit(origin);

        Action<string>? warnOnce = table.Variables is null ? table.Warn : null;
        int[] wanted = ColumnChoice.Wanted(names, layout.HasHeader, origin.Source, Options, warnOnce);
        var survey = new ColumnSurvey(sample, names.Length);
        isText = survey.IsText;
        hasNumbers = survey.HasNumbers;
        hasRole = new bool[names.Length];
        table.Roles = BindRoles(origin);
        Label = ChooseLabel(origin, wanted, sample);

        int[] variables;
        if (Options.Required is { } required)
        {
            variables = wanted;
            Variables = BindToModel(origin, wanted, required);
            watched = [];
        }
        else
        {
            wanted = Array.FindAll(wanted, column => !hasRole[column]);
            variables = Array.FindAll(wanted, IsVariable);
            IEnumerable<int> numericRoles = table.Roles.Where(role => !role.HoldsWords).Select(role => role.Column);
            Variables = table.Bind(origin.Source, names, [.. variables, .. numericRoles], HasNumbers);
            watched = Watch(wanted);
        }

        IEnumerable<int> texts = watched.Select(column => column.Index).Where(column => isText[column]);
        table.TextColumns =
        [
            .. from column in texts.Prepend(Label).Distinct()
            where column >= 0 && layout.HasHeader && layout.Header[column].Length > 0
            select (names[column], column),
        ];
        isNeeded = FindNeeded(variables, sample);
        Suspicions.WarnOfIndexes(table, sample, names, variables, hasLabel: Label >= 0);
        Suspicions.WarnOfMultipleChoice(table, sample, names, variables);
    }

    /// <summary>The column that labels the rows, or −1.</summary>
    public int Label { get; }

    public string? LabelName => Label < 0 ? null : names[Label];

    /// <summary>For each of the table's variables, its column, or −1 if this source lacks it.</summary>
    public int[] Variables { get; }

    /// <summary>The named columns that are neither the label nor variables, and have no role.</summary>
    public IEnumerable<string> Unused =>
        names.Where((_, i) => i != Label && !hasRole[i] && !IsVariableOfTable(i) && layout.Header[i].Length > 0);

    public CellFaults Faults { get; }

    private ReadOptions Options { get; }

    /// <summary>Whether a column's cells still matter. Reading a property of an object can be slow.</summary>
    public bool Needs(int column) =>
        column == Label || isNeeded[column] || hasRole[column] || IsKept(column) || MayHoldTimeOfDay(column);

    /// <summary>Whether a column has had a number so far, or must hold numbers because a model needs it.</summary>
    public bool HasNumbers(int column) => hasNumbers[column];

    /// <summary>Whether a word in a variable may be a number with a unit, though the sample showed none.</summary>
    public bool MayHaveUnit(int variable) => Options.Required is not null || table.Units[variable] is not null;

    /// <summary>Takes note of a data row, and refuses one that has more cells than there are columns.</summary>
    public void Check(RawRow row)
    {
        row.RequireAtMost(names.Length);
        foreach (WatchedColumn column in watched)
        {
            column.Count(row);
            hasNumbers[column.Index] |= column.IsVariable && column.Numbers > 0;
        }
    }

    /// <summary>Judges the watched columns, with all their rows seen.</summary>
    public void Finish()
    {
        foreach (WatchedColumn column in watched)
        {
            if (column.FirstWord is not null)
            {
                LeaveOutText(column, column.FirstWord);
            }
            else if (column.FirstNumber is not null && !column.IsVariable)
            {
                throw Faults.StrayNumber(column.FirstNumber, column.Index);
            }
        }
    }

    /// <summary>
    /// Weights are numbers, and groups are words. So are the numbers of a column that is named as one of categories, or
    /// that a model has as batches.
    /// </summary>
    private RoleBinding[] BindRoles(Origin origin)
    {
        bool IsNamedSo(RoleBinding role) =>
            role.Role == Setting.GroupBy
            || Options.Required is not null
            || Options.Category.Contains(role.Name, Names.Comparer);
        bool HoldsWords(RoleBinding role) => role.Role != Setting.Weight && (isText[role.Column] || IsNamedSo(role));

        RoleBinding[] roles =
            table.Roles.Length > 0
                ? RoleBinding.Following(table.Roles, names, origin.Source)
                :
                [
                    .. RoleBinding
                        .Find(names, origin.Source, Options)
                        .Select(role => role with { HoldsWords = HoldsWords(role) }),
                ];
        foreach (RoleBinding role in roles)
        {
            hasRole[role.Column] = true;
            hasNumbers[role.Column] |= !role.HoldsWords;
        }

        return roles;
    }

    private bool IsVariableOfTable(int column) => isNeeded[column] && !isText[column];

    private bool IsKept(int column) => table.Kept?.Includes(column) == true;

    private bool MayHoldTimeOfDay(int column) => Options.Policy.LabelIsTime && column == Label + 1;

    private void RequireSplit(Origin origin)
    {
        if (names is [string only] && only.AsSpan().ContainsAny(";\t|"))
        {
            throw new SlpgException(
                "WrongDelimiter",
                $"{origin.Source} has the one column '{only}', so it was split at the wrong character. "
                    + $"Give the file's path without {Setting.Delimiter}, "
                    + $"or give {Operation.ParseCsv} the right {Setting.Delimiter}."
            );
        }
    }

    /// <summary>The column that the user named, or else the row names, or else the first column of text.</summary>
    private int ChooseLabel(Origin origin, int[] wanted, List<RawRow> sample)
    {
        if (Options.Label is not null)
        {
            return ColumnChoice.Named(Setting.Label, Options.Label, names, origin.Source, new())[0];
        }

        int usual = Array.FindIndex(names, name => Names.Comparer.Equals(name, Options.UsualLabel));
        if (usual >= 0)
        {
            return usual;
        }

        if (Options.Policy.LabelIsTime)
        {
            return TimeLabel.Find(names, sample, origin.Source);
        }

        HashSet<int> barred = [.. Options.Required is null ? ColumnChoice.Excluded(names, Options) : wanted];
        barred.UnionWith(table.Roles.Select(role => role.Column));
        if (!barred.Contains(0) && RowNames.AreInFirstColumn(layout, sample))
        {
            return 0;
        }

        if (TimeLabel.FindUnixTimes(names, sample, Options) is >= 0 and int unixTimes && !barred.Contains(unixTimes))
        {
            return unixTimes;
        }

        bool CanLabel(int i) => isText[i] && !barred.Contains(i) && sample.Exists(row => row[i] == CellKind.Text);
        int[] texts = [.. Enumerable.Range(0, names.Length).Where(CanLabel)];
        bool HoldsTimes(int i) => TimeColumn.LooksLikeTime(sample[0].Text(i));
        bool IsConstant(int i) => sample.Count > 1 && sample.TrueForAll(row => row.Text(i) == sample[0].Text(i));

        // The name of the one host that wrote a log tells its rows apart less than their times do.
        if (texts.Length > 1 && IsConstant(texts[0]))
        {
            return texts.FirstOrDefault(HoldsTimes, texts[0]);
        }

        return texts.FirstOrDefault(-1);
    }

    /// <summary>An empty column counts if it has a name, since its numbers may come later.</summary>
    private bool IsVariable(int column) =>
        column != Label && !isText[column] && (hasNumbers[column] || layout.Header[column].Length > 0);

    /// <summary>A model's columns are numeric whatever they hold, and take the model's own spelling.</summary>
    private int[] BindToModel(Origin origin, int[] columns, string[] variables)
    {
        string[] renamed = [.. names];
        for (int j = 0; j < columns.Length; j++)
        {
            // A source may lack some variables. Its columns are then matched by name alone.
            renamed[columns[j]] = columns.Length == variables.Length ? variables[j] : names[columns[j]];
            hasNumbers[columns[j]] = true;
        }

        return table.Bind(origin.Source, renamed, columns, HasNumbers);
    }

    private WatchedColumn[] Watch(int[] wanted)
    {
        int chosenLabel = Options.Label is null ? -1 : Label;
        int[] doubtful = Array.FindAll(wanted, i => (isText[i] || !hasNumbers[i]) && i != chosenLabel);
        HashSet<int> bound = doubtful.Length > 0 ? [.. Variables] : [];
        return Array.ConvertAll(doubtful, i => new WatchedColumn(i, isVariable: bound.Contains(i)));
    }

    private bool[] FindNeeded(int[] variables, List<RawRow> sample)
    {
        bool[] needed = new bool[names.Length];
        foreach (int i in variables)
        {
            needed[i] = true;
        }

        // A column that holds whole objects will not turn into numbers.
        foreach (WatchedColumn column in watched)
        {
            needed[column.Index] |= !sample.Exists(row => row[column.Index] == CellKind.Other);
        }

        return needed;
    }

    private void LeaveOutText(WatchedColumn column, RawRow firstWord)
    {
        int i = column.Index;
        bool wasAskedFor = Options.Property.Contains(names[i], Names.Comparer);
        if (wasAskedFor || column.IsNumeric)
        {
            throw Faults.StrayWord(firstWord, i);
        }

        if (column.Numbers > 0 || Suspicions.IsNumberWithUnit(firstWord.Text(i)))
        {
            string remedy = NotedNumbers.Advice(firstWord.Text(i))
                ?? $"If it should be one, correct that or use {Setting.MissingValue}.";
            table.Warn(
                $"'{names[i]}' holds numbers, but is not a variable because it is mostly text such as "
                    + $"'{firstWord.Text(i)}'. {remedy}"
            );
        }

        if (i != Label)
        {
            string reason = firstWord[i] switch
            {
                CellKind.Boolean => "Boolean",
                CellKind.Text => "text",
                _ => "not numbers",
            };
            table.LeaveOutColumn(names[i], reason);
        }
    }
}

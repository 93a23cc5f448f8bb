using System.Collections;
using System.Data;
using Slpg.Data.Cells;
using Slpg.Data.Pivoting;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Monitoring.Logs;
using Slpg.Preparation;

namespace SlpgPS.Binding;

/// <summary>
/// Turns PowerShell objects into rows. Properties are matched by name, so their order and case do not matter.
/// </summary>
internal sealed class ObjectRows(Table table)
{
    private const int NoColumn = -1;
    private const int RowsBetweenReports = 1024;

    private static readonly Origin Origin = new("the input", "row");
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> columns = new(Names.Comparer);

    /// <summary>The properties that have held a record of their own, whose values are the columns.</summary>
    private readonly HashSet<string> nestedNames = new(Names.Comparer);
    private readonly HashSet<string> required = new(table.Options.Required ?? [], Names.Comparer);
    private readonly RawRow row = new(Origin);
    private IRowReceiver? receiver;
    private bool? areArrays;
    private bool areSampleSets;
    private PreparedRow? prepared;
    private long count;

    private TableReader? Reader => receiver as TableReader;

    /// <summary>Whether the reader has seen enough rows to settle the columns.</summary>
    private bool IsSettled => Reader?.IsSettled == true;

    public void Add(IList values)
    {
        BeginRow(isArray: true);
        if (count == 1)
        {
            names.AddRange(Enumerable.Range(1, values.Count).Select(number => Invariant($"V{number}")));
        }

        if (values.Count != names.Count)
        {
            throw new SlpgException(
                "RaggedRows",
                $"There are {values.Count} values in {row.Place}, but {names.Count} in the first. "
                    + "Give every row the same length, with $null for a gap."
            );
        }

        SetValues(values);
        receiver!.Add(row);
    }

    public void Add(PSObject input)
    {
        BeginRow(isArray: false);
        row.Record = input;
        FollowPreparation(input.BaseObject as PreparedRow);
        if (count == 1)
        {
            areSampleSets = CounterSamples.IsSet(input);
        }

        switch (input.BaseObject)
        {
            case object when areSampleSets:
                SetSampleSet(input);
                break;
            case IDictionary dictionary:
                SetEntries(dictionary);
                break;
            case DataRow record:
                SetFields(record);
                break;
            default:
                SetProperties(input);
                break;
        }

        receiver!.Add(row);
    }

    public void Finish()
    {
        receiver?.Finish();
        table.AlreadyDone = Recipe.Empty;
    }

    public static object? Read(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            // A process that has not exited has no ExitCode, and so on. PowerShell itself shows these as empty.
            return null;
        }
    }

    private void BeginRow(bool isArray)
    {
        areArrays ??= isArray;
        if (areArrays != isArray)
        {
            throw Errors.InvalidInput(
                $"Row {count + 1} of the input mixes arrays with objects. Give rows of one kind."
            );
        }

        receiver ??= table.Receiver(Origin, names, hasNames: !isArray, isLive: true);
        count++;
        row.Reset(count, names.Count);
        if (count % RowsBetweenReports == 0)
        {
            Session.Progress(() => Invariant($"Reading row {count:N0}"));
        }
    }

    /// <summary>The first row says what has been done to all of them.</summary>
    private void FollowPreparation(PreparedRow? next)
    {
        if (count == 1)
        {
            prepared = next;
            table.AlreadyDone = new Recipe(next?.Preparation ?? []);
        }
        else if (next?.Preparation != prepared?.Preparation)
        {
            var recipe = new Recipe(next?.Preparation ?? []);
            if (table.AlreadyDone.FirstConflict(recipe) is { } variable)
            {
                throw new SlpgException(
                    "PreparationDiffers",
                    $"'{variable}' has had {recipe.Describe(variable)} in {row.Place}, but "
                        + $"{table.AlreadyDone.Describe(variable)} in the first. Read all the rows in the same way."
                );
            }
        }
    }

    private void SetValues(IList values)
    {
        row.Widen(values.Count);
        if (values is double[] numbers)
        {
            row.SetNumbers(numbers);
            return;
        }

        for (int i = 0; i < values.Count; i++)
        {
            row.SetValue(i, AsCell(values[i]));
        }
    }

    private void SetEntries(IDictionary dictionary)
    {
        IEnumerable<object> keys = dictionary.Keys.Cast<object>();
        if (dictionary is Hashtable && !IsSettled)
        {
            // A hashtable's own order changes from one process to the next.
            keys = keys.OrderBy(key => key.ToString(), Names.Comparer);
        }

        int position = 0;
        foreach (object key in keys)
        {
            Set(position, key.ToString()!, dictionary[key]);
            position++;
        }
    }

    private void SetFields(DataRow record)
    {
        foreach (DataColumn column in record.Table.Columns)
        {
            Set(column.Ordinal, column.ColumnName, record[column]);
        }
    }

    private void SetProperties(PSObject input)
    {
        int position = 0;
        foreach (PSPropertyInfo property in input.Properties)
        {
            if (areSampleSets && CounterSamples.IsPartOfEverySet(property.Name))
            {
                continue;
            }

            // Reading a property can be slow, as it is for a process, so an unused one is left alone.
            if (!IsUnused(position, property.Name))
            {
                Set(position, property.Name, Read(property));
            }

            position++;
        }
    }

    private bool IsUnused(int likelyColumn, string name)
    {
        int column = IsSettled ? Column(likelyColumn, name) : NoColumn;
        return column != NoColumn && Reader?.Needs(column) == false && !nestedNames.Contains(name);
    }

    /// <summary>The time comes first, so that it labels the row.</summary>
    private void SetSampleSet(PSObject set)
    {
        if (Objects.Field(set, CounterSamples.TimeProperty) is { } time)
        {
            Set(0, CounterSamples.TimeProperty, time);
        }

        foreach (PSObject sample in CounterSamples.SamplesOf(set))
        {
            SetSample(sample);
        }

        if (set.BaseObject is not IDictionary)
        {
            SetProperties(set);
        }
    }

    private void SetSample(PSObject sample) =>
        Set(NoColumn, CounterSamples.PathOf(sample), CounterSamples.ValueOf(sample));

    private void Set(int likelyColumn, string name, object? value)
    {
        if (!NestedRecords.IsRecord(value))
        {
            SetCell(likelyColumn, name, value);
            return;
        }

        nestedNames.Add(name);
        foreach ((string path, object? inner) in NestedRecords.Flatten(name, value))
        {
            SetCell(NoColumn, path, inner);
        }
    }

    private void SetCell(int likelyColumn, string name, object? value)
    {
        if (value is null && nestedNames.Contains(name))
        {
            return;
        }

        int column = Column(likelyColumn, name);
        if (column == NoColumn)
        {
            RefuseLateVariable(name, value);
        }
        else if (value is string { Length: > 0 } word && prepared?.IsText(name) == true)
        {
            row.Set(column, CellKind.Text, word);
        }
        else
        {
            row.SetValue(column, AsCell(value));
        }
    }

    /// <summary>
    /// A time that is local or UTC is an instant, as when ConvertFrom-Json has read one with an offset.
    /// </summary>
    private object? AsCell(object? value) =>
        Objects.Unwrap(value) switch
        {
            DateTime { Kind: not DateTimeKind.Unspecified, Year: > 1 and < 9999 } time when table is LogTable =>
                new DateTimeOffset(time),
            var other => other,
        };

    /// <summary>A late property that holds text would not be a variable anyway. A late number would be lost.</summary>
    private void RefuseLateVariable(string name, object? value)
    {
        RawRow probe = new RawRow(Origin).Reset(count, 1);
        probe.SetValue(0, Objects.Unwrap(value));
        if (probe[0].IsNumber() && table.Options.Required is null && WantedColumns.IsWanted(name, table.Options))
        {
            throw new SlpgException(
                "ColumnsDiffer",
                $"'{name}' first appears in {row.Place}, after the columns were settled. "
                    + "Leave it out with -ExcludeProperty, or give every row the same properties with Select-Object."
            );
        }
    }

    /// <summary>A name's column, or <see cref="NoColumn"/> if it comes too late to get one.</summary>
    /// <param name="likely">Where the name is if this object is laid out like the first, which saves a look-up.</param>
    private int Column(int likely, string name)
    {
        if (likely != NoColumn && likely < names.Count && names[likely] == name)
        {
            return likely;
        }

        if (columns.TryGetValue(name, out int column))
        {
            return column;
        }

        if (IsSettled && (table.Options.Policy.ColumnsComeAndGo || required.Contains(name)))
        {
            // A log's counters come and go, and a row may leave its zeros out. The rows from here on are another
            // source.
            receiver!.Finish();
            receiver = table.Receiver(Origin, names, isLive: true);
        }
        else if (IsSettled)
        {
            return NoColumn;
        }

        columns[name] = names.Count;
        names.Add(name);
        row.Widen(names.Count);
        return names.Count - 1;
    }
}

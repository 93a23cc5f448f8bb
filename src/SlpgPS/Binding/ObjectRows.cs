using System.Collections;
using System.Data;
using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>Turns PowerShell objects into rows. Properties are matched by name, so their order and case do not matter.</summary>
internal sealed class ObjectRows
{
    private static readonly Origin Origin = new("the input", "row");
    private readonly Table table;
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> columns = new(Names.Comparer);
    private readonly RawRow row = new(Origin);
    private IRowReceiver? receiver;
    private bool? areArrays;
    private long count;

    // Counter samples come one value at a time, and a row is open until the time changes.
    private object? openTime;
    private object? firstTime;

    public ObjectRows(Table table) => this.table = table;

    private ColumnRoles? Roles => (receiver as TableReader)?.Roles;

    public void Add(IList values)
    {
        Begin(arrays: true);
        while (count == 1 && names.Count < values.Count)
        {
            names.Add(Invariant($"V{names.Count + 1}"));
        }

        if (values.Count != names.Count)
        {
            throw new SlpgException(
                "RaggedRows",
                $"There are {values.Count} values in {row.Place}, but {names.Count} in the first. Give every row the same length, with $null for a gap."
            );
        }

        row.Widen(values.Count);
        if (values is double[] numbers)
        {
            row.SetNumbers(numbers);
        }
        else
        {
            for (int i = 0; i < values.Count; i++)
            {
                row.SetValue(i, Objects.Unwrap(values[i]));
            }
        }

        receiver!.Add(row);
    }

    public void Add(PSObject input)
    {
        if (
            (count == 0 || openTime is not null)
            && input.Properties["CookedValue"] is not null
            && input.Properties["Path"] is not null
            && input.Properties["Timestamp"]?.Value is { } time
        )
        {
            if (!time.Equals(openTime))
            {
                Close();
                Begin(arrays: false);
                firstTime = !time.Equals(firstTime)
                    ? firstTime ?? time
                    : throw Errors.InvalidInput(
                        "The counter samples are not in order of time. Pipe them through Sort-Object Timestamp."
                    );
                Set(0, "Timestamp", openTime = time);
            }

            SetSample(input);
            return;
        }

        Close();
        Begin(arrays: false);
        switch (input.BaseObject)
        {
            case IDictionary dictionary:
                // A hashtable's own order changes from one process to the next.
                IEnumerable<object> keys = dictionary.Keys.Cast<object>();
                SetAll(
                    (
                        dictionary is Hashtable && Roles is null
                            ? keys.OrderBy(key => key.ToString(), Names.Comparer)
                            : keys
                    ).Select(key => (key.ToString()!, dictionary[key]))
                );
                break;
            case DataRow record:
                SetAll(
                    record
                        .Table.Columns.Cast<DataColumn>()
                        .Select(column => (column.ColumnName, (object?)record[column]))
                );
                break;
            default:
                SetProperties(input);
                break;
        }

        receiver!.Add(row);
    }

    public void Finish()
    {
        Close();
        receiver?.Finish();
    }

    private static object? Read(PSPropertyInfo property)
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

    private void Begin(bool arrays)
    {
        if ((areArrays ??= arrays) != arrays)
        {
            throw Errors.InvalidInput(
                $"Row {count + 1} of the input mixes arrays with objects. Give rows of one kind."
            );
        }

        receiver ??= table.Receiver(Origin, names, hasNames: !arrays, isLive: true);
        row.Reset(++count, names.Count);
        if (count % 1024 == 0)
        {
            Session.Progress(() => Invariant($"Reading row {count:N0}"));
        }
    }

    private void Close()
    {
        if (openTime is not null)
        {
            openTime = null;
            receiver!.Add(row);
        }
    }

    private void SetProperties(PSObject input)
    {
        int position = 0;
        foreach (PSPropertyInfo property in input.Properties)
        {
            if (property.Name == "CounterSamples" && Objects.Unwrap(property.Value) is IEnumerable samples)
            {
                foreach (object sample in samples)
                {
                    SetSample(PSObject.AsPSObject(sample));
                }
            }
            else if (Column(position++, property.Name) is var column && (column < 0 || Roles?.Needs(column) != false))
            {
                Set(column, property.Name, Read(property));
            }
        }
    }

    // A sample whose status is not 0 (valid) or 1 (new) has a value that means nothing.
    private void SetSample(PSObject sample) =>
        Set(
            -1,
            sample.Properties["Path"]?.Value?.ToString()
                ?? throw Errors.Expected(
                    "counter samples with Path and CookedValue",
                    sample,
                    "Pipe the output of Get-Counter."
                ),
            sample.Properties["Status"]?.Value is uint and > 1u or int and (< 0 or > 1)
                ? null
                : sample.Properties["CookedValue"]?.Value
        );

    private void SetAll(IEnumerable<(string Name, object? Value)> cells)
    {
        int position = 0;
        foreach ((string name, object? value) in cells)
        {
            Set(position++, name, value);
        }
    }

    private void Set(int likelyColumn, string name, object? value)
    {
        int column = Column(likelyColumn, name);
        if (column >= 0)
        {
            row.SetValue(column, Objects.Unwrap(value));
            return;
        }

        RawRow probe = new RawRow(Origin).Reset(count, 1);
        probe.SetValue(0, Objects.Unwrap(value));
        if (probe[0].IsNumber() && ColumnChoice.IsWanted(name, table.Options))
        {
            throw new SlpgException(
                "ColumnsDiffer",
                $"'{name}' first appears in {row.Place}, after the columns were settled. Leave it out with -ExcludeProperty, or give every row the same properties with Select-Object."
            );
        }
    }

    /// <summary>A name's column, or −1 if it comes too late to get one.</summary>
    private int Column(int likely, string name)
    {
        if ((uint)likely < (uint)names.Count && names[likely] == name)
        {
            return likely;
        }

        if (columns.TryGetValue(name, out int column))
        {
            return column;
        }

        if (Roles is not null)
        {
            return -1;
        }

        columns[name] = names.Count;
        names.Add(name);
        row.Widen(names.Count);
        return names.Count - 1;
    }
}

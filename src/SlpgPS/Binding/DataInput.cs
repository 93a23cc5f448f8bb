using System.Collections;
using Slpg.Data.Cells;
using Slpg.Data.Sources;
using Slpg.Data.Tables;
using Slpg.Monitoring.Logs;

namespace SlpgPS.Binding;

/// <summary>
/// Sorts whatever a user gives as data into files, whole tables and single rows, and feeds it all to one table.
/// </summary>
internal sealed class DataInput(SessionState state, Table table)
{
    // A log's files wait for each other, to be put in order.
    private readonly List<string> logFiles = [];
    private ObjectRows? rows;
    private MetricReplies? replies;

    // A data set that is the only input can be used without a copy, so it waits until that is known.
    private DataSet? waiting;

    /// <summary>Takes any covariance among the input. Without it, one is an error.</summary>
    public Action<Covariance>? OnCovariance { get; init; }

    public void Add(object? input)
    {
        switch (Objects.Unwrap(input))
        {
            case null:
                break;
            case PSObject bag when rows is not null && !IsOurs(bag):
                // The commonest case by far: one more record after others.
                rows.Add(bag);
                break;
            case string path:
                AddFiles(path, literal: false);
                break;
            case FileSystemInfo file:
                AddFiles(file.FullName, literal: true);
                break;
            case PathInfo resolved:
                AddFiles(resolved.Path, literal: true);
                break;
            case System.Data.DataTable records:
                AddAll(records.Rows);
                break;
            case Matrix matrix:
                AddAll(matrix.ToArray());
                break;
            case double[,] numbers:
                AddNumberGrid(numbers);
                break;
            case Array { Rank: 2 } grid:
                AddGrid(grid);
                break;
            case IList list when IsRow(list):
                Rows().Add(list);
                break;
            case IEnumerable items and not IDictionary:
                AddAll(items);
                break;
            case IConvertible scalar:
                throw Errors.Expected(
                    "a row",
                    scalar,
                    "The pipeline takes a double[,] or a single array apart, so give it to -InputObject instead."
                );
            default:
                AddObject(PSObject.AsPSObject(input));
                break;
        }
    }

    public void AddFiles(string path, bool literal)
    {
        if (LooksLikeData(path))
        {
            throw Errors.InvalidInput(
                "A string is taken as a file's path, but this one looks like a line of data. "
                    + "Give the path, or use ConvertFrom-Csv."
            );
        }

        string full = Paths.Full(state, path);
        string[] files = CellFolder.Is(full) ? [full] : Paths.Existing(state, path, literal);
        FinishObjects(lend: false);
        if (table is LogTable)
        {
            logFiles.AddRange(files);
        }
        else
        {
            Array.ForEach(files, table.ReadFile);
        }
    }

    /// <summary>
    /// Ends the input. With <paramref name="lend"/>, a lone data set that needs no reading is returned instead of being
    /// read.
    /// </summary>
    public DataSet? Finish(bool lend)
    {
        (table as LogTable)?.ReadFiles(logFiles);
        logFiles.Clear();
        return FinishObjects(lend);
    }

    private DataSet? FinishObjects(bool lend)
    {
        rows?.Finish();
        rows = null;
        replies?.Finish();
        replies = null;
        DataSet? data = waiting;
        waiting = null;
        if (data is null)
        {
            return null;
        }

        bool isOnlyInput = table.Variables is null;
        if (lend && isOnlyInput && MemorySources.IsUntouched(data, table.Options))
        {
            return data;
        }

        MemorySources.Read(data, table);
        return null;
    }

    private static bool IsOurs(PSObject bag) =>
        bag.TypeNames[0].StartsWith("Deserialized.Slpg.", StringComparison.Ordinal);

    /// <summary>A list is one row if it holds plain values, and otherwise a collection of rows or of files.</summary>
    private static bool IsRow(IList list) => list is double[] || list.Cast<object?>().Any(IsPlainValue);

    private static bool IsPlainValue(object? item) =>
        Objects.Unwrap(item) switch
        {
            ValueType => true,
            string text => CellText.Classify(text, out _) != CellKind.Text,
            _ => false,
        };

    /// <summary>Whether a string is more likely a line from Get-Content than a path.</summary>
    private bool LooksLikeData(string path)
    {
        if (path.Contains('\n'))
        {
            return true;
        }

        int delimiters = path.Count(c => c is ',' or ';' or '\t');
        return delimiters > 1 && !Paths.IsFile(state, path) && !WildcardPattern.ContainsWildcardCharacters(path);
    }

    private void AddObject(PSObject input)
    {
        if (Objects.As<DataSet>(input) is { } data)
        {
            Finish(lend: false);
            waiting = data;
        }
        else if (Objects.As<Covariance>(input) is { } covariance)
        {
            if (OnCovariance is null)
            {
                throw Errors.Expected("rows of data", input, "A covariance has no rows to score.");
            }

            OnCovariance(covariance);
        }
        else if (input.TypeNames.Any(name => name.EndsWith("Slpg.SolverResult", StringComparison.Ordinal)))
        {
            throw Errors.Expected("data", input, "Give a file or rows. To go on from a result, use -InitialPoint.");
        }
        else if (rows is null && ServiceReplies.Is(input))
        {
            replies ??= new MetricReplies(table, "the reply");
            replies.Add(ServiceReplies.ToJson(input));
        }
        else
        {
            Rows().Add(input);
        }
    }

    private void AddAll(IEnumerable items)
    {
        foreach (object? item in items)
        {
            Session.ThrowIfCancelled();
            Add(item);
        }
    }

    /// <summary>As <see cref="AddGrid"/>, without boxing each number.</summary>
    private void AddNumberGrid(double[,] grid)
    {
        double[] row = new double[grid.GetLength(1)];
        for (int i = 0; i < grid.GetLength(0); i++)
        {
            Session.ThrowIfCancelled();
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = grid[i, j];
            }

            Rows().Add(row);
        }
    }

    private void AddGrid(Array grid)
    {
        IEnumerable<int> columns = Enumerable.Range(0, grid.GetLength(1));
        for (int i = 0; i < grid.GetLength(0); i++)
        {
            Session.ThrowIfCancelled();
            object?[] row = [.. columns.Select(j => grid.GetValue(i, j))];
            Rows().Add(row);
        }
    }

    private ObjectRows Rows()
    {
        if (rows is null)
        {
            Finish(lend: false);
            rows = new ObjectRows(table);
        }

        return rows;
    }
}

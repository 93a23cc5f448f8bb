using System.Collections;
using Slpg.Data.Sources;
using Slpg.Data.Tables;

namespace SlpgPS.Binding;

/// <summary>Sorts whatever a user gives as data into files, whole tables and single rows, and feeds it all to one table.</summary>
internal sealed class DataInput(SessionState state, Table table)
{
    private ObjectRows? rows;

    // A data set that is the only input can be used without a copy, so it waits until that is known.
    private DataSet? waiting;

    public Action<Covariance>? OnCovariance { get; init; }

    public void Add(object? input)
    {
        switch (Objects.Unwrap(input))
        {
            case null:
                break;
            case PSObject bag
                when rows is not null && !bag.TypeNames[0].StartsWith("Deserialized.Slpg.", StringComparison.Ordinal):
                rows.Add(bag);
                break;
            case string path:
                AddFiles(path, literal: false);
                break;
            case FileSystemInfo or PathInfo:
                AddFiles(
                    Objects.Unwrap(input) is FileSystemInfo file ? file.FullName : input!.ToString()!,
                    literal: true
                );
                break;
            case System.Data.DataTable grid:
                AddAll(grid.Rows);
                break;
            case Matrix matrix:
                AddAll(matrix.ToArray());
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
        string[] files =
            path.Contains('\n')
            || (
                path.Count(c => c is ',' or ';' or '\t') > 1
                && !File.Exists(state.Path.GetUnresolvedProviderPathFromPSPath(path))
                && !WildcardPattern.ContainsWildcardCharacters(path)
            )
                ? throw Errors.InvalidInput(
                    "A string is taken as a file's path, but this one looks like a line of data. Give the path, or use ConvertFrom-Csv."
                )
                : Paths.Existing(state, path, literal);
        Finish(lend: false);
        Array.ForEach(files, file => DataFile.Read(file, table));
    }

    /// <summary>Ends the input. With <paramref name="lend"/>, a lone data set that needs no reading is returned instead of being read.</summary>
    public DataSet? Finish(bool lend)
    {
        rows?.Finish();
        (DataSet? data, waiting, rows) = (waiting, null, null);
        if (data is null || (lend && table.Variables is null && MemorySources.IsUntouched(data, table.Options)))
        {
            return data;
        }

        MemorySources.Read(data, table);
        return null;
    }

    /// <summary>A list is one row if it holds plain values, and otherwise a collection of rows or of files.</summary>
    private static bool IsRow(IList list)
    {
        static bool IsValue(object? item) =>
            item is ValueType
            || (item is string text && Slpg.Data.Cells.CellText.Classify(text, out _) != Slpg.Data.Cells.CellKind.Text);
        return list is double[] || list.Cast<object?>().Any(item => IsValue(Objects.Unwrap(item)));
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
            (OnCovariance ?? throw Errors.Expected("rows of data", input, "A covariance has no rows to score."))(
                covariance
            );
        }
        else if (input.TypeNames.Any(name => name.EndsWith("Slpg.SolverResult", StringComparison.Ordinal)))
        {
            throw Errors.Expected("data", input, "Give a file or rows. To go on from a result, use -InitialPoint.");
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

    private void AddGrid(Array grid)
    {
        double[] numbers = new double[grid.GetLength(1)];
        for (int i = 0; i < grid.GetLength(0); i++)
        {
            Session.ThrowIfCancelled();
            for (int j = 0; grid is double[,] typed && j < numbers.Length; j++)
            {
                numbers[j] = typed[i, j];
            }

            Rows()
                .Add(
                    grid is double[,]
                        ? numbers
                        : Enumerable.Range(0, numbers.Length).Select(j => grid.GetValue(i, j)).ToArray()
                );
        }
    }

    private ObjectRows Rows()
    {
        if (rows is null)
        {
            Finish(lend: false);
        }

        return rows ??= new ObjectRows(table);
    }
}

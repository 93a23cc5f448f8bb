using Parquet;
using Parquet.Schema;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Reads a Parquet file, one row group at a time.</summary>
internal sealed class ParquetTable(Stream file, string source, IGridSink sink)
{
    private const int RowsBetweenChecks = 256;
    private const string Rewrite =
        "Write it again with Snappy, Zstandard or gzip compression and the default encodings";

    private readonly HashSet<ParquetColumn> undecodable = [];

    /// <summary>Where the file's FLOAT16 columns are in its schema.</summary>
    private HashSet<int> halfElements = [];

    public static void Read(Input input, IGridSink sink) =>
        new ParquetTable(input.Seekable(), input.Source, sink).Read();

    /// <summary>The library is asynchronous only, and must not wait on the caller's own thread.</summary>
    private static T Wait<T>(Func<Task<T>> read) =>
        Task.Run(read).WaitAsync(Session.Current.Cancellation).GetAwaiter().GetResult();

    /// <summary>The library throws many kinds of exception, both for damage and for what it does not support.</summary>
    private static bool IsLibraryFault(Exception cause) =>
        cause is not (SlpgException or OperationCanceledException or OutOfMemoryException);

    /// <summary>The format allows a key to repeat, on which the library's own dictionary throws.</summary>
    private static Dictionary<string, string> CustomMetadata(ParquetReader reader) =>
        (reader.Metadata?.KeyValueMetadata ?? [])
            .DistinctBy(entry => entry.Key ?? "")
            .ToDictionary(entry => entry.Key ?? "", entry => entry.Value ?? "");

    private void Read()
    {
        ParquetReader reader = Open();
        List<ParquetColumn> columns = Columns(reader);
        var origin = new Origin(source, "row");
        IRowReceiver receiver = sink.Receiver(origin, [.. columns.Select(column => column.Name)]);
        var row = new RawRow(origin);
        for (int groupIndex = 0; groupIndex < reader.RowGroupCount; groupIndex++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(groupIndex);
            CellReader[] cells = Decode(group, groupIndex, columns, isFirst: row.Number == 0);
            for (int index = 0; index < group.RowCount; index++)
            {
                row.Reset(row.Number + 1, cells.Length);
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column](row, column, index);
                }

                receiver.Add(row);
                if (index % RowsBetweenChecks == 0)
                {
                    Session.Progress(() => $"Reading {source}", (double)row.Number / reader.Metadata!.NumRows);
                }
            }
        }

        receiver.Finish();
    }

    private ParquetReader Open()
    {
        try
        {
            var footer = new ParquetFooter(file);
            halfElements = footer.HalfPrecisionElements;
            ParquetReader reader = Wait(() => ParquetReader.CreateAsync(footer.Amended(), leaveStreamOpen: true));

            // The schema is decoded when it is first asked for, and that can fail too.
            _ = reader.Schema;
            if (HadoopLz4.IsUsed(file, reader.Metadata!))
            {
                throw new SlpgException(
                    "UnreadableFile",
                    $"{source} is Parquet compressed with Hadoop's LZ4 framing, which cannot be read. {Rewrite}."
                );
            }

            return reader;
        }
        catch (Exception cause) when (cause is NotSupportedException or NotImplementedException)
        {
            throw new SlpgException(
                "UnreadableFile",
                $"{source} uses a part of Parquet that cannot be read ({cause.Message.TrimEnd('.')}). "
                    + "Write it again with only columns of numbers, text and times, or as CSV.",
                cause
            );
        }
        catch (Exception cause) when (IsLibraryFault(cause))
        {
            throw DataFile.Unreadable(source, "Parquet file", cause);
        }
    }

    /// <summary>The columns, with pandas' index in front, where it labels the rows.</summary>
    private List<ParquetColumn> Columns(ParquetReader reader)
    {
        HashSet<string> listed = PandasIndex.Listed(CustomMetadata(reader));
        HashSet<object?> halves = [.. halfElements.Select(element => reader.Metadata!.Schema[element])];
        var index = new List<ParquetColumn>();
        var others = new List<ParquetColumn>();
        foreach (Field field in reader.Schema.Fields)
        {
            var column = new ParquetColumn(field) { IsHalfPrecision = halves.Contains(field.SchemaElement) };
            bool mayLabel = !WantedColumns.IsDemanded(column.Name, sink.Options);
            bool isIndex = mayLabel && (listed.Contains(column.Name) || PandasIndex.IsUnnamed(column.Name));
            column.IsLabel = isIndex || (mayLabel && column.IsTimeOfDay);
            (isIndex ? index : others).Add(column);
        }

        // Row numbers that are left from a filter say less about a row than its own text or time does.
        bool hasOwnLabel = others.Exists(column => column.IsTextOrTime);
        bool IsLeftover(ParquetColumn column) =>
            PandasIndex.IsUnnamed(column.Name) && column.IsNumeric && column.Name != sink.Options.Label;
        return hasOwnLabel ? [.. index.Where(column => !IsLeftover(column)), .. others] : [.. index, .. others];
    }

    private CellReader[] Decode(ParquetRowGroupReader group, int groupIndex, List<ParquetColumn> columns, bool isFirst)
    {
        // A decoded value takes two doubles' room, with its flag for a gap.
        double doubles =
            (2.0 * group.RowCount * columns.Count) + ((double)group.RowGroup.TotalByteSize / sizeof(double));
        MemoryBudget.Require(
            doubles,
            $"Row group {groupIndex + 1} of {source}",
            "Write the file with smaller row groups."
        );

        CellReader[] cells = group.RowCount == 0 ? [] : [.. columns.Select(column => Decode(group, column, isFirst))];
        bool hasNoNumbers =
            undecodable.Any(column => column.IsNumeric) && !columns.Except(undecodable).Any(column => column.IsNumeric);
        if (hasNoNumbers)
        {
            string codec = $"{group.RowGroup.Columns[0].MetaData?.Codec}";
            throw new SlpgException(
                "UnreadableFile",
                $"No numeric column of the Parquet file {source} can be decoded (its compression is {codec}). "
                    + $"{Rewrite}, or copy it again."
            );
        }

        return cells;
    }

    private CellReader Decode(ParquetRowGroupReader group, ParquetColumn column, bool isFirst)
    {
        try
        {
            if (!undecodable.Contains(column))
            {
                return Wait(() => column.Decode(group));
            }
        }
        catch (Exception cause) when (IsLibraryFault(cause))
        {
            LeaveOut(column, isFirst, cause);
        }

        return ParquetColumn.Unusable("a value that cannot be decoded");
    }

    private void LeaveOut(ParquetColumn column, bool isFirstGroup, Exception cause)
    {
        undecodable.Add(column);
        if (!WantedColumns.IsWanted(column.Name, sink.Options))
        {
            return;
        }

        // Once a variable's numbers have gone into the table, they cannot be taken out again.
        bool isInUse = !isFirstGroup && column.IsNumeric && !column.IsLabel;
        if (isInUse || WantedColumns.IsDemanded(column.Name, sink.Options))
        {
            throw new SlpgException(
                "UnreadableFile",
                $"Column '{column.Name}' of the Parquet file {source} cannot be decoded in every row. "
                    + $"{Rewrite}, or leave the column out with {Setting.ExcludeProperty}.",
                cause
            );
        }

        sink.LeaveOutColumn(column.Name, "its Parquet encoding or values cannot be decoded");
    }
}

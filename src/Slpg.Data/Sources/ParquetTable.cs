using System.Reflection;
using Parquet;
using Parquet.Schema;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Reads a Parquet file, one row group at a time.</summary>
internal static class ParquetTable
{
    private delegate void CellReader(RawRow row, int column, int index);

    public static void Read(Input input, IGridSink table)
    {
        Stream file = input.Seekable();
        string source = input.Source;
        ParquetReader reader = Wait(source, () => ParquetReader.CreateAsync(file, leaveStreamOpen: true));
        IReadOnlyList<Field> fields = reader.Schema.Fields;
        var origin = new Origin(source, "row");
        IRowReceiver receiver = table.Receiver(origin, [.. fields.Select(field => field.Name)]);
        var row = new RawRow(origin);
        long number = 0;
        for (int g = 0; g < reader.RowGroupCount; g++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(g);
            MemoryBudget.Require(
                (2.0 * group.RowCount * fields.Count) + (group.RowGroup.TotalByteSize / 8.0),
                $"Row group {g + 1} of {source}",
                "Write the file with smaller row groups."
            );
            CellReader[] columns = [.. fields.Select(field => Wait(source, () => Column(group, field)))];
            for (int index = 0; index < group.RowCount; index++)
            {
                row.Reset(++number, columns.Length);
                for (int i = 0; i < columns.Length; i++)
                {
                    columns[i](row, i, index);
                }

                receiver.Add(row);
                if (index % 256 == 0)
                {
                    Session.Progress(() => $"Reading {source}", (double)row.Number / reader.Metadata!.NumRows);
                }
            }
        }

        receiver.Finish();
    }

    private static async Task<CellReader> Column(ParquetRowGroupReader group, Field field)
    {
        if (field is DataField { IsArray: false } data)
        {
            if (data.ClrType == typeof(string) || data.ClrType == typeof(ReadOnlyMemory<char>))
            {
                string?[] texts = new string?[group.RowCount];
                await group.ReadAsync(data, texts.AsMemory()).ConfigureAwait(false);
                return (row, column, index) => row.SetValue(column, texts[index]);
            }

            if (data.ClrType.IsValueType && !data.ClrType.IsGenericType)
            {
                MethodInfo typed = typeof(ParquetTable)
                    .GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!
                    .MakeGenericMethod(data.ClrType);
                return await ((Task<CellReader>)typed.Invoke(null, [group, data])!).ConfigureAwait(false);
            }
        }

        return (row, column, _) => row.Set(column, CellKind.Other, "nested or binary");
    }

    private static async Task<CellReader> Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync(field, optional.AsMemory()).ConfigureAwait(false);
            return (row, column, index) => row.SetValue(column, optional[index]);
        }

        var values = new T[group.RowCount];
        await group.ReadAsync(field, values.AsMemory()).ConfigureAwait(false);
        return (row, column, index) => row.SetValue(column, values[index]);
    }

    // The library is asynchronous only, and throws many kinds of exception on a damaged file.
    private static T Wait<T>(string source, Func<Task<T>> read)
    {
        try
        {
            return Task.Run(read).GetAwaiter().GetResult();
        }
        catch (Exception cause)
        {
            throw DataFile.Unreadable(source, "Parquet file", cause);
        }
    }
}

using System.Buffers.Binary;
using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Schema;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Stores the value at an index of a decoded row group in a cell.</summary>
internal delegate void CellReader(RawRow row, int column, int index);

/// <summary>Decodes one column of a Parquet file, a row group at a time.</summary>
internal sealed class ParquetColumn(Field field)
{
    public string Name => field.Name;

    public bool IsHalfPrecision { get; init; }

    /// <summary>Whether its values name the rows, even if they are numbers.</summary>
    public bool IsLabel { get; set; }

    public bool IsTimeOfDay => field is TimeDataField;

    public bool IsTextOrTime => IsText || IsTimeOfDay || ValueType == typeof(DateTime);

    public bool IsNumeric => IsHalfPrecision || (IsPlainValue && !IsTextOrTime && ValueType != typeof(bool));

    private Type? ValueType => field is DataField { IsArray: false } data ? data.ClrType : null;

    private bool IsText => ValueType == typeof(string) || ValueType == typeof(ReadOnlyMemory<char>);

    private bool IsPlainValue => ValueType is { IsValueType: true, IsGenericType: false };

    /// <summary>Fills a column with cells that are neither numbers nor labels.</summary>
    public static CellReader Unusable(string why) => (row, column, _) => row.Set(column, CellKind.Other, why);

    public async Task<CellReader> Decode(ParquetRowGroupReader group)
    {
        if (IsText)
        {
            string?[] texts = new string?[group.RowCount];
            await group.ReadAsync((DataField)field, texts.AsMemory()).ConfigureAwait(false);
            return (row, column, index) => SetText(row, column, texts[index]);
        }

        if (IsHalfPrecision)
        {
            byte[]?[] pairs = new byte[]?[group.RowCount];
            await group.ReadAsync((DataField)field, pairs.AsMemory()).ConfigureAwait(false);
            Half?[] halves = Array.ConvertAll(pairs, ToHalf);
            return (row, column, index) => row.SetValue(column, halves[index]);
        }

        if (!IsPlainValue)
        {
            return Unusable("nested or binary");
        }

        // The library's reader is generic in the column's type, which is known only now.
        MethodInfo decode = typeof(ParquetColumn)
            .GetMethod(nameof(DecodeValues), BindingFlags.NonPublic | BindingFlags.Instance)!
            .MakeGenericMethod(ValueType!);
        return await ((Task<CellReader>)decode.Invoke(this, [group])!).ConfigureAwait(false);
    }

    private static Half? ToHalf(byte[]? pair) => pair is null ? null : BinaryPrimitives.ReadHalfLittleEndian(pair);

    private async Task<CellReader> DecodeValues<T>(ParquetRowGroupReader group)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync((DataField)field, optional.AsMemory()).ConfigureAwait(false);
            return (row, column, index) => SetValue(row, column, optional[index]);
        }

        var values = new T[group.RowCount];
        await group.ReadAsync((DataField)field, values.AsMemory()).ConfigureAwait(false);
        return (row, column, index) => SetValue(row, column, values[index]);
    }

    private void SetText(RawRow row, int column, string? text)
    {
        if (text?.Length > ReadLimits.CellLength)
        {
            row.Set(column, CellKind.Other, "long text");
        }
        else
        {
            SetValue(row, column, text);
        }
    }

    private void SetValue(RawRow row, int column, object? value)
    {
        if (!IsLabel || value is null)
        {
            row.SetValue(column, value);
        }
        else if (field is TimeDataField time)
        {
            row.SetValue(column, TimeOfDay(Convert.ToInt64(value, CultureInfo.InvariantCulture), time.Precision));
        }
        else if (value is DateTime)
        {
            row.SetValue(column, value);
        }
        else
        {
            row.Set(column, CellKind.Text, Convert.ToString(value, CultureInfo.InvariantCulture));
        }
    }

    /// <summary>The end of the day, 24:00, which some databases allow, becomes 00:00.</summary>
    private static TimeOnly TimeOfDay(long count, TimeUnitPrecision unit)
    {
        long ticks = unit switch
        {
            TimeUnitPrecision.Millis => count * TimeSpan.TicksPerMillisecond,
            TimeUnitPrecision.Micros => count * TimeSpan.TicksPerMicrosecond,
            _ => count / TimeSpan.NanosecondsPerTick,
        };
        return TimeOnly.MinValue.Add(new TimeSpan(ticks));
    }
}

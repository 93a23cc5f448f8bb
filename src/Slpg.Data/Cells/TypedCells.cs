using System.Data.SqlTypes;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Slpg.Data.Cells;

/// <summary>Turns .NET values into cells. Dates and times become ISO text, which is fit to label a row.</summary>
internal static class TypedCells
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Set(RawRow row, int column, object? value)
    {
        switch (value)
        {
            case double number:
                row.SetNumber(column, number);
                break;
            case string text:
                row.SetText(column, text);
                break;
            case null or DBNull or INullable { IsNull: true }:
                break;
            case int or long or float or decimal or short or byte or uint or ulong or ushort or sbyte:
                row.SetNumber(column, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            default:
                SetUncommon(row, column, value);
                break;
        }
    }

    private static void SetUncommon(RawRow row, int column, object value)
    {
        switch (value)
        {
            case BigInteger big:
                row.SetNumber(column, (double)big);
                break;
            case Half half:
                row.SetNumber(column, (double)half);
                break;
            case bool flag:
                row.Set(column, CellKind.Boolean, flag ? "True" : "False");
                break;
            default:
                string? label = AsLabel(value);
                row.Set(column, label is null ? CellKind.Other : CellKind.Text, label ?? value.GetType().Name);
                break;
        }
    }

    private static string? AsLabel(object value) =>
        value switch
        {
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFzzz", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            TimeSpan or Enum or Guid or char or Version or Uri => value.ToString(),
            _ => null,
        };
}

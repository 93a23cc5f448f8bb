using System.Runtime.CompilerServices;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Stores the bytes of a text file's cell, and makes a string only if they are no plain number.</summary>
internal static class TextCells
{
    private const int MostBytesPerCharacter = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(RawRow row, int column, ReadOnlySpan<byte> cell)
    {
        CellKind kind = PlainNumber.Parse(cell, out row.Values[column]);
        row.Kinds[column] = kind;
        if (kind == CellKind.Blank && !cell.IsEmpty)
        {
            SetText(row, column, cell);
        }
    }

    private static void SetText(RawRow row, int column, ReadOnlySpan<byte> cell)
    {
        if (cell.Length > MostBytesPerCharacter * ReadLimits.CellLength)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"Cell {column + 1} in {row.Place} has {cell.Length:N0} bytes, ")
                    + Invariant($"and the limit is {ReadLimits.CellLength:N0} characters. ")
                    + $"Look for a quote that is never closed, or a wrong {Setting.Delimiter}."
            );
        }

        row.SetText(column, TextEncoding.Decode(cell));
    }
}

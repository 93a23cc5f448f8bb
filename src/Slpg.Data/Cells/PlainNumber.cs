using System.Numerics;
using System.Runtime.CompilerServices;

namespace Slpg.Data.Cells;

/// <summary>
/// The common case, such as -12.345, parsed and classified in one scan. Up to 15 digits and a power of ten are both exact
/// doubles, so one division rounds correctly (Clinger). The benchmark measures it against double.TryParse.
/// </summary>
internal static class PlainNumber
{
    private static readonly double[] Powers =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    /// <summary>Blank if the text is not such a number. <typeparamref name="T"/> is byte or char.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellKind Parse<T>(ReadOnlySpan<T> text, out double value)
        where T : unmanaged, IBinaryInteger<T>
    {
        value = 0;
        if (text.IsEmpty)
        {
            return CellKind.Blank;
        }

        int start = int.CreateTruncating(text[0]) == '-' ? 1 : 0,
            at = start,
            mark = 0;
        long digits = 0;
        for (uint digit; (uint)at < (uint)text.Length && (digit = uint.CreateTruncating(text[at]) - '0') <= 9; at++)
        {
            digits = (10 * digits) + digit;
        }

        int whole = at - start,
            decimals = 0;
        if ((uint)at < (uint)text.Length)
        {
            mark = int.CreateTruncating(text[at++]);
            for (
                uint digit;
                (uint)at < (uint)text.Length && (digit = uint.CreateTruncating(text[at]) - '0') <= 9;
                at++, decimals++
            )
            {
                digits = (10 * digits) + digit;
            }

            if (at < text.Length || decimals == 0 || (mark != '.' && mark != ','))
            {
                return CellKind.Blank;
            }
        }

        if (whole == 0)
        {
            return CellKind.Blank;
        }

        value = whole + decimals <= 15 ? (1 - (2 * start)) * digits / Powers[decimals] : Long(text, mark);
        bool maybeGrouped = decimals == 3 & whole <= 3 & int.CreateTruncating(text[start]) != '0';
        return double.IsNaN(value) ? CellKind.Blank
            : mark == 0 ? CellKind.Number
            : (mark == '.' ? CellKind.Point : CellKind.Comma) + (byte)(maybeGrouped ? 2 : 0);
    }

    /// <summary>More digits than that need the framework's parser. NaN leaves the text to the general one.</summary>
    private static double Long<T>(ReadOnlySpan<T> text, int mark)
        where T : unmanaged
    {
        return
            typeof(T) == typeof(byte)
            && mark != ','
            && text.Length < 100
            && System.Buffers.Text.Utf8Parser.TryParse(
                System.Runtime.InteropServices.MemoryMarshal.AsBytes(text),
                out double value,
                out _
            )
            ? value
            : double.NaN;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using csFastFloat;

namespace Slpg.Data.Cells;

/// <summary>
/// The common case, such as -12.345, parsed and classified in one scan. Up to 15 digits and a power of ten are both
/// exact doubles, so one division rounds correctly (Clinger, 1990). That is over twice as fast as csFastFloat, which
/// in turn is twice as fast as the framework on longer numbers, and so reads those.
/// </summary>
internal static class PlainNumber
{
    /// <summary>Every integer of this many digits is below 2⁵³, and so is a double.</summary>
    private const int ExactDigits = 15;

    /// <summary>Text shorter than this cannot overflow a double, which the general parser checks for.</summary>
    private const int LongestText = 100;

    // csharpier-ignore
    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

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

        int signLength = int.CreateTruncating(text[0]) == '-' ? 1 : 0;
        long digits = 0;
        int markAt = AppendDigits(text, signLength, ref digits);
        int wholeLength = markAt - signLength;
        if (wholeLength == 0)
        {
            return CellKind.Blank;
        }

        CellKind kind = CellKind.Number;
        int decimals = 0;
        if ((uint)markAt < (uint)text.Length)
        {
            int mark = int.CreateTruncating(text[markAt]);
            int end = AppendDigits(text, markAt + 1, ref digits);
            decimals = end - markAt - 1;
            if (end < text.Length || decimals == 0 || (mark != '.' && mark != ','))
            {
                return CellKind.Blank;
            }

            kind = KindOf(mark, wholeLength, decimals, int.CreateTruncating(text[signLength]));
        }

        if (wholeLength + decimals > ExactDigits)
        {
            value = ParseLong(text, kind);
            return double.IsNaN(value) ? CellKind.Blank : kind;
        }

        // Signs come in no order, so arithmetic beats a branch here.
        int sign = 1 - (2 * signLength);
        value = sign * digits / PowersOfTen[decimals];
        return kind;
    }

    /// <summary>Appends the digits from a position on to a number, and returns where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits<T>(ReadOnlySpan<T> text, int at, ref long digits)
        where T : unmanaged, IBinaryInteger<T>
    {
        while ((uint)at < (uint)text.Length)
        {
            uint digit = uint.CreateTruncating(text[at]) - '0';
            if (digit > 9)
            {
                break;
            }

            digits = (10 * digits) + digit;
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CellKind KindOf(int mark, int wholeLength, int decimals, int firstDigit)
    {
        // Without branches, which a column of values on both sides of 1 would mispredict.
        const int ToAmbiguous = CellKind.MaybePoint - CellKind.Point;
        bool mayBeGrouped =
            decimals == GroupedNumber.GroupLength & wholeLength <= GroupedNumber.GroupLength & firstDigit != '0';
        CellKind certain = mark == '.' ? CellKind.Point : CellKind.Comma;
        return certain + (byte)(ToAmbiguous * (mayBeGrouped ? 1 : 0));
    }

    /// <summary>
    /// NaN leaves the text to the general parser. Not inlined, so that the library loads on first use.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ParseLong<T>(ReadOnlySpan<T> text, CellKind kind)
        where T : unmanaged
    {
        if (text.Length >= LongestText)
        {
            return double.NaN;
        }

        char mark = kind == CellKind.Comma ? ',' : '.';
        return typeof(T) == typeof(byte)
            ? FastDoubleParser.ParseDouble(MemoryMarshal.AsBytes(text), decimal_separator: (byte)mark)
            : FastDoubleParser.ParseDouble(MemoryMarshal.Cast<T, char>(text), decimal_separator: mark);
    }
}

using System.Runtime.CompilerServices;

namespace Slpg.Data.Cells;

/// <summary>The three groups of <see cref="CellKind"/>, whose members are declared next to each other.</summary>
internal static class CellKinds
{
    public static bool IsGap(this CellKind kind) => kind <= CellKind.Missing;

    public static bool IsNumber(this CellKind kind) => kind is >= CellKind.Number and <= CellKind.Infinite;

    public static bool IsWord(this CellKind kind) => kind >= CellKind.Text;

    /// <summary>The decimal mark that a number has if its value is taken as it stands.</summary>
    public static DecimalMark Mark(this CellKind kind) =>
        kind switch
        {
            CellKind.Point or CellKind.MaybePoint => DecimalMark.Point,
            CellKind.Comma or CellKind.MaybeComma => DecimalMark.Comma,
            _ => DecimalMark.Unknown,
        };

    /// <summary>Whether a number's mark may also be a thousands mark.</summary>
    public static bool IsAmbiguous(this CellKind kind) => kind is CellKind.MaybePoint or CellKind.MaybeComma;

    /// <summary>Whether a cell is a number whose value is right as it stands, in a column with this mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StandsUnder(this CellKind kind, DecimalMark mark)
    {
        // Every cell comes through here, and a column's kinds alternate at random, so these do not short-circuit.
        bool hasPoint = kind == CellKind.Point | kind == CellKind.MaybePoint;
        bool hasComma = kind == CellKind.Comma | kind == CellKind.MaybeComma;
        return kind == CellKind.Number
            | (hasPoint & mark == DecimalMark.Point)
            | (hasComma & mark == DecimalMark.Comma);
    }
}

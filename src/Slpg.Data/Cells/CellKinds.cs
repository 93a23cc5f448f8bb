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
    public static bool StandsUnder(this CellKind kind, DecimalMark mark) =>
        kind == CellKind.Number | MarkOfKind[(int)kind] == mark;

    /// <summary>
    /// For each kind, the one mark under which it stands, or Mixed, which no column has, if there is none. Cells are
    /// looked up here, since a column's kinds alternate at random and a branch on them would be mispredicted.
    /// </summary>
    private static ReadOnlySpan<DecimalMark> MarkOfKind =>
        [
            DecimalMark.Mixed, // Blank
            DecimalMark.Mixed, // Missing
            DecimalMark.Mixed, // Number
            DecimalMark.Point,
            DecimalMark.Comma,
            DecimalMark.Point, // MaybePoint
            DecimalMark.Comma, // MaybeComma
            DecimalMark.Mixed, // Infinite
            DecimalMark.Mixed, // Text
            DecimalMark.Mixed, // Boolean
            DecimalMark.Mixed, // Other
        ];
}

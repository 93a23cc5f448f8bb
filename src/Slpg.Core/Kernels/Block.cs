namespace Slpg.Kernels;

/// <summary>Consecutive panels of a <see cref="Tall"/> matrix, from Start up to but not including End.</summary>
internal readonly record struct Block(int Start, int End)
{
    public int Panels => End - Start;

    /// <summary>The number of rows, padding included.</summary>
    public int Rows => Panels * Tall.PanelRows;

    /// <summary>One of <paramref name="count"/> pieces that are as nearly equal as whole panels allow.</summary>
    public Block Piece(int index, int count)
    {
        int start = Start + (int)((long)Panels * index / count);
        int end = Start + (int)((long)Panels * (index + 1) / count);
        return new Block(start, end);
    }
}

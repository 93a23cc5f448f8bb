using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Monitoring.State;

/// <summary>
/// Rows of a number for each counter, kept as the upper halves of floats. That is good to one part in 256, and halves
/// the state that an hourly run must read and write. Two rows share each word, and all begin as NaN.
/// </summary>
internal sealed class CoarseRows
{
    /// <summary>A number that is read back is within this share of the one that was set.</summary>
    public const float Precision = 1f / 256;

    private const int HalfBits = 16;
    private const uint UpperHalf = 0xFFFF0000;
    private const uint HalfOfLastPlace = 0x8000;

    private readonly int vectors;
    private readonly uint[] words;

    public CoarseRows(int counters, int rows)
    {
        vectors = Lanes.Width(counters) / Vector<float>.Count;
        words = GC.AllocateUninitializedArray<uint>(checked((rows + 1) / 2 * Lanes.Width(counters)));
        Array.Fill(words, 0x7FC07FC0u);
    }

    /// <param name="row">The row.</param>
    /// <param name="part">Which of its vectors.</param>
    public Vector<float> this[int row, int part]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Vector<uint> word = Word(row, part);
            return Vector.AsVectorSingle(row % 2 == 0 ? word & new Vector<uint>(UpperHalf) : word << HalfBits);
        }
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Vector<uint> rounded = Vector.AsVectorUInt32(value) + new Vector<uint>(HalfOfLastPlace);
            ref Vector<uint> word = ref Word(row, part);
            var upper = new Vector<uint>(UpperHalf);
            word =
                row % 2 == 0 ? Vector.ConditionalSelect(upper, rounded, word) : (word & upper) | (rounded >> HalfBits);
        }
    }

    /// <summary>Sets a counter to zero in every row.</summary>
    public void Clear(int counter)
    {
        for (int word = counter; word < words.Length; word += vectors * Vector<float>.Count)
        {
            words[word] = 0;
        }
    }

    public void Transfer(StateStream state) => state.Rows(words, vectors * Vector<float>.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Vector<uint> Word(int row, int part) =>
        ref MemoryMarshal.Cast<uint, Vector<uint>>(words.AsSpan())[(row / 2 * vectors) + part];
}

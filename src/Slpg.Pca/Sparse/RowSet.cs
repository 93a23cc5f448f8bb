using System.Numerics;
using System.Runtime.CompilerServices;

namespace Slpg.Pca.Sparse;

/// <summary>Some variables out of so many, a bit for each.</summary>
internal sealed class RowSet(int rows)
{
    private const int WordBits = 64;

    private readonly ulong[] words = new ulong[(rows + WordBits - 1) / WordBits];

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            int count = 0;
            foreach (ulong word in words)
            {
                count += BitOperations.PopCount(word);
            }

            return count;
        }
    }

    /// <summary>Returns this set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowSet Add(ReadOnlySpan<int> members)
    {
        foreach (int row in members)
        {
            words[(uint)row / WordBits] |= 1UL << row;
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ContainsAll(RowSet other)
    {
        for (int k = 0; k < words.Length; k++)
        {
            if ((other.words[k] & ~words[k]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The members, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] ToArray()
    {
        int[] members = new int[Count];
        int found = 0;
        for (int k = 0; k < words.Length; k++)
        {
            for (ulong word = words[k]; word != 0; word &= word - 1)
            {
                members[found] = (k * WordBits) + BitOperations.TrailingZeroCount(word);
                found++;
            }
        }

        return members;
    }
}

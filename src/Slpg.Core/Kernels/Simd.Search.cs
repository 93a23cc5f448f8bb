using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Counts and finds entries by their magnitude. Each comparison gives a bit, and bits are handled a word at a time.
internal sealed partial class Simd<T>
{
    private const int WordBits = 64;

    [MethodImpl(Hot)]
    public override int CountAbove(ReadOnlySpan<double> x, double bound)
    {
        ref double origin = ref GetReference(x);
        T allBound = T.All(bound);
        T one = T.All(1);

        // With two counts, neither waits for its own last addition.
        T even = default;
        T odd = default;
        int done = 0;
        for (; done <= x.Length - (2 * T.Count); done += 2 * T.Count)
        {
            even += T.ZeroWhereAtMost(one, T.Abs(Load(ref origin, done)), allBound);
            odd += T.ZeroWhereAtMost(one, T.Abs(Load(ref origin, done + T.Count)), allBound);
        }

        if (done <= x.Length - T.Count)
        {
            even += T.ZeroWhereAtMost(one, T.Abs(Load(ref origin, done)), allBound);
            done += T.Count;
        }

        int count = (int)T.Sum(even + odd);
        foreach (double entry in x[done..])
        {
            count += Math.Abs(entry) <= bound ? 0 : 1;
        }

        return count;
    }

    [MethodImpl(Hot)]
    public override int FindBetween(ReadOnlySpan<double> x, double least, double most, Span<int> places)
    {
        ref double origin = ref GetReference(x);
        ref int list = ref GetReference(places[..x.Length]);
        T allLeast = T.All(least);
        T allMost = T.All(most);
        int inVectors = x.Length - (x.Length % T.Count);
        int found = 0;
        for (int start = 0; start < inVectors; start += WordBits)
        {
            int length = Math.Min(WordBits, inVectors - start);
            ulong outside = 0;
            for (int bit = 0; bit < length; bit += T.Count)
            {
                T magnitudes = T.Abs(Load(ref origin, start + bit));
                outside |= (T.BitsWhereLess(magnitudes, allLeast) | T.BitsWhereLess(allMost, magnitudes)) << bit;
            }

            for (ulong inside = ~outside & (ulong.MaxValue >> (WordBits - length)); inside != 0; inside &= inside - 1)
            {
                Unsafe.Add(ref list, found) = start + BitOperations.TrailingZeroCount(inside);
                found++;
            }
        }

        for (int i = inVectors; i < x.Length; i++)
        {
            places[found] = i;
            found += Math.Abs(x[i]) < least || Math.Abs(x[i]) > most ? 0 : 1;
        }

        return found;
    }
}

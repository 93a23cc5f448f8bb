using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Slpg.Kernels;

namespace Slpg.Pca.Problems;

/// <summary>
/// For each variable, the largest magnitudes that it has been offered, in descending order. Any thread may offer, and
/// the lists do not depend on the order of the offers.
/// </summary>
internal sealed class LargestLists
{
    /// <summary>Neighbouring variables share a lock, as they share a cache line of floors.</summary>
    private const int VariablesPerLock = Tall.PanelRows;

    private readonly float[] magnitudes;

    /// <summary>
    /// The last of each list. It only rises, so a stale value read without the lock turns no offer away.
    /// </summary>
    private readonly float[] floors;
    private readonly object[] locks;

    public LargestLists(int variables, int length)
    {
        int groups = (variables + VariablesPerLock - 1) / VariablesPerLock;
        Length = length;
        magnitudes = new float[groups * VariablesPerLock * length];
        floors = new float[groups * VariablesPerLock];
        locks = [.. Enumerable.Range(0, groups).Select(_ => new object())];
    }

    public int Length { get; }

    public Span<float> this[int variable] => magnitudes.AsSpan(variable * Length, Length);

    /// <summary>
    /// Offers a variable's covariances with a run of others to both sides. Only pairs with a later variable count, so
    /// that none is offered twice. The run is a panel long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferPairs(int variable, int firstOther, ReadOnlySpan<float> covariances)
    {
        // Nearly all pairs rank for neither side, so a bit for each that may is worked out without a branch.
        ReadOnlySpan<Vector128<float>> values = MemoryMarshal.Cast<float, Vector128<float>>(covariances);
        ReadOnlySpan<Vector128<float>> otherFloors = MemoryMarshal.Cast<float, Vector128<float>>(
            floors.AsSpan(firstOther, covariances.Length)
        );
        var ownFloor = Vector128.Create(floors[variable]);
        uint mayRank = 0;
        for (int k = values.Length - 1; k >= 0; k--)
        {
            Vector128<float> sizes = Vector128.Abs(values[k]);
            Vector128<float> isAbove =
                Vector128.GreaterThan(sizes, ownFloor) | Vector128.GreaterThan(sizes, otherFloors[k]);
            mayRank = (mayRank << Vector128<float>.Count) | isAbove.ExtractMostSignificantBits();
        }

        while (mayRank != 0)
        {
            int k = BitOperations.TrailingZeroCount(mayRank);
            mayRank &= mayRank - 1;
            if (firstOther + k > variable)
            {
                Offer(variable, Math.Abs(covariances[k]));
                Offer(firstOther + k, Math.Abs(covariances[k]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int variable, float magnitude)
    {
        if (magnitude > floors[variable])
        {
            Insert(variable, magnitude);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int variable, float magnitude)
    {
        lock (locks[variable / VariablesPerLock])
        {
            Span<float> list = this[variable];
            if (magnitude <= list[^1])
            {
                return;
            }

            int place = list.Length - 1;
            while (place > 0 && list[place - 1] < magnitude)
            {
                list[place] = list[place - 1];
                place--;
            }

            list[place] = magnitude;
            floors[variable] = list[^1];
        }
    }
}

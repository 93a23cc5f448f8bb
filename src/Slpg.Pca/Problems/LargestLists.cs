using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slpg.Kernels;

namespace Slpg.Pca.Problems;

/// <summary>
/// For each variable, the largest magnitudes that it has been offered, in descending order. Any thread may offer, and
/// the lists do not depend on the order of the offers.
/// </summary>
internal sealed class LargestLists
{
    /// <summary>Neighbouring variables share a lock, as they share cache lines of floors.</summary>
    private const int VariablesPerLock = Tall.PanelRows;

    private readonly float[] magnitudes;

    /// <summary>
    /// The last of each list. It only rises, so a stale value read without the lock turns no offer away.
    /// </summary>
    private readonly double[] floors;
    private readonly object[] locks;

    public LargestLists(int variables, int length)
    {
        int groups = (variables + VariablesPerLock - 1) / VariablesPerLock;
        Length = length;
        magnitudes = new float[groups * VariablesPerLock * length];
        floors = new double[groups * VariablesPerLock];
        locks = [.. Enumerable.Range(0, groups).Select(_ => new object())];
    }

    public int Length { get; }

    public Span<float> this[int variable] => magnitudes.AsSpan(variable * Length, Length);

    /// <summary>
    /// Offers a variable's covariances with a run of others to both sides. Only pairs with a later variable count, so
    /// that none is offered twice.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferPairs(int variable, int firstOther, ReadOnlySpan<double> covariances)
    {
        // Nearly all pairs rank for neither side, so they are turned away a vector at a time.
        ReadOnlySpan<double> otherFloors = floors.AsSpan(firstOther, covariances.Length);
        ReadOnlySpan<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(covariances);
        ReadOnlySpan<Vector<double>> floorVectors = MemoryMarshal.Cast<double, Vector<double>>(otherFloors);
        var ownFloor = new Vector<double>(floors[variable]);
        int width = Vector<double>.Count;
        for (int k = 0; k < values.Length; k++)
        {
            Vector<double> sizes = Vector.Abs(values[k]);
            if ((Vector.GreaterThan(sizes, ownFloor) | Vector.GreaterThan(sizes, floorVectors[k])) != Vector<long>.Zero)
            {
                OfferEach(variable, firstOther + (k * width), covariances.Slice(k * width, width));
                ownFloor = new Vector<double>(floors[variable]);
            }
        }

        int done = values.Length * width;
        OfferEach(variable, firstOther + done, covariances[done..]);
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
    private void OfferEach(int variable, int firstOther, ReadOnlySpan<double> covariances)
    {
        for (int k = Math.Max(0, variable + 1 - firstOther); k < covariances.Length; k++)
        {
            float magnitude = (float)Math.Abs(covariances[k]);
            Offer(variable, magnitude);
            Offer(firstOther + k, magnitude);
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

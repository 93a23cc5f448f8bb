using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Problems;

/// <summary>
/// Visits the covariance of every pair of variables of wide data, a tile at a time, and keeps each variable's largest.
/// They only rank variables, so single precision is enough, and it halves the time.
/// </summary>
internal sealed class PairScan
{
    /// <summary>The variables on each side of a tile.</summary>
    private const int Side = Tall.PanelRows;

    /// <summary>Products of smaller entries would be subnormal, which is slow, and they can never rank.</summary>
    private const double LeastEntry = 1e-18;

    /// <summary>The scaled rows in the layout of a <see cref="Tall"/>, so that L is their Gram matrix.</summary>
    private readonly float[] panels;
    private readonly int observations;
    private readonly LargestLists lists;

    private PairScan(FactorOperator covariance, LargestLists lists)
    {
        this.lists = lists;
        observations = covariance.Observations;
        ReadOnlySpan<double> packed = covariance.Factor(out double scale).Data;
        panels = new float[packed.Length];
        for (int k = 0; k < packed.Length; k++)
        {
            double entry = scale * packed[k];
            panels[k] = Math.Abs(entry) < LeastEntry ? 0 : (float)entry;
        }
    }

    private int PanelCount => panels.Length / (Side * observations);

    /// <summary>Offers every pair to the lists, unless time runs out first.</summary>
    public static void Run(FactorOperator covariance, LargestLists lists, SolverOptions options)
    {
        var scan = new PairScan(covariance, lists);
        Workers.For(scan.PanelCount, panel =>
        {
            Session.Progress(() => "Looking for clusters of variables");
            if (!options.IsOutOfTime)
            {
                scan.ScanFrom(panel);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> sum) =>
        Fma.IsSupported && Vector<float>.Count == Vector256<float>.Count
            ? Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), sum.AsVector256()).AsVector()
            : (a * b) + sum;

    /// <summary>Fills four rows of a tile, two vectors wide. That many sums keep the multipliers busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyPatch(ref float left, ref float right, int observations, ref float tile)
    {
        nuint half = (nuint)Vector<float>.Count;
        Vector<float> low0 = default;
        Vector<float> low1 = default;
        Vector<float> low2 = default;
        Vector<float> low3 = default;
        Vector<float> high0 = default;
        Vector<float> high1 = default;
        Vector<float> high2 = default;
        Vector<float> high3 = default;
        for (nuint at = 0; at < (nuint)observations * Side; at += Side)
        {
            Vector<float> low = Vector.LoadUnsafe(ref right, at);
            Vector<float> high = Vector.LoadUnsafe(ref right, at + half);
            ref float factors = ref Unsafe.Add(ref left, at);

            var factor = new Vector<float>(factors);
            low0 = MultiplyAdd(factor, low, low0);
            high0 = MultiplyAdd(factor, high, high0);
            factor = new Vector<float>(Unsafe.Add(ref factors, 1));
            low1 = MultiplyAdd(factor, low, low1);
            high1 = MultiplyAdd(factor, high, high1);
            factor = new Vector<float>(Unsafe.Add(ref factors, 2));
            low2 = MultiplyAdd(factor, low, low2);
            high2 = MultiplyAdd(factor, high, high2);
            factor = new Vector<float>(Unsafe.Add(ref factors, 3));
            low3 = MultiplyAdd(factor, low, low3);
            high3 = MultiplyAdd(factor, high, high3);
        }

        low0.StoreUnsafe(ref tile);
        high0.StoreUnsafe(ref tile, half);
        low1.StoreUnsafe(ref tile, Side);
        high1.StoreUnsafe(ref tile, Side + half);
        low2.StoreUnsafe(ref tile, 2 * Side);
        high2.StoreUnsafe(ref tile, (2 * Side) + half);
        low3.StoreUnsafe(ref tile, 3 * Side);
        high3.StoreUnsafe(ref tile, (3 * Side) + half);
    }

    /// <summary>The tiles of one panel with itself and with each later one.</summary>
    private void ScanFrom(int panel)
    {
        Span<float> tile = stackalloc float[Side * Side];
        for (int other = panel; other < PanelCount; other++)
        {
            Multiply(Panel(panel), Panel(other), tile);
            for (int row = 0; row < Side; row++)
            {
                lists.OfferPairs((panel * Side) + row, other * Side, tile.Slice(row * Side, Side));
            }
        }
    }

    private Span<float> Panel(int index) => panels.AsSpan(index * Side * observations, Side * observations);

    private void Multiply(Span<float> left, Span<float> right, Span<float> tile)
    {
        const int PatchRows = 4;
        for (int column = 0; column < Side; column += 2 * Vector<float>.Count)
        {
            for (int row = 0; row < Side; row += PatchRows)
            {
                MultiplyPatch(ref left[row], ref right[column], observations, ref tile[(row * Side) + column]);
            }
        }
    }
}

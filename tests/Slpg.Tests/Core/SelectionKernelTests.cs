using CsCheck;
using Slpg.Kernels;

namespace Slpg.Tests;

/// <summary>Finding the largest entries, beside a stable sort.</summary>
public class SelectionKernelTests
{
    public static TheoryData<int> Widths => [512, 256, 128];

    /// <summary>Short and long arrays, with many ties, none, or entries of every size.</summary>
    private static Gen<(double[] Values, int Count)> Cases =>
        Gen.Select(Gen.Int[1, 6000], Gen.Int[1, 400], Gen.Int[0, 6], (length, count, kind) =>
        {
            Matrix draws = Gaussian(length, 1, count);
            Func<double, double> shape = kind switch
            {
                4 => value => value,
                5 => value => Math.CopySign(Math.Exp(100 * Math.Abs(value)), value),
                6 => value => Math.Abs(value) > 2.5 ? 1e-200 * value : 0,
                _ => value => Math.Round(value, kind),
            };
            return (draws.Map(shape).Data, count);
        });

    [Fact]
    public void The_largest_are_those_of_a_stable_sort() =>
        ForAll(Cases, 300, given =>
            Assert.Equal(Sorted(given.Values, given.Count), Selection.Ranked(given.Values, given.Count))
        );

    [Fact]
    public void Keeping_the_largest_zeroes_all_others() => ForAll(Cases, 300, given =>
        {
            HashSet<int> largest = [.. Sorted(given.Values, given.Count)];
            double[] kept = [.. given.Values];

            Selection.KeepLargest(kept, given.Count);

            Assert.Equal(given.Values.Select((value, i) => largest.Contains(i) ? value : 0), kept);
        });

    [Fact]
    public void A_pattern_that_misleads_the_sample_does_not_mislead_the_result()
    {
        double[] values = [.. Enumerable.Range(0, 23 * 200).Select(i => i % 23 == 0 ? 1e4 + i : i)];
        Assert.Equal(Sorted(values, 150), Selection.Ranked(values, 150));
    }

    [Theory, MemberData(nameof(Widths))]
    public void Counting_and_finding_treat_the_bounds_as_documented(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(Gen.Int[-4, 4].Select(whole => (double)whole).Array[0, 200], 100, values =>
        {
            int[] places = new int[values.Length];
            double[] cut = [.. values];

            int found = simd.FindBetween(values, 1, 3, places);
            simd.HardThreshold(cut, 2);

            Assert.Equal(
                Enumerable.Range(0, values.Length).Where(i => Math.Abs(values[i]) is >= 1 and <= 3),
                places[..found]
            );
            Assert.Equal(values.Count(value => Math.Abs(value) > 2), simd.CountAbove(values, 2));
            Assert.Equal(values.Select(value => Math.Abs(value) > 2 ? value : 0), cut);
        });
    }

    private static IEnumerable<int> Sorted(double[] values, int count) =>
        Enumerable.Range(0, values.Length).OrderByDescending(i => Math.Abs(values[i])).Take(count);
}

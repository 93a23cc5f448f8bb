namespace Slpg.KohnSham.Fourier;

/// <summary>Splits a transform's length into the sizes that have a butterfly.</summary>
internal static class Radices
{
    /// <summary>Four comes first, because one pass of four costs less than two passes of two.</summary>
    private static readonly int[] Supported = [4, 2, 3, 5];

    public static bool CanTransform(int length) => length > 0 && Of(length).Aggregate(1, (a, b) => a * b) == length;

    /// <summary>The supported factors of a positive length, in the order of the passes.</summary>
    public static List<int> Of(int length)
    {
        List<int> radices = [];
        int rest = length;
        foreach (int radix in Supported)
        {
            while (rest % radix == 0)
            {
                radices.Add(radix);
                rest /= radix;
            }
        }

        return radices;
    }
}

namespace Slpg.Pca.Preparing;

/// <summary>Chooses some rows to stand for a long table.</summary>
internal static class EvenSample
{
    /// <summary>The fractional parts of its multiples never fall into step with a pattern in the table.</summary>
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>
    /// All the rows if there are no more than <paramref name="most"/>, or else one from each stretch.
    /// </summary>
    public static int[] Of(int count, int most)
    {
        if (count <= most)
        {
            return [.. Enumerable.Range(0, count)];
        }

        int FromStretch(int stretch) => (int)((stretch + (stretch * GoldenRatio % 1)) * count / most);
        return [.. Enumerable.Range(0, most).Select(FromStretch).Distinct()];
    }
}

namespace Slpg.Pca.Proofs;

/// <summary>Water-filling, by which both tuned bounds keep a matrix Z within 0 ⪯ Z ⪯ I at a trace of p.</summary>
internal static class Leveling
{
    /// <summary>The level at which Σ min(1, value / level) is p.</summary>
    /// <param name="leading">The largest values in descending order: at least p − 1, or all of them.</param>
    /// <param name="total">The sum of all the values.</param>
    /// <param name="components">p.</param>
    public static double Level(double[] leading, double total, int components)
    {
        double level = total / components;
        for (int capped = 1; capped < components && capped <= leading.Length; capped++)
        {
            total -= leading[capped - 1];
            level = Math.Min(level, total / (components - capped));
        }

        return level;
    }
}

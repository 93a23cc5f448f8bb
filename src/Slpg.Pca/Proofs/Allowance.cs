namespace Slpg.Pca.Proofs;

/// <summary>How far rounding can have lowered a bound. docs/proofs.md derives it.</summary>
internal static class Allowance
{
    /// <summary>The unit roundoff of a double, u = 2⁻⁵³.</summary>
    private const double Roundoff = 1.1102230246251565e-16;

    /// <summary>A bound goes through at most four stages: a factor, its products, a factorisation and a sum.</summary>
    private const double Stages = 4;

    /// <summary>The relative error of a few sums of so many terms that are not negative.</summary>
    public static double OfSums(double terms) => Stages * Roundoff * terms;

    /// <summary>The share η by which every bound is raised.</summary>
    /// <param name="variables">n.</param>
    /// <param name="depth">d, the rows of a factor A with L = AᵀA.</param>
    /// <param name="components">p.</param>
    public static double Share(int variables, int depth, int components)
    {
        double largestFactorized = depth + Math.Min(variables, Deflated.MostBlockSize);
        double ofFactorization = largestFactorized * largestFactorized;
        double ofProducts = (double)variables * depth;
        return components * OfSums(ofFactorization + ofProducts);
    }
}

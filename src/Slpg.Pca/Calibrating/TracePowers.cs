namespace Slpg.Pca.Calibrating;

/// <summary>
/// tr Σ, tr Σ² and tr Σ³ of a covariance. For normal x, the first three cumulants of ‖x‖² are 1, 2 and 8 times these.
/// </summary>
internal readonly record struct TracePowers(double First, double Second, double Third)
{
    /// <summary>
    /// Unbiased estimates for Σ, where these are the powers of a sample covariance with so many degrees of freedom
    /// (Srivastava, 2005). The sample's own powers are far too large when there are many variables.
    /// </summary>
    public TracePowers Unbiased(double freedom)
    {
        double secondFactor = freedom * freedom / ((freedom - 1) * (freedom + 2));
        double second = secondFactor * (Second - (First * First / freedom));

        double thirdFactor = Math.Pow(freedom, 4) / ((freedom - 1) * (freedom - 2) * (freedom + 2) * (freedom + 4));
        double mixedTerm = 3 * Second * First / freedom;
        double cubeTerm = 2 * First * First * First / (freedom * freedom);
        return new TracePowers(First, second, thirdFactor * (Third - mixedTerm + cubeTerm));
    }

    /// <summary>The nearest powers that some covariance of this size really has, which estimates need not be.</summary>
    public TracePowers Possible(int size)
    {
        // Equal eigenvalues give the least tr Σ² for a given trace.
        double second = Math.Max(Second, First * First / size);

        // The least tr Σ³ follows from Cauchy-Schwarz, and the most is that of a single eigenvalue.
        double leastThird = second * second / First;
        double mostThird = Math.Pow(second, 1.5);
        return new TracePowers(First, second, Math.Min(Math.Max(Third, leastThird), mostThird));
    }

    /// <summary>The powers of factor · Σ.</summary>
    public TracePowers Times(double factor) =>
        new(factor * First, factor * factor * Second, factor * factor * factor * Third);
}

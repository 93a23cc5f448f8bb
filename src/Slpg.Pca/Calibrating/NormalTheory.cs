namespace Slpg.Pca.Calibrating;

/// <summary>What follows for a new normal row from the number of training rows and of independent components.</summary>
internal sealed record NormalTheory(double Rows, int Rank, bool Standardized)
{
    /// <summary>The degrees of freedom that an adjustment has used up.</summary>
    public int Adjusted { get; init; }

    /// <summary>The degrees of freedom that are left once the centre and the slopes have been fitted.</summary>
    public double ResidualFreedom => Rows - Adjusted - 1 - Rank;

    /// <summary>A new row's TSquared is this multiple of an F variable (Tracy, Young and Mason, 1992).</summary>
    public double TSquaredScale => Rank * (Rows - 1) * (Rows + 1 + Adjusted) / (Rows * TSquaredFreedom);

    /// <summary>That variable's second number of degrees of freedom. The first is the rank.</summary>
    public double TSquaredFreedom => Rows - Adjusted - Rank;

    /// <summary>
    /// A new row's mean residual over the true residual variance. The first two factors are the prediction error of
    /// least squares with normal regressors (Breiman and Freedman, 1983), and the last is the mean of σ²/s².
    /// </summary>
    public double ResidualInflation
    {
        get
        {
            double ofCenter = 1 + ((1 + Adjusted) / Rows);
            double ofSlopes = 1 + (Rank / InverseChiSquareDivisor(Rows - Adjusted - Rank));
            double ofScale = Standardized ? (Rows - Adjusted - 1) / InverseChiSquareDivisor(Rows - Adjusted - 1) : 1;
            return ofCenter * ofSlopes * ofScale;
        }
    }

    /// <summary>The mean of 1/χ² is 1/(freedom − 2). It is infinite for a tiny fold, which gets 1 instead.</summary>
    private static double InverseChiSquareDivisor(double freedom) => Math.Max(freedom - 2, 1);
}

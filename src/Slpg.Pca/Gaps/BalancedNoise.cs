using Slpg.Kernels;

namespace Slpg.Pca.Gaps;

/// <summary>
/// The noise for one variable's gaps. Predictions alone would have too little variance and too much correlation. Plain
/// random noise would mend that but jolt the components, so it is made to have no covariance with the factors, and
/// exactly the variance that is lacking. This is the idea of balanced imputation (Chauvet, Deville and Haziza, 2011).
/// </summary>
internal sealed class BalancedNoise
{
    /// <summary>A factor with a smaller share of its square left repeats the earlier ones on these rows.</summary>
    private const double NegligibleShare = 1e-10;

    private readonly List<int> rows = [];
    private readonly List<double> draws = [];
    private double lacking;

    public IReadOnlyList<int> Rows => rows;

    /// <summary>The gaps of several runs of rows, in order.</summary>
    public static BalancedNoise Join(IEnumerable<BalancedNoise> parts)
    {
        var joined = new BalancedNoise();
        foreach (BalancedNoise part in parts)
        {
            joined.rows.AddRange(part.rows);
            joined.draws.AddRange(part.draws);
            joined.lacking += part.lacking;
        }

        return joined;
    }

    /// <summary>
    /// Notes a gap, a random error for its prediction, and the variance that the error was drawn with.
    /// </summary>
    public void Add(int row, double draw, double variance)
    {
        rows.Add(row);
        draws.Add(draw);
        lacking += variance;
    }

    /// <summary>The noise for each of <see cref="Rows"/>. Few gaps are balanced on the first factors only.</summary>
    public double[] Balance(Matrix factors)
    {
        double[] noise = [.. draws];
        var basis = new List<double[]>();
        for (int a = 0; a < Math.Min(factors.Columns, rows.Count - 1); a++)
        {
            double[] factor = new double[rows.Count];
            for (int k = 0; k < factor.Length; k++)
            {
                factor[k] = factors.Row(rows[k])[a];
            }

            double square = Simd.Best.Dot(factor, factor);
            RemoveSpan(basis, factor);
            if (Simd.Best.Dot(factor, factor) > NegligibleShare * square)
            {
                ScaleTo(1, factor);
                basis.Add(factor);
            }
        }

        RemoveSpan(basis, noise);
        ScaleTo(lacking, noise);
        return noise;
    }

    private static void RemoveSpan(List<double[]> basis, double[] vector)
    {
        foreach (double[] unit in basis)
        {
            Simd.Best.Combine(1, vector, -Simd.Best.Dot(unit, vector), unit, vector);
        }
    }

    private static void ScaleTo(double sumOfSquares, double[] vector)
    {
        double present = Simd.Best.Dot(vector, vector);
        Simd.Best.Combine(present > 0 ? Math.Sqrt(sumOfSquares / present) : 0, vector, 0, vector, vector);
    }
}

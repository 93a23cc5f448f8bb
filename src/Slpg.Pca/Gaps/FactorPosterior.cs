using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Gaps;

/// <summary>
/// What the cells that a row has say about its factors. Factor 0 is always 1, and carries the variables' means. The
/// buffers are used again for the next row, so each thread needs one of these.
/// </summary>
internal sealed class FactorPosterior(FactorEvidence evidence)
{
    private readonly int size = evidence.Size;
    private readonly double[] precision = new double[evidence.Size * evidence.Size];
    private readonly double[] work = new double[evidence.Size];
    private readonly SmallCholesky root = new(evidence.Size);

    public double[] Mean { get; } = new double[evidence.Size];

    public static void AddOuterProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> sums)
    {
        for (int a = 0; a < left.Length; a++)
        {
            Span<double> row = sums.Slice(a * right.Length, right.Length);
            for (int b = 0; b < row.Length; b++)
            {
                row[b] += left[a] * right[b];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infer(int row)
    {
        evidence.FullPrecision.CopyTo(precision, 0);
        foreach (int gap in evidence.Cells.GapsOfRow[row])
        {
            Simd.Best.Combine(1, precision, -1, evidence.Information.Row(gap), precision);
        }

        // Factor 0 is known, so its part moves to the right-hand side, and it is cut off from the others.
        evidence.Pulls.GetRow(row, Mean);
        for (int a = 1; a < size; a++)
        {
            Mean[a] -= precision[a];
            precision[a * size] = 0;
        }

        root.Factorize(precision);
        root.Solve(Mean);
        Mean[0] = 1;
    }

    /// <summary>Writes the covariance of the factors about their mean.</summary>
    public void GetCovariance(Span<double> covariance)
    {
        root.Invert(covariance);
        covariance[0] = 0;
    }

    /// <summary>Turns independent standard normal draws into a draw of the factors' error, in place.</summary>
    public void ShapeError(Span<double> shocks)
    {
        shocks[0] = 0;
        root.DivideByTranspose(shocks);
    }

    /// <summary>The variance that the factors' error gives a variable with these slopes.</summary>
    public double VarianceOf(ReadOnlySpan<double> slopes)
    {
        slopes.CopyTo(work);
        work[0] = 0;
        root.DivideByFactor(work);
        return Simd.Best.Dot(work, work);
    }
}

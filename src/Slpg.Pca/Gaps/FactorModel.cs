using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Gaps;

/// <summary>
/// Standardised variables as a few common factors plus noise of their own, fitted to the cells that are there by the
/// EM algorithm (Rubin and Thayer, 1982).
/// </summary>
internal sealed class FactorModel
{
    /// <summary>As a tenth of a row of zeros, this settles the slopes of a variable with hardly any values.</summary>
    private const double SlopeRidge = 0.1;

    /// <summary>As half a row of pure noise, this keeps a variable with few values from seeming exact.</summary>
    private const double NoisePrior = 0.5;

    /// <summary>The algorithm crawls once a variable is held to be almost free of noise.</summary>
    private const double LeastNoise = 0.002;
    private const double LeastFirstNoise = 0.1;

    /// <summary>The fit has settled when a step moves the noise variances by less than this on average.</summary>
    private const double Settled = 1e-3;

    private readonly double[] counts;

    /// <summary>Starts from the principal components of the rows with zeros at their gaps.</summary>
    public FactorModel(GappyCells cells, int rank)
    {
        Matrix directions = RoughSubspace.Of(cells.Values, rank);
        Matrix variances = Products.Gram(cells.Values.Times(directions)) / cells.Values.Rows;
        double Slope(int j, int a) => a == 0 ? 0 : directions[j, a - 1] * Math.Sqrt(variances[a - 1, a - 1]);

        Slopes = Matrix.Create(directions.Rows, rank + 1, Slope);
        Noise = [.. Enumerable.Range(0, Slopes.Rows).Select(j => Math.Max(1 - Common(j), LeastFirstNoise))];
        counts = new double[Slopes.Rows];
    }

    /// <summary>A row for each variable: its mean, and then its slope on each factor.</summary>
    public Matrix Slopes { get; private set; }

    /// <summary>The variance that the factors leave of each variable.</summary>
    public double[] Noise { get; }

    private int Size => Slopes.Columns;

    public void Improve(GappyCells cells, int mostSteps)
    {
        for (int step = 0; step < mostSteps; step++)
        {
            double[] before = [.. Noise];
            Step(cells);
            Simd.Best.Combine(1, before, -1, Noise, before);
            if (Simd.Best.SumAbs(before) < Settled * Noise.Length)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Turns into noise what each variable's slopes explain by chance, as an adjusted R² does. Otherwise the filled
    /// cells would repeat the accidents of the others, and overstate the components.
    /// </summary>
    public void DiscountChance()
    {
        for (int j = 0; j < Noise.Length; j++)
        {
            double common = Common(j);
            double freedom = counts[j] - Size;
            double byChance = freedom > 0 ? Math.Min(common, Noise[j] * (Size - 1) / freedom) : common;
            double kept = common > 0 ? Math.Sqrt(1 - (byChance / common)) : 0;
            Span<double> slopes = Slopes.Row(j)[1..];
            Simd.Best.Combine(kept, slopes, 0, slopes, slopes);
            Slopes[j, 0] *= kept;
            Noise[j] += byChance;
        }
    }

    /// <summary>
    /// Fills in some rows' expected factors. Returns for each variable the factors' second moments, summed over the
    /// rows that lack it, and in a last row their covariance, summed over all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix InferFactors(FactorEvidence evidence, FactorEvidence.RowPart part, Tall factors)
    {
        var posterior = new FactorPosterior(evidence);
        var sums = new Matrix(Slopes.Rows + 1, Size * Size);
        Span<double> overAll = sums.Row(Slopes.Rows);
        double[] moments = new double[Size * Size];
        for (int k = part.Start; k < part.End; k++)
        {
            Session.ThrowIfCancelled();
            posterior.Infer(k);
            factors.SetRow(k, posterior.Mean);
            posterior.GetCovariance(moments);
            Simd.Best.Combine(1, overAll, 1, moments, overAll);
            FactorPosterior.AddOuterProduct(posterior.Mean, posterior.Mean, moments);
            foreach (int gap in evidence.Cells.GapsOfRow[k])
            {
                Simd.Best.Combine(1, sums.Row(gap), 1, moments, sums.Row(gap));
            }
        }

        return sums;
    }

    private double Common(int variable) => Simd.Best.Dot(Slopes.Row(variable)[1..], Slopes.Row(variable)[1..]);

    private void Step(GappyCells cells)
    {
        var evidence = new FactorEvidence(cells, Slopes, Noise);
        var factors = new Tall(cells.Values.Rows, Size);
        Matrix[] parts = evidence.InParts(part => InferFactors(evidence, part, factors));
        Matrix sums = parts.Aggregate((sum, part) => sum + part);
        Matrix overAll = Matrix.From(Size, Size, sums.Row(Slopes.Rows).ToArray()) + Products.Gram(factors);

        var root = new SmallCholesky(Size);
        Matrix products = Products.Gram(cells.Values, factors);
        for (int j = 0; j < Slopes.Rows; j++)
        {
            Span<double> overValues = sums.Row(j);
            Simd.Best.Combine(1, overAll.Data, -1, overValues, overValues);
            Regress(j, root, overValues, products.Row(j), cells.SumsOfSquares[j]);
        }

        // Moving the factors' own mean and covariance into the slopes saves most of the steps (Liu, Rubin and Wu,
        // 1998). The Cholesky factor of their second moments holds both.
        Slopes *= Decompositions.Cholesky(overAll.Symmetric() / factors.Rows) ?? Matrix.Identity(Size);
    }

    private void Regress(
        int variable,
        SmallCholesky root,
        Span<double> moments,
        ReadOnlySpan<double> products,
        double sumOfSquares
    )
    {
        Session.ThrowIfCancelled();
        counts[variable] = moments[0];
        for (int a = 0; a < Size; a++)
        {
            moments[(a * Size) + a] += SlopeRidge;
        }

        Span<double> slopes = Slopes.Row(variable);
        products.CopyTo(slopes);
        root.Factorize(moments);
        root.Solve(slopes);

        double unexplained = sumOfSquares - Simd.Best.Dot(slopes, products);
        Noise[variable] = Math.Max((unexplained + NoisePrior) / (counts[variable] + NoisePrior), LeastNoise);
    }
}

using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Criteria;

/// <summary>
/// <see cref="TraceObjective"/> for wide data, with products in single precision until the solver nears its end. They
/// take half the time.
/// </summary>
/// <param name="variables">Aᵀ, for which L = AᵀA.</param>
/// <param name="covariance">L itself.</param>
internal sealed class RoughTraceObjective(SingleRows variables, CovarianceOperator covariance) : ISmoothFunction
{
    /// <summary>A single has an error of 6e-8, and those of the many terms partly cancel.</summary>
    private const double SingleRoughness = 1e-8;

    /// <summary>(AX)ᵀ.</summary>
    private Matrix scores = new(0, 0);
    private TraceObjective? exact;

    public double Roughness => exact is null ? SingleRoughness : 0;

    public void Sharpen() => exact ??= new TraceObjective(covariance);

    public double Value(Tall x)
    {
        if (exact is not null)
        {
            return exact.Value(x);
        }

        scores = new Matrix(x.Columns, variables.Stride);
        Sweep.Run(x, scores.Data.Length, scores.Data, (block, sums) =>
            Simd.Best.AddSingleGram(x, variables, block, sums)
        );
        return -scores.Dot(scores) / 2;
    }

    public void Gradient(Tall x, Tall gradient)
    {
        if (exact is not null)
        {
            exact.Gradient(x, gradient);
            return;
        }

        Matrix negated = -scores;
        var weights = new SingleRows(x.Columns, variables.Stride);
        for (int j = 0; j < x.Columns; j++)
        {
            weights.SetRow(j, negated.Row(j));
        }

        Sweep.Run(x, scores.Data.Length, [], (block, _) => Simd.Best.SingleDots(variables, weights, gradient, block));
    }
}

using Slpg.Kernels;

namespace Slpg.Pca.Problems;

/// <summary>The one order and sign in which components are reported.</summary>
internal static class Arrangement
{
    /// <summary>Orders the components by the variance each adds, and makes each one's largest loading positive.</summary>
    public static Tall Of(PcaProblem pca, Tall x, Penalty penalty)
    {
        Matrix scores = pca.Operator.Compress(x);
        double[][] columns =
            penalty == Penalty.L21
                ? x.Times(Decompositions.Eigen(scores).Vectors).ToColumns()
                : Array.ConvertAll(AdjustedVariance.Greedy(scores).Order, x.Column);
        foreach (double[] column in columns)
        {
            // Adding zero turns a negative zero, which would print as "-0", into a plain one.
            double sign = Math.Sign(column[Selection.Largest(column, 1)[0]]);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = (sign * column[i]) + 0.0;
            }
        }

        return Tall.FromColumns(columns);
    }
}

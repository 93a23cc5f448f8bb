using Slpg.Kernels;

namespace Slpg.Pca.Problems;

/// <summary>The one order and sign in which components are reported.</summary>
internal static class Arrangement
{
    /// <summary>Orders the components by the variance each adds, and makes each largest loading positive.</summary>
    public static Tall Of(PcaProblem pca, Tall x, Penalty penalty)
    {
        Matrix scores = pca.Operator.SparseCompress(x);
        Tall arranged = penalty == Penalty.L21 ? PrincipalAxes(x, scores) : ByAddedVariance(x, scores);
        double[] column = new double[x.Rows];
        for (int j = 0; j < x.Columns; j++)
        {
            arranged.GetColumn(j, column);
            MakeLargestPositive(column);
            arranged.SetColumn(j, column);
        }

        return arranged;
    }

    /// <summary>Components that share their variables can be rotated freely, so they are made uncorrelated.</summary>
    private static Tall PrincipalAxes(Tall x, Matrix scores) => x.Times(Decompositions.Eigen(scores).Vectors);

    private static Tall ByAddedVariance(Tall x, Matrix scores) =>
        x.SelectColumns(AdjustedVariance.Greedy(scores).Order);

    private static void MakeLargestPositive(double[] column)
    {
        int largest = Selection.Largest(column, 1)[0];
        double sign = Math.Sign(column[largest]);
        for (int i = 0; i < column.Length; i++)
        {
            // Adding zero turns a negative zero, which would print as "-0", into a plain one.
            column[i] = (sign * column[i]) + 0.0;
        }
    }
}

using System.Diagnostics;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Gaps;
using Slpg.Pca.Problems;
using Slpg.Pca.Regressing;
using Slpg.Pca.Responses;
using Slpg.Stiefel;

namespace Slpg.Pca.Criteria;

/// <summary>The variance of a response that ridge regression on the scores explains.</summary>
/// <param name="Data">The whole table, without gaps.</param>
/// <param name="Response">What to predict.</param>
/// <param name="Rows">The rows that the problem was made from.</param>
/// <param name="Ridge">The share by which every variable's own variance is raised.</param>
internal sealed record Prediction(DataSet Data, Response Response, int[] Rows, double Ridge) : ICriterion
{
    public string Name => Model.Supervised;

    public double Value(PcaProblem pca, Tall x) => Objective(pca).Explained(x);

    public ICriterion ForRows(int[] chosen) => this with { Rows = Array.ConvertAll(chosen, k => Rows[k]) };

    /// <summary>The answer for a very large ridge, which is partial least squares.</summary>
    public Tall Dense(PcaProblem pca)
    {
        Tall cross = Cross(pca);
        double Entry(int i, int j) => j < cross.Columns ? cross[i, j] / pca.Operator.Diagonal[i] : 0;
        return Orthonormal.Complete(Tall.From(Matrix.Create(pca.Size, pca.Components, Entry)));
    }

    public int DefaultStarts(PcaProblem pca, long? count, SolverOptions options) => 1;

    public Problem Smooth(PcaProblem pca, bool mayRound) => Objective(pca).Around(Dense(pca));

    public ICountSearch SearchEntries(PcaProblem pca, Budget budget, SolverOptions options) =>
        throw new UnreachableException("A response is predicted from shared variables.");

    public ICountSearch SearchRows(PcaProblem pca, int count, SolverOptions options) =>
        new PredictorSearch(pca, Cross(pca), Ridge, count, options);

    private TargetObjective Objective(PcaProblem pca) => new(pca.Operator, Cross(pca), Ridge);

    /// <summary>
    /// The targets times their rows' weights. Adjusting them gives the same products as adjusting every variable.
    /// </summary>
    private Matrix WeighedTargets()
    {
        Design design = Data.Design.Select(Rows);
        double[][] targets = new AdjustedRows(Response.Targets(Rows).ToArray(), design).Values;
        double[] weights = design.RelativeWeights(Rows.Length);
        return Matrix.Create(Rows.Length, targets[0].Length, (k, t) => weights[k] * targets[k][t]);
    }

    /// <summary>The covariances of the problem's variables with the targets, in the units of L.</summary>
    private Tall Cross(PcaProblem pca)
    {
        Covariance covariance = pca.Covariance;
        Dictionary<string, int> index = Names.Index(Data.Variables);
        Matrix targets = WeighedTargets();
        Matrix sums = Data.Sparse is { } sparse ? Sums(sparse, targets) : Sums(Data.Values, targets);
        double divisor = covariance.Divisor * Math.Sqrt(pca.Unit);
        double Entry(int variable, int t) =>
            sums[t, index[covariance.Variables[variable]]] / covariance.Scale[variable] / divisor;
        return Tall.From(Matrix.Create(pca.Size, targets.Columns, (i, t) => Entry(pca.Active[i], t)));
    }

    /// <summary>For each target, the sum of the rows times it.</summary>
    private Matrix Sums(double[][] values, Matrix targets)
    {
        double[] origin = values[Rows[0]];
        double[] shifted = new double[origin.Length];
        var sums = new Matrix(targets.Columns, origin.Length);
        for (int k = 0; k < Rows.Length; k++)
        {
            // The targets are centred, so any origin will do, and one near the rows costs no digits.
            Simd.Best.Combine(1, values[Rows[k]], -1, origin, shifted);
            for (int t = 0; t < targets.Columns; t++)
            {
                Simd.Best.Combine(1, sums.Row(t), targets[k, t], shifted, sums.Row(t));
            }
        }

        return sums;
    }

    private Matrix Sums(SparseRows values, Matrix targets)
    {
        var byRow = new Matrix(values.Count, targets.Columns);
        for (int k = 0; k < Rows.Length; k++)
        {
            Simd.Best.Combine(1, byRow.Row(Rows[k]), 1, targets.Row(k), byRow.Row(Rows[k]));
        }

        double[] ones = [.. Enumerable.Repeat(1.0, values.Count)];
        return values.MultiplyTransposed(ones, [.. Enumerable.Range(0, values.Width)], byRow).Transpose();
    }
}

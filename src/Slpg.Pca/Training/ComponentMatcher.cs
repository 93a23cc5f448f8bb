using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Training;

/// <summary>
/// Pairs the components of other fits with a model's, by how their scores correlate on the model's data.
/// </summary>
internal sealed class ComponentMatcher
{
    private readonly CovarianceOperator covariance;
    private readonly double[][] scoreCovariance;

    /// <summary>The covariance of each variable with each of the model's scores.</summary>
    private readonly Tall variableScoreCovariance;

    public ComponentMatcher(Model model, Covariance data)
    {
        covariance = data.ToOperator();
        scoreCovariance = model.ScoreCovariance;
        variableScoreCovariance = covariance.Apply(Tall.FromColumns(model.Loadings));
    }

    /// <summary>
    /// For each of the model's components, the column of X that it is paired with. Closest pairs go first.
    /// </summary>
    public int[] Partners(Tall x)
    {
        Matrix cross = Products.Gram(variableScoreCovariance, x);
        Matrix others = covariance.SparseCompress(x);
        double Correlation(int own, int other)
        {
            double deviations = Math.Sqrt(scoreCovariance[own][own]) * Math.Sqrt(Math.Max(others[other, other], 0));
            return deviations > 0 ? Math.Abs(cross[own, other]) / deviations : 0;
        }

        IEnumerable<(int Own, int Other)> pairs =
            from own in Enumerable.Range(0, x.Columns)
            from other in Enumerable.Range(0, x.Columns)
            orderby Correlation(own, other) descending
            select (own, other);

        const int Unpaired = -1;
        int[] partners = [.. Enumerable.Repeat(Unpaired, x.Columns)];
        foreach ((int own, int other) in pairs)
        {
            if (partners[own] == Unpaired && !partners.Contains(other))
            {
                partners[own] = other;
            }
        }

        return partners;
    }
}

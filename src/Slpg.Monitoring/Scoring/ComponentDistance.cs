using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Scoring;

/// <summary>
/// How far a row of deviations lies from the usual ones: T² along the sparse components, plus each residual over its
/// own variance. That stands in for the full inverse covariance, at a cost that is linear in the counters.
/// </summary>
/// <param name="loadings">Orthonormal, as [component][counter], padded.</param>
internal sealed class ComponentDistance(float[][] loadings)
{
    /// <summary>
    /// A group of counters that moves together is more often a real incident than one that strays alone.
    /// </summary>
    private const float GroupWeight = 12;

    /// <summary>Added to each variance, as a share of the mean one, so that no quiet counter has all the say.</summary>
    private const float VarianceFloor = 0.1f;

    private readonly float[] componentWeights = new float[loadings.Length];
    private readonly float[] residualWeights = new float[loadings[0].Length];
    private readonly float[] residual = new float[loadings[0].Length];
    private readonly float[] scores = new float[loadings.Length];

    /// <summary>A component's score in the last row measured, in standard deviations.</summary>
    public double StandardScore(int component) =>
        scores[component] * Math.Sqrt(componentWeights[component] / GroupWeight);

    /// <summary>About what a counter's squared deviation adds to the squared distance.</summary>
    public double Weight(int counter)
    {
        double weight = residualWeights[counter];
        for (int k = 0; k < loadings.Length; k++)
        {
            weight += loadings[k][counter] * loadings[k][counter] * (componentWeights[k] - residualWeights[counter]);
        }

        return weight;
    }

    /// <summary>Learns the variances from rows of usual deviations.</summary>
    /// <param name="rows">Padded, as the loadings are.</param>
    /// <param name="wasJudged">Whether each counter had values in them. A blank one's zeros do not mean quiet.</param>
    public void Calibrate(IReadOnlyList<float[]> rows, bool[] wasJudged)
    {
        double[] ofComponents = new double[scores.Length];
        double[] ofResiduals = new double[residual.Length];
        foreach (float[] row in rows)
        {
            Project(row);
            AddSquares(scores, ofComponents);
            AddSquares(residual, ofResiduals);
        }

        double total = ofComponents.Sum() + ofResiduals.Sum();
        int varying = Math.Max(scores.Length, ofResiduals.Count(sum => sum > 0));
        double mean = total > 0 ? total / varying : rows.Count;
        double floor = VarianceFloor * mean;
        for (int k = 0; k < scores.Length; k++)
        {
            componentWeights[k] = (float)(GroupWeight * rows.Count / Math.Max(ofComponents[k], floor));
        }

        for (int j = 0; j < residual.Length; j++)
        {
            double sum = wasJudged[j] ? ofResiduals[j] : mean;
            residualWeights[j] = (float)(rows.Count / (sum + floor));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Measure(float[] row)
    {
        Project(row);
        Span<Vector<float>> rest = Lanes.Of(residual);
        Span<Vector<float>> weight = Lanes.Of(residualWeights);
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < rest.Length; i++)
        {
            sum += rest[i] * rest[i] * weight[i];
        }

        double squared = Vector.Sum(sum);
        for (int k = 0; k < scores.Length; k++)
        {
            squared += scores[k] * scores[k] * componentWeights[k];
        }

        return Math.Sqrt(squared);
    }

    public void Transfer(StateStream state)
    {
        state.Items(componentWeights);
        state.Items(residualWeights);
    }

    private static void AddSquares(float[] values, double[] sums)
    {
        for (int i = 0; i < values.Length; i++)
        {
            sums[i] += values[i] * values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(float[] row)
    {
        row.CopyTo(residual, 0);
        Span<Vector<float>> rest = Lanes.Of(residual);
        for (int k = 0; k < loadings.Length; k++)
        {
            Span<Vector<float>> loading = Lanes.Of(loadings[k]);
            Vector<float> product = Vector<float>.Zero;
            for (int i = 0; i < rest.Length; i++)
            {
                product += loading[i] * rest[i];
            }

            float score = Vector.Sum(product);
            for (int i = 0; i < rest.Length; i++)
            {
                rest[i] -= score * loading[i];
            }

            scores[k] = score;
        }
    }
}

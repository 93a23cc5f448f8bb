using Slpg.Kernels;

namespace Slpg.Pca.Responses;

/// <summary>
/// Turns scores into outputs: guess + trust · (scores · weights + offsets). An output is a number, or the logarithm of
/// a class's odds.
/// </summary>
/// <param name="Weights">A row for each score, and a column for each output.</param>
/// <param name="Offsets">The evidence of scores that are all zero.</param>
/// <param name="Guess">The outputs without any evidence.</param>
internal sealed record Head(Matrix Weights, double[] Offsets, double[] Guess)
{
    /// <summary>The evidence of some rows' scores.</summary>
    public Evidence Weigh(Matrix scores, int[] rows)
    {
        Matrix lifts = scores * Weights;
        for (int k = 0; k < lifts.Rows; k++)
        {
            Simd.Best.Combine(1, lifts.Row(k), 1, Offsets, lifts.Row(k));
        }

        return new Evidence(rows, [.. Enumerable.Repeat(Guess, rows.Length)], lifts);
    }
}

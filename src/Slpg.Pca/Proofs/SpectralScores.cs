namespace Slpg.Pca.Proofs;

/// <summary>
/// A bound that adds up over variables. For any level μ ≥ 0, L ⪯ μI + E, where E keeps what each eigenvalue has above
/// μ. So p orthonormal components explain at most pμ plus the sum of Eᵢᵢ over the variables that they use. Level 0
/// gives those variables' variance, and the p-th eigenvalue gives at most what ordinary PCA explains.
/// </summary>
/// <param name="Constant">pμ, and the scores of the forced variables.</param>
/// <param name="Scores">Eᵢᵢ for each of the other variables.</param>
/// <param name="Bound">The constant, and the largest scores that there is room for.</param>
internal sealed record SpectralScores(double Constant, double[] Scores, double Bound)
{
    /// <summary>The steps of a golden-section search. They find the level to within 0.1%.</summary>
    private const int Steps = 14;
    private const double GoldenShare = 0.6180339887498949;

    /// <summary>The scores at the best level. The bound is a convex function of it.</summary>
    /// <param name="eigenvalues">In descending order.</param>
    /// <param name="parts">For each variable, the part of its variance that lies along each eigenvector.</param>
    /// <param name="components">p.</param>
    /// <param name="forced">How many of the first variables are in use for certain.</param>
    /// <param name="count">How many variables are in use in all.</param>
    public static SpectralScores Best(double[] eigenvalues, Matrix parts, int components, int forced, int count)
    {
        SpectralScores At(double level)
        {
            double[] scores = ScoresAt(level, eigenvalues, parts);
            double constant = (components * level) + scores[..forced].Sum();
            return new(constant, scores[forced..], constant + TopSum.Of(scores.AsSpan(forced), count - forced));
        }

        double highest = components <= eigenvalues.Length ? Math.Max(0, eigenvalues[components - 1]) : 0;
        double from = 0;
        double to = highest;
        SpectralScores best = At(GoldenShare * highest);
        for (int step = 0; step < Steps; step++)
        {
            // The best level so far always lies at the golden share of the way from one end to the other.
            double level = to + (GoldenShare * (from - to));
            SpectralScores trial = At(level);
            if (trial.Bound < best.Bound)
            {
                best = trial;
                to = from + (GoldenShare * (to - from));
            }
            else
            {
                from = to;
                to = level;
            }
        }

        SpectralScores[] finalists = [At(0), At(highest), best];
        return finalists.MinBy(scores => scores.Bound)!;
    }

    public static double Work(double variables, double depth) =>
        Steps * (Effort.OfSelection(Effort.OfSelection(variables)) + Effort.OfProduct(variables * depth));

    private static double[] ScoresAt(double level, double[] eigenvalues, Matrix parts)
    {
        Session.ThrowIfCancelled();
        double[] kept = Array.ConvertAll(eigenvalues, value => value > level ? 1 - (level / value) : 0);
        return (parts * Matrix.From(kept.Length, 1, kept)).Data;
    }
}

using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// The bound of <see cref="SpectralScores"/> on all the variables. Where components share their variables and the
/// scores leave few of them in the running, it goes on to search their subsets.
/// </summary>
internal sealed class SpectralBound : Argument
{
    /// <summary>A larger matrix takes over a second to decompose. Its scores are taken at level 0.</summary>
    private const int MostDepth = 600;

    /// <summary>Among more variables, no subset search was seen to lower a bound.</summary>
    private const int MostSearched = 400;

    private readonly Question question;
    private SubsetSearch? search;

    public SpectralBound(Question question)
    {
        this.question = question;
        double ofScores = Effort.OfEigen(Depth) + Effort.OfProduct(2.0 * question.Pca.Size * Depth * Depth);
        Work = question.WorkOfRoot + (Depth <= MostDepth ? ofScores : 0);
    }

    private int Depth => question.Depth;

    public override void Step()
    {
        if (search is null)
        {
            Open();
            return;
        }

        double before = search.Work;
        search.Step();
        question.Offer(search.BestSupport);
        Establish(search.Bound);
        Work += search.Work - before;
        IsSpent = search.IsSpent;
    }

    private void Open()
    {
        double[] variances = Products.SquaredRowLengths(question.Root.Transposed);
        var scores = new SpectralScores(0, variances, TopSum.Of(variances, question.VariableCount));
        Establish(scores.Bound);
        if (Depth <= MostDepth)
        {
            SpectralScores raised = ScoresAtBestLevel();
            scores = raised.Bound < scores.Bound ? raised : scores;
            Establish(scores.Bound);
        }

        bool hasSubsets = question.SharesVariables && question.Pca.Components > 1;
        search = hasSubsets && question.Options.Uses(ProofPart.SubsetSearch) ? SearchAmongSurvivors(scores) : null;
        IsSpent = search is null;
    }

    private SpectralScores ScoresAtBestLevel()
    {
        Tall factor = question.Root.Transposed;
        (double[] values, Matrix vectors) = Decompositions.Eigen(Products.Gram(factor));
        Matrix parts = factor.Times(vectors).ToMatrix();
        Simd.Best.Hadamard(parts.Data, parts.Data, parts.Data);
        SpectralScores scores = SpectralScores.Best(values, parts, question.Pca.Components, 0, question.VariableCount);

        // The error of the eigenvalues is a share of the largest, which may be far above this bound.
        double error = question.Rounding * values[0];
        return new SpectralScores(scores.Constant + error, scores.Scores, scores.Bound + error);
    }

    private SubsetSearch? SearchAmongSurvivors(SpectralScores scores)
    {
        double ofOthers = scores.Constant + TopSum.Of(scores.Scores, question.VariableCount - 1);
        double needed = (question.Best * (1 + Descent.Margin)) - ofOthers;
        int[] survivors = [.. Enumerable.Range(0, question.Pca.Size).Where(i => scores.Scores[i] > needed)];
        if (survivors.Length > MostSearched || survivors.Length < question.VariableCount)
        {
            return null;
        }

        return new SubsetSearch(question, [.. survivors.OrderBy(i => scores.Scores[i])], scores.Bound);
    }
}

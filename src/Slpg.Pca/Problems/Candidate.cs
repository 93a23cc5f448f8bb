using Slpg.Pca.Sparse;

namespace Slpg.Pca.Problems;

/// <summary>Orthonormal loadings within a budget, their criterion's value, and the iterates before them.</summary>
internal sealed record Candidate(SparseColumns Loadings, double Variance, Trail? Trail = null)
{
    /// <summary>A gain of less than this share may be rounding, which must not decide between two candidates.</summary>
    public const double TieMargin = 1e-9;

    /// <summary>The one that explains more, or the first if they tie. Null stands for a failed attempt.</summary>
    public static Candidate? Better(Candidate? first, Candidate? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        return first.OrBetter(second);
    }

    /// <summary>A candidate over some ascending rows, as one over all of them.</summary>
    public Candidate ScatterRows(int[] rows, int allRows) =>
        this with
        {
            Loadings = Loadings.ScatterRows(rows, allRows),
        };

    /// <summary>This candidate, unless the rival explains more.</summary>
    public Candidate OrBetter(Candidate? rival) =>
        rival is not null && rival.Variance > Variance * (1 + TieMargin) ? rival : this;
}

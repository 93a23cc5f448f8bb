using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>Where a search for a budget of non-zeros starts from, and how each start comes down to it.</summary>
internal sealed class EntryStarts(PcaProblem pca, Budget budget)
{
    /// <summary>The eigenvectors and their varimax rotation. Later starts are random.</summary>
    public const int Fixed = 2;

    /// <summary>So many times the budget give a start nearly the scores that all the variables would.</summary>
    private const double WidestScout = 24;

    /// <summary>Fewer entries in a component could all be copies of one variable, and cost little to keep.</summary>
    private const int FewestKept = 300;

    /// <summary>Three steps down from eight times the budget are enough for a start that is one of many.</summary>
    private static readonly Taper Brief = Taper.Steep(8);

    public (SparseColumns Point, Taper Taper) Make(int index, Random random)
    {
        Tall dense = index switch
        {
            0 => pca.Eigenvectors,
            1 => StartingPoints.RoughVarimax(pca.Eigenvectors),
            _ => StartingPoints.RoughVarimax(pca.Mixture(pca.Subspace, random)),
        };
        Taper taper = index < Fixed ? Taper.FromAll : Brief;
        if (!SearchEffort.Scouts(pca))
        {
            return (SparseColumns.From(dense), taper);
        }

        // Near the leading subspace the gradient is much like the point, so a first step would keep the same entries.
        double widest = Math.Max(WidestScout, (double)FewestKept * pca.Components / budget.Total);
        double width = Math.Min(taper.Width, widest);
        double kept = Math.Max(FewestKept, width * (budget.Each?.Max() ?? budget.Total));
        return (SparseColumns.From(dense, mostPerColumn: (int)Math.Min(kept, pca.Size)), taper with { Width = width });
    }
}

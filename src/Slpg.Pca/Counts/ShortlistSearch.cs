using System.Numerics;
using Slpg.Operators;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// The search on sparse rows, where each look at all the variables is a pass over the table. Most have too little
/// variance to be chosen (Zhang and El Ghaoui, 2011), so the starts run on the formed matrix of those that have most.
/// The winner then climbs and swaps among them all.
/// </summary>
/// <param name="pca">The whole problem.</param>
/// <param name="length">How many variables are on the shortlist.</param>
/// <param name="searchOf">The usual search of a problem.</param>
internal sealed class ShortlistSearch(PcaProblem pca, int length, Func<PcaProblem, ICountSearch> searchOf)
    : ICountSearch
{
    private const int Shortest = 512;

    /// <summary>The shortlist has at least so many variables for each that may be chosen.</summary>
    private const int Margin = 4;

    /// <summary>The search for a count, by way of a shortlist if variances can make one.</summary>
    public static ICountSearch For(PcaProblem pca, int count, Func<PcaProblem, ICountSearch> searchOf)
    {
        long length = (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(Shortest, (long)Margin * count));
        bool isShort = length <= Math.Min(SparseOperator.MostVariablesFormed, pca.Size / 2);
        bool applies = pca.Operator.IsSparse && isShort && !pca.Covariance.Standardized;
        return applies ? new ShortlistSearch(pca, (int)length, searchOf) : searchOf(pca);
    }

    public Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null)
    {
        if (!IsOnShortlist(warm))
        {
            return Run(starts).OrBetter(searchOf(pca).Run(0, warm, warmTrail));
        }

        (PcaProblem shortlist, int[] places) = pca.Shortlist(length);
        Candidate best = searchOf(shortlist)
            .Run(starts, warm?.SelectRows(places), warmTrail)
            .ScatterRows(places, pca.Size);
        return best.OrBetter(searchOf(pca).Run(0, best.Loadings, best.Trail));
    }

    public Candidate Sketch(int starts, SparseColumns? warm)
    {
        (PcaProblem shortlist, int[] places) = pca.Shortlist(length);
        Candidate best = IsOnShortlist(warm)
            ? searchOf(shortlist).Sketch(starts, warm?.SelectRows(places))
            : searchOf(shortlist).Sketch(starts + 1, warm: null);
        return best.ScatterRows(places, pca.Size);
    }

    public Outcome Refit(Candidate candidate) => searchOf(pca).Refit(candidate);

    private bool IsOnShortlist(SparseColumns? x) =>
        x is null || !x.UsedRows().ToArray().Except(pca.Shortlist(length).Places).Any();
}

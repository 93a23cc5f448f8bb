using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// Ascent for a number of shared variables. Each step keeps the variables that the current scores explain best, and
/// takes their covariances with the scores as the new loadings. At a fixed count no step loses variance.
/// </summary>
/// <param name="pca">The problem.</param>
/// <param name="count">The number of variables that the result may use.</param>
/// <param name="trail">The iterates so far, which each step adds to.</param>
/// <param name="onlyPhase">A name for all of the steps, in place of Shrink and Climb.</param>
internal sealed class RowAscent(PcaProblem pca, int count, Trail? trail = null, string? onlyPhase = null)
{
    /// <summary>A guard against two sets of variables that tie and take turns.</summary>
    private const int MostSteps = 200;

    /// <summary>The scores keep turning for a while on one set, so it must be chosen this many times running.</summary>
    private const int StepsToSettle = 3;

    /// <summary>
    /// Steps are taken among so many times the count, and the others are looked at only now and then.
    /// </summary>
    private const int WorkingSetMargin = 4;
    private const int MostWorkingSets = 6;

    /// <summary>
    /// With fewer variables than this, a step over all of them costs less than choosing a working set.
    /// </summary>
    private const int FewestForWorkingSet = 256;

    /// <summary>Good enough to rank sets of variables. The winner is refitted.</summary>
    private const double EigenTolerance = 1e-6;

    /// <summary>Brings a start down to the count, and climbs there.</summary>
    public Candidate Shrink(SparseColumns start, Taper taper)
    {
        SparseColumns x = start;
        int allowed = (int)(taper.Rate * Math.Min(taper.Width * count, pca.Size));
        while (allowed > count)
        {
            x = Step(pca.Searched, x, allowed, onlyPhase ?? Phases.Shrink, out _);
            allowed = (int)(taper.Rate * allowed);
        }

        return Climb(x);
    }

    public Candidate Climb(SparseColumns start)
    {
        string phase = onlyPhase ?? Phases.Climb;
        int setSize = WorkingSetMargin * count;
        if (pca.Size < Math.Max(FewestForWorkingSet, 2 * setSize))
        {
            Settle(pca.Searched, start, phase, out int[] settled);
            return Solve(settled);
        }

        SparseColumns x = start;
        int[] kept = [];
        for (int round = 0; round < MostWorkingSets; round++)
        {
            using var regression = new Unexplained(pca.Searched, x);
            int[] wanted = Selection.Largest(regression.Explained, count);
            if (wanted.AsSpan().SequenceEqual(kept))
            {
                break;
            }

            int[] rows = Selection.Largest(regression.Explained, setSize);
            SparseColumns next = Advance(x, regression, wanted, phase).SelectRows(rows);
            x = Settle(pca.Searched.Restrict(rows), next, phase, out int[] places).ScatterRows(rows, pca.Size);
            kept = Array.ConvertAll(places, place => rows[place]);
        }

        return Solve(kept);
    }

    /// <summary>Moves from a candidate to ordinary PCA on another set of variables.</summary>
    public Candidate MoveTo(int[] rows, Candidate from)
    {
        Candidate solved = Solve(rows);
        Record(from.Loadings, from.Variance, solved.Loadings, onlyPhase ?? Phases.Exchange);
        return solved with { Trail = trail };
    }

    private Candidate Solve(int[] rows)
    {
        var eigen = LeadingEigen.Of(pca.Operator.Restrict(rows), pca.Components, tolerance: EigenTolerance);
        return new Candidate(SparseColumns.From(eigen.Vectors).ScatterRows(rows, pca.Size), eigen.Values.Sum(), trail);
    }

    private SparseColumns Settle(SearchCovariance covariance, SparseColumns x, string phase, out int[] kept)
    {
        kept = [];
        int settledSteps = 0;
        for (int step = 0; step < MostSteps && settledSteps < StepsToSettle; step++)
        {
            x = Step(covariance, x, count, phase, out int[] chosen);
            settledSteps = chosen.AsSpan().SequenceEqual(kept) ? settledSteps + 1 : 0;
            kept = chosen;
        }

        return x;
    }

    private SparseColumns Step(SearchCovariance covariance, SparseColumns x, int allowed, string phase, out int[] kept)
    {
        Session.ThrowIfCancelled();
        using var regression = new Unexplained(covariance, x);
        kept = Selection.Largest(regression.Explained, allowed);
        return Advance(x, regression, kept, phase);
    }

    /// <summary>
    /// The next loadings. Only their span matters, and orthonormal columns make their variance a trace.
    /// </summary>
    private SparseColumns Advance(SparseColumns x, Unexplained regression, int[] kept, string phase)
    {
        using PaddedColumns ofKept = regression.Covariances.SelectRows(kept);
        Tall pulled = ofKept.ToTall();
        Tall orthonormal = pulled.Times(Decompositions.Whitening(Products.Gram(pulled), out _));
        SparseColumns next = SparseColumns.From(orthonormal).ScatterRows(kept, x.Rows);
        Record(x, regression.Scores.Trace(), next, phase);
        return next;
    }

    private void Record(SparseColumns x, double variance, SparseColumns next, string phase)
    {
        // What the next span leaves of the current columns is the distance between the two.
        Matrix gram = x.Gram(x);
        Matrix overlap = x.Gram(next);
        var row = new TraceRow
        {
            Objective = -variance / 2,
            Stationarity = Math.Sqrt(Math.Max(gram.Trace() - overlap.Dot(overlap), 0)),
            Feasibility = gram.PlusIdentity(-1).Norm(),
            StepSize = 1,
            NonZero = x.NonZero,
            Phase = phase,
        };
        trail = new Trail(trail, row);
    }
}

using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Structures;
using Slpg.Pca.Supervising;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>
/// Finds the smallest total that keeps a share of what ordinary PCA explains. Bisection with quick searches finds the
/// neighbourhood, and a full search then tries to get below it.
/// </summary>
internal sealed class SmallestCount(
    PcaProblem pca,
    Sparsity.KeepVariance request,
    SolverOptions options,
    int starts,
    Tall? initial
)
{
    /// <summary>Each round costs a full search, and later ones gain less and less.</summary>
    private const int MostRounds = 8;

    /// <summary>The fresh starts of a quick search: the eigenvectors and one other.</summary>
    private const int QuickStarts = 2;

    /// <summary>Lets a share of 1 be met in spite of rounding.</summary>
    private const double RoundingMargin = 1e-12;

    /// <summary>The fits that kept enough, with the sparsest on top.</summary>
    private readonly Stack<Trial> passed = new();

    private double OrdinaryVariance => pca.Eigenvalues.Sum();

    private double Target => request.Share * OrdinaryVariance * (1 - RoundingMargin);

    private string Noun => request.Structure.Noun;

    public Fitted Fit()
    {
        RequireShare();
        var bracket = new CountBracket(pca.Components, request.Structure.Largest(pca));
        for (int round = 0; round < MostRounds; round++)
        {
            Bisect(bracket, freshStarts: round == 0 ? Math.Min(starts, QuickStarts) : 0);
            if (!bracket.HasRoomBelow || options.IsOutOfTime)
            {
                break;
            }

            Trial below = Try(bracket.JustBelow, starts);
            if (!below.IsEnough)
            {
                break;
            }

            bracket.Reopen(below.Count);
        }

        return RefitSparsest();
    }

    private void Bisect(CountBracket bracket, int freshStarts)
    {
        while (!bracket.IsClosed && !options.IsOutOfTime)
        {
            Trial trial = Try(bracket.Middle, bracket.IsWide ? freshStarts : 0);
            bracket.Narrow(trial.Count, trial.IsEnough);
        }
    }

    /// <summary>Searches at one count, and remembers the fit if it keeps enough.</summary>
    private Trial Try(int count, int freshStarts)
    {
        Trail? warmTrail = passed.Count > 0 ? passed.Peek().Found.Trail : null;
        Candidate found = SearchFor(count).Run(freshStarts, WarmStart(freshStarts), warmTrail);
        string kept = Wording.Percent(found.Variance / OrdinaryVariance);
        Session.Verbose($"{Wording.Count(count, Noun)} keep {kept} of ordinary PCA's variance.");

        var trial = new Trial(count, found, IsEnough: found.Variance >= Target);
        if (trial.IsEnough)
        {
            passed.Push(trial);
        }

        return trial;
    }

    private SparseColumns? WarmStart(int freshStarts)
    {
        if (passed.Count > 0)
        {
            return passed.Peek().Found.Loadings;
        }

        // The first fresh start is the eigenvectors already.
        Tall? first = initial ?? (freshStarts == 0 ? pca.Eigenvectors : null);
        return first is null ? null : SparseColumns.From(first);
    }

    /// <summary>A refit can reorder the components and lose a little, so a denser fit may have to stand in.</summary>
    private Fitted RefitSparsest()
    {
        foreach (Trial trial in passed)
        {
            Outcome outcome = SearchFor(trial.Count).Refit(trial.Found);
            Tall arranged = request.Structure.Arrange(pca, outcome.Point);
            if (pca.Criterion.Value(pca, arranged) >= Target)
            {
                return Result(outcome, trial.Count);
            }
        }

        int all = request.Structure.Largest(pca);
        return Result(SearchFor(all).Refit(new Candidate(SparseColumns.From(pca.Eigenvectors), OrdinaryVariance)), all);
    }

    private Fitted Result(Outcome outcome, int count)
    {
        string share = Invariant($"{100 * request.Share:0.##}%");
        string goal = $"the fewest {Noun}s found that keep {share} of ordinary PCA's variance";
        return new Fitted(outcome, new Sparsity.Total(request.Structure, count), goal)
        {
            IsByDefault = request.IsDefault,
        };
    }

    private ICountSearch SearchFor(int count) => request.Structure.Search(pca, count, options);

    private void RequireShare()
    {
        if (request.Share is not (> 0 and <= 1))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"{Setting.KeepVariance} is {request.Share}. ")
                    + "Give a share above 0 and at most 1, such as 0.9 for 90%."
            );
        }
    }

    private sealed record Trial(int Count, Candidate Found, bool IsEnough);
}

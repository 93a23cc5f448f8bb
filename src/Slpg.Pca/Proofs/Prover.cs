using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Proofs;

/// <summary>Bounds what any loadings within a fit's budget explain. docs/proofs.md gives the arguments.</summary>
internal static class Prover
{
    public const string Status = "Bounding the best possible fit";

    /// <summary>
    /// A proof is closed with a gap of this share, which leaves room for the allowance and the refit.
    /// </summary>
    private const double ClosedGap = Model.OptimalGap / 10;

    /// <summary>
    /// A smaller gain is what the fit's tolerance left on the same variables, and is not worth a refit.
    /// </summary>
    private const double LeastGain = Model.OptimalGap / 100;

    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>A timer cannot be set much further ahead.</summary>
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(20);

    /// <param name="pca">The problem.</param>
    /// <param name="fitted">A fit to a count.</param>
    /// <param name="options">The fit's options, whose clock is running.</param>
    /// <param name="request">How much of the time to take.</param>
    public static Proof Run(PcaProblem pca, Fitted fitted, SolverOptions options, ProofRequest request)
    {
        double explained = pca.Explained(fitted.Outcome.Point).Total;
        var question = new Question(pca, fitted.Resolved, explained) { Options = options };
        SolverOptions limited = options with { TimeLimit = options.TimeLimit ?? DefaultTimeLimit };
        RunFor(limited.ForFirstOf(request.TimeShares).TimeLimit!.Value, () => Argue(question));

        bool isImproved = question.Best > explained * (1 + LeastGain);
        Fitted best = isImproved ? Refit(pca, fitted, question.BestVariables!, options) : fitted;
        return new Proof(best, Math.Min(1, question.Bound * (1 + question.Rounding) / pca.Total));
    }

    /// <summary>The arguments that suit a question. None has begun.</summary>
    public static List<Argument> Arguments(Question question)
    {
        Argument bySupports = question.Pca.Components == 1 ? new SingleBound(question) : new CeilingBound(question);
        (bool Applies, ProofPart Part, Argument Argument)[] all =
        [
            (true, ProofPart.SupportSearch, bySupports),
            (true, ProofPart.SpectralBound, new SpectralBound(question)),
            (question.Depth <= PriceBound.MostDepth, ProofPart.PriceBound, new PriceBound(question)),
        ];
        return [.. all.Where(each => each.Applies && question.Options.Uses(each.Part)).Select(each => each.Argument)];
    }

    private static void Argue(Question question)
    {
        List<Argument> arguments = Arguments(question);
        while (question.Bound > question.Best * (1 + ClosedGap) && Next(arguments) is { } argument)
        {
            Session.Progress(() => Status);
            try
            {
                argument.Step();
            }
            finally
            {
                // A step that the clock ends may have lowered its bound already.
                question.Accept(argument);
            }
        }
    }

    /// <summary>The arguments share the work equally.</summary>
    private static Argument? Next(List<Argument> arguments) =>
        arguments.Where(argument => !argument.IsSpent).MinBy(argument => argument.Work);

    /// <summary>Ends the work when time is up by cancelling it, since every kernel already heeds that.</summary>
    private static void RunFor(TimeSpan time, Action work)
    {
        if (time <= TimeSpan.Zero)
        {
            return;
        }

        Session outer = Session.Current;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(outer.Cancellation);
        stop.CancelAfter(time < LongestTime ? time : LongestTime);
        try
        {
            using Session.Scope scope = outer.StoppedBy(stop.Token).Enter();
            work();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            outer.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Ordinary PCA on the better variables. It is short, so it runs even if time is up.</summary>
    private static Fitted Refit(PcaProblem pca, Fitted fitted, int[] variables, SolverOptions options)
    {
        int[] rows = [.. variables.Order()];
        var eigen = LeadingEigen.Of(pca.Operator.Restrict(rows), pca.Components);
        Tall loadings = eigen.Vectors.ScatterRows(rows, pca.Size);
        ICountSearch search = CountRequest.Search(pca, fitted.Resolved, options with { TimeLimit = null });
        return fitted with
        {
            Outcome = search.Refit(new Candidate(SparseColumns.From(loadings), eigen.Values.Sum())),
            Method = $"{fitted.Method}, improved by the proof",
        };
    }
}

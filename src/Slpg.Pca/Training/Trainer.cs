using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Proofs;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>Goes from a covariance to a finished model.</summary>
internal static class Trainer
{
    public static Model Run(
        Covariance covariance,
        int components,
        ICriterion criterion,
        Sparsity request,
        SolverOptions options,
        Bootstrap? bootstrap = null,
        ProofRequest? proofRequest = null
    )
    {
        options = options.Begin();

        // The model holds on to its covariance until its limits are read, so it needs one of its own.
        covariance = covariance.Copy();
        var pca = new PcaProblem(covariance, components, criterion, KeepsOrder(covariance, request, options));
        ReportStart(pca, options);
        pca.ClearUpAfterStage();

        (pca, Fitted fitted) = GapRefit.Solve(pca, request, options, pca.Initial(options));
        Proof? proof = proofRequest is null ? null : Prover.Run(pca, fitted, options, proofRequest);
        pca.ClearUpAfterFit();

        Model model = ModelBuilder.Build(pca, proof?.Fitted ?? fitted, options);
        model.UpperBound = proof?.UpperBound;
        model.SelectionFrequency = bootstrap?.Frequencies(model, pca, fitted.Resolved, options);
        model.Elapsed = options.Elapsed;
        return model;
    }

    /// <summary>
    /// A penalised fit from one start makes no random choice of variables, so their order affects only its rounding.
    /// On large data that is not worth a copy, or a detour in each of its many products.
    /// </summary>
    private static bool KeepsOrder(Covariance covariance, Sparsity request, SolverOptions options)
    {
        bool isLarge = MemoryBudget.IsLarge(covariance.StoredNumbers);
        return isLarge && request is Sparsity.Penalized && options.Starts is null or 1;
    }

    private static void ReportStart(PcaProblem pca, SolverOptions options)
    {
        string problem = Invariant($"{Wording.Count(pca.Size, "varying variable")}, largest eigenvalue {pca.Unit:G6}");
        double milliseconds = options.Elapsed.TotalMilliseconds;
        Session.Verbose($"{problem}, {Simd.Best.Bits}-bit kernels, start after {milliseconds:N0} ms.");
    }
}

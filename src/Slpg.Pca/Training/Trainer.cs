using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Proofs;

namespace Slpg.Pca.Training;

/// <summary>Goes from a covariance to a finished model.</summary>
internal static class Trainer
{
    /// <summary>About how many n × p matrices the eigenvector start leaves behind as garbage.</summary>
    private const double MatricesOfStart = 4;

    public static Model Run(
        Covariance covariance,
        int components,
        Sparsity request,
        SolverOptions options,
        Bootstrap? bootstrap = null,
        ProofRequest? proofRequest = null
    )
    {
        options = options.Begin();

        // The model holds on to its covariance until its limits are read, so it needs one of its own.
        covariance = covariance.Copy();
        var pca = new PcaProblem(covariance, components);
        ReportStart(pca, options);
        MemoryBudget.Reclaim(MatricesOfStart * pca.Size * components);

        (pca, Fitted fitted) = GapRefit.Solve(pca, request, options, pca.Initial(options));
        Proof? proof = proofRequest is null ? null : Prover.Run(pca, fitted, options, proofRequest);
        Model model = ModelBuilder.Build(pca, proof?.Fitted ?? fitted, options);
        model.UpperBound = proof?.UpperBound;
        model.SelectionFrequency = bootstrap?.Frequencies(model, covariance, fitted.Resolved, options);
        model.Elapsed = options.Elapsed;
        return model;
    }

    private static void ReportStart(PcaProblem pca, SolverOptions options)
    {
        string problem = Invariant($"{Wording.Count(pca.Size, "varying variable")}, largest eigenvalue {pca.Unit:G6}");
        double milliseconds = options.Elapsed.TotalMilliseconds;
        Session.Verbose($"{problem}, {Simd.Best.Bits}-bit kernels, start after {milliseconds:N0} ms.");
    }
}

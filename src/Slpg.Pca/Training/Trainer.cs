using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;

namespace Slpg.Pca.Training;

/// <summary>Goes from a covariance to a finished model.</summary>
internal static class Trainer
{
    public static Model Run(
        Covariance covariance,
        int components,
        Sparsity request,
        SolverOptions options,
        Bootstrap? bootstrap = null
    )
    {
        options = options.Begin();
        var pca = new PcaProblem(covariance, components);
        Session.Verbose(
            $"{Wording.Count(pca.Size, "varying variable")}, largest eigenvalue {pca.Unit:G6}, {Simd.Best.Bits}-bit kernels, start after {options.Elapsed.TotalMilliseconds:N0} ms."
        );
        MemoryBudget.Reclaim(4.0 * pca.Size * components);
        Fitted fitted = PcaFit.Solve(pca, request, options, pca.Initial(options));
        Model model = ModelBuilder.Build(pca, fitted, options);
        model.SelectionFrequency = bootstrap?.Frequencies(model, covariance, fitted.Resolved, options);
        model.Elapsed = options.Elapsed;
        return model;
    }
}

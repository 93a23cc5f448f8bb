using Slpg.Pca.Criteria;
using Slpg.Pca.Problems;
using Slpg.Pca.Proofs;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;

namespace SlpgPS.Binding;

/// <summary>What the two PCA commands do once their input has come in: fit, and write a model per covariance.</summary>
/// <param name="sparsity">What the command asks of a fit to the given variables.</param>
internal sealed class ModelFitter(DataSolverCmdlet command, IFitParameters fit, Func<string[], Sparsity> sparsity)
{
    /// <summary>More resamples than this would never finish, so such a number is a slip.</summary>
    public const int MostResamples = 1_000_000;

    public const string ProofNeedsCount =
        "A proof compares models with the same counts, so give a count or -KeepVariance in place of -Gamma.";

    public const string ProofNeedsVariance = "A proof bounds ExplainedVariance, which -Representative does not maximise.";

    public static ICriterion Criterion(bool isRepresentative) =>
        isRepresentative ? Reconstruction.Instance : ScoreVariance.Instance;

    /// <summary>Whether the fit needs the rows themselves, and not only their covariance.</summary>
    public static bool NeedsRows(IFitParameters fit) => fit.Bootstrap > 0;

    public void Run()
    {
        if (NeedsRows(fit))
        {
            DataSet rows = command.Training.ReadDataSet("-Bootstrap");
            Fit(Covariances.Of(rows, command.Scaling), new Bootstrap(fit.Bootstrap, rows), fitsLeft: 1);
            return;
        }

        Covariance[] covariances = command.Training.ReadCovariances(command.Scaling);
        for (int index = 0; index < covariances.Length; index++)
        {
            Fit(covariances[index], bootstrap: null, fitsLeft: covariances.Length - index);
        }
    }

    private void Fit(Covariance covariance, Bootstrap? bootstrap, int fitsLeft)
    {
        SolverOptions options = command.Options(covariance.Variables);
        Sparsity request = sparsity(covariance.Variables);

        // A proof may use up all the time that it gets, so it must leave some for the work that comes after it.
        ProofRequest? proof = fit.Prove ? new ProofRequest(TimeShares: fitsLeft + (bootstrap is null ? 0 : 1)) : null;
        Model model = Trainer.Run(
            covariance,
            command.Components,
            Criterion(fit.Representative),
            request,
            options,
            bootstrap,
            proof
        );
        command.WriteResult(model);
    }
}

using Slpg.Pca.Criteria;
using Slpg.Pca.Problems;
using Slpg.Pca.Proofs;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;

namespace SlpgPS.Binding;

/// <summary>What the two PCA commands do once their input has come in: fit a model per covariance.</summary>
/// <param name="sparsity">What the command asks of a fit to the given variables.</param>
internal sealed class ModelFitter(ModelCmdlet command, IFitParameters fit, Func<string[], Sparsity> sparsity)
{
    /// <summary>More resamples than this would never finish, so such a number is a slip.</summary>
    public const int MostResamples = 1_000_000;

    public const string ProofNeedsCount =
        "A proof compares models with the same counts, so give a count or -KeepVariance in place of -Gamma.";

    public const string ProofNeedsVariance =
        "A proof bounds ExplainedVariance, which -Representative does not maximise.";

    public static ICriterion Criterion(bool isRepresentative) =>
        isRepresentative ? Reconstruction.Instance : ScoreVariance.Instance;

    public IEnumerable<Model> Run(TrainingInput input)
    {
        // A covariance with -Robust is refused below, with advice of its own.
        if (fit.Bootstrap > 0 || (command.Robust && !input.HasCovariances))
        {
            return [FitRows(input.ReadDataSet("-Bootstrap"))];
        }

        Covariance[] covariances = input.ReadCovariances(command.Scaling);
        return covariances.Select((each, index) => Fit(each, bootstrap: null, Proof(covariances.Length - index)));
    }

    private Model FitRows(DataSet rows)
    {
        Covariance CovarianceOf(DataSet some) => Covariances.Of(some, command.Scaling);

        if (command.Robust)
        {
            (rows, Model model) = LoneRows.Without(rows, some => Fit(CovarianceOf(some)), model => model);
            if (!fit.Prove && fit.Bootstrap == 0)
            {
                return model;
            }
        }

        Bootstrap? bootstrap = fit.Bootstrap > 0 ? new Bootstrap(fit.Bootstrap, rows) : null;
        return Fit(CovarianceOf(rows), bootstrap, Proof(bootstrap is null ? 1 : 2));
    }

    /// <summary>A proof may use up all the time that it gets, so it must leave some for the work after it.</summary>
    private ProofRequest? Proof(int jobsLeft) => fit.Prove ? new ProofRequest(TimeShares: jobsLeft) : null;

    private Model Fit(Covariance covariance, Bootstrap? bootstrap = null, ProofRequest? proof = null)
    {
        SolverOptions options = command.Options(covariance.Variables);
        Sparsity request = sparsity(covariance.Variables);
        ICriterion criterion = Criterion(fit.Representative);
        return Trainer.Run(covariance, command.Components, criterion, request, options, bootstrap, proof);
    }
}

using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Training;

namespace SlpgPS.Binding;

/// <summary>What the two PCA commands do once their input has come in: fit, and write a model per covariance.</summary>
/// <param name="sparsity">What the command asks of a fit to the given variables.</param>
internal sealed class ModelFitter(DataSolverCmdlet command, IFitParameters fit, Func<string[], Sparsity> sparsity)
{
    /// <summary>More resamples than this would never finish, so such a number is a slip.</summary>
    public const int MostResamples = 1_000_000;

    /// <summary>Whether the fit needs the rows themselves, and not only their covariance.</summary>
    public static bool NeedsRows(IFitParameters fit) => fit.Bootstrap > 0;

    public void Run()
    {
        if (NeedsRows(fit))
        {
            DataSet rows = command.Training.ReadDataSet("-Bootstrap");
            Fit(Covariances.Of(rows, command.Scaling), new Bootstrap(fit.Bootstrap, rows));
            return;
        }

        foreach (Covariance covariance in command.Training.ReadCovariances(command.Scaling))
        {
            Fit(covariance, bootstrap: null);
        }
    }

    private void Fit(Covariance covariance, Bootstrap? bootstrap)
    {
        SolverOptions options = command.Options(covariance.Variables);
        Sparsity request = sparsity(covariance.Variables);
        Model model = Trainer.Run(covariance, command.Components, request, options, bootstrap);
        command.WriteResult(model);
    }
}

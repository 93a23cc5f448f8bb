using Slpg.Models;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Training;

namespace SlpgPS.Binding;

/// <summary>A command that fits a model.</summary>
public abstract class FitCmdlet : DataSolverCmdlet
{
    /// <summary>
    /// Finds the sparsest model that keeps this share of what ordinary PCA explains with as many components.
    /// With no other sparsity option it is 0.9.
    /// </summary>
    [Parameter, PlainNumber]
    public double KeepVariance { get; set; } = Sparsity.DefaultKeepVariance;

    /// <summary>Refits on this many resamples of the rows, and gives each loading a selection frequency, which Get-SlpgLoading shows. 100 is usual.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int Bootstrap { get; set; }

    private protected override bool KeepsRows => Bootstrap > 0;

    private protected abstract Sparsity Request(string[] variables);

    private protected override void Finish()
    {
        DataSet? rows = KeepsRows ? ReadDataSet("-Bootstrap") : null;
        foreach (
            Covariance covariance in rows is null
                ? ReadCovariances(Standardize, NoCenter)
                : [Covariances.Of(rows, Scaling)]
        )
        {
            SolverOptions options = Options(covariance.Variables);
            Sparsity request = Request(covariance.Variables);
            WriteResult(
                Trainer.Run(
                    covariance,
                    Components,
                    request,
                    options,
                    rows is null ? null : new Bootstrap(Bootstrap, rows)
                )
            );
        }
    }
}

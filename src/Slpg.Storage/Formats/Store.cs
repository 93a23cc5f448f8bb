using Riok.Mapperly.Abstractions;
using Slpg.Storage.Schema;

namespace Slpg.Storage.Formats;

/// <summary>
/// Turns public objects into their stored types. Mapperly writes the partial methods, which copy properties by name,
/// and fails the build if a stored property has no source.
/// </summary>
[Mapper(RequiredMappingStrategy = RequiredMappingStrategy.Target, AutoUserMappings = false)]
internal static partial class Store
{
    /// <summary>Arrays are shared with the model, so the result is for writing at once.</summary>
    [MapperIgnoreTarget(nameof(StoredFile.Format))]
    [MapperIgnoreTarget(nameof(StoredFile.FormatVersion))]
    public static partial ModelV1 Model(Model model);

    [MapperIgnoreTarget(nameof(TraceRowV1.Run))]
    public static partial TraceRowV1 TraceRow(TraceRow row);

    public static CovarianceV1 Covariance(Covariance covariance)
    {
        CovarianceV1 stored = WithoutMatrix(covariance);
        if (covariance is WideCovariance wide)
        {
            stored.ScaledRows = wide.ScaledRows;
            stored.Weights = wide.Weights;
            stored.Covariates = wide.Covariates;
        }
        else
        {
            stored.Values = covariance.Values;
        }

        return stored;
    }

    [MapperIgnoreTarget(nameof(StoredFile.Format))]
    [MapperIgnoreTarget(nameof(StoredFile.FormatVersion))]
    [MapperIgnoreTarget(nameof(CovarianceV1.Values))]
    [MapperIgnoreTarget(nameof(CovarianceV1.ScaledRows))]
    [MapperIgnoreTarget(nameof(CovarianceV1.Weights))]
    [MapperIgnoreTarget(nameof(CovarianceV1.Covariates))]
    private static partial CovarianceV1 WithoutMatrix(Covariance covariance);
}

using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Intake;

/// <summary>
/// Applies the choices that are usually made while reading rows to a covariance that is already there.
/// </summary>
internal static class CovarianceChoice
{
    /// <summary>
    /// The chosen variables, with the scaling added to what the covariance has. It may be the same object.
    /// </summary>
    public static Covariance Apply(Covariance given, ReadOptions options, Scaling scaling, Action<string> warn)
    {
        Covariance chosen = given;
        if (options.Property.Length > 0 || options.ExcludeProperty.Length > 0)
        {
            int[] wanted = ColumnChoice.Wanted(given.Variables, true, "the covariance", options, warn);
            chosen = Covariances.Select(given, wanted);
        }

        // The defaults, to centre and not to standardise, undo nothing that was asked for when it was made.
        var combined = new Scaling(given.Centered && scaling.Center, given.Standardized || scaling.Standardize);
        return Covariances.Rescale(chosen, combined);
    }
}

using Slpg.Pca.Structures;

namespace Slpg.Pca.Supervising;

/// <summary>One of the settings that folds choose among.</summary>
/// <param name="Ridge">The share by which every variable's own variance is raised.</param>
/// <param name="Request">A count of variables, or a penalty.</param>
internal sealed record Trial(double Ridge, Sparsity Request)
{
    /// <summary>The count, or 0 for a penalty.</summary>
    public int Count => (Request as Sparsity.Total)?.Count ?? 0;
}

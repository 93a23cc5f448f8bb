using Slpg.Kernels;

namespace Slpg.Pca.Training;

/// <summary>The loadings found so far along one path, for later levels to start from.</summary>
internal sealed class WarmStarts(SparsityPath path)
{
    private readonly Dictionary<double, Tall> found = [];

    public void Add(double level, Tall loadings) => found[level] = loadings;

    /// <summary>The loadings at the nearest denser level, which have all that this one needs.</summary>
    public Tall? For(double level) =>
        found
            .Where(pair => path.Density(pair.Key) > path.Density(level))
            .OrderBy(pair => path.Density(pair.Key))
            .Select(pair => pair.Value)
            .FirstOrDefault();
}

namespace Slpg.Reports.Charts;

/// <summary>A variable, and its loadings on the two components of a biplot.</summary>
internal sealed record Arrow(string Name, double X, double Y)
{
    public double Length => double.Hypot(X, Y);
}

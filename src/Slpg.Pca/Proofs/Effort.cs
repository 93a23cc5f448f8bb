namespace Slpg.Pca.Proofs;

/// <summary>
/// Rough costs, in entries visited by a plain loop. Arguments take turns by these and never by the clock, so the course
/// of a proof is the same on any number of threads.
/// </summary>
internal static class Effort
{
    /// <summary>A packed product does about this many multiplications while a plain loop visits one entry.</summary>
    private const double MultiplicationsPerEntry = 16;

    /// <summary>What a decomposition costs for each entry of the matrix, beside its cubic part.</summary>
    private const double EigenOverhead = 60;

    /// <summary>Selecting the largest of some entries visits each about this many times.</summary>
    private const double SelectionPasses = 3;

    /// <summary>What it costs to call a kernel at all.</summary>
    private const double CallOverhead = 8;

    public static double OfCall(double length) => CallOverhead + OfProduct(length);

    public static double OfProduct(double multiplications) => multiplications / MultiplicationsPerEntry;

    public static double OfEigen(double size) => size * size * (size + EigenOverhead);

    public static double OfSelection(double entries) => SelectionPasses * entries;
}

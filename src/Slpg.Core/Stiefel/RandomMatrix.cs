namespace Slpg.Stiefel;

/// <summary>Random matrices for a caller's own problems.</summary>
internal static class RandomMatrix
{
    /// <summary>Standard normal draws, from a stream that no solver's start uses.</summary>
    public static Matrix Gaussian(int rows, int columns, int seed) =>
        StartingPoints.Gaussian(rows, columns, RandomStreams.UserMatrix(seed)).ToMatrix();
}

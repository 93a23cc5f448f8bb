namespace Slpg.Runtime;

/// <summary>
/// Every random stream, by purpose. A task draws from a stream of its own, so it gets the same numbers on whichever
/// thread it runs. Starts count up from 0, and all other purposes have negative numbers that cannot meet.
/// </summary>
internal static class RandomStreams
{
    /// <summary>The most tasks that a numbered purpose has room for.</summary>
    public const int MostTasks = 1_000_000;

    private const int FirstResample = -10;
    private const int FirstShuffle = -2 * MostTasks;

    /// <summary>One start of a solver or a search. A search numbers its later attempts on from its starts.</summary>
    public static Random Start(int seed, int index) => For(seed, index);

    /// <summary>The directions along which a gradient is checked, at the point that start 0 gives.</summary>
    public static Random GradientDirections(int seed) => For(seed, 1);

    /// <summary>The direction in which a problem's scale is probed. The scale must not depend on the seed.</summary>
    public static Random ScaleProbe() => For(0, -1);

    /// <summary>Columns that stand in for dependent ones. Each attempt needs others.</summary>
    public static Random SpareColumns(int attempt) => For(attempt, -2);

    /// <summary>The start of the eigenvector iteration. Eigenvectors must not depend on the seed.</summary>
    public static Random EigenvectorStart() => For(0, -3);

    /// <summary>The dealing of rows into folds.</summary>
    public static Random Folds(int seed) => For(seed, -4);

    /// <summary>A random matrix that a user asks for, which must differ from any start with the same seed.</summary>
    public static Random UserMatrix(int seed) => For(seed, -5);

    /// <summary>The noise that is put in gaps. A covariance must not depend on the seed.</summary>
    public static Random GapNoise(int part) => For(part, -8);

    /// <summary>The rows of one bootstrap resample.</summary>
    public static Random Resample(int seed, int sample) => For(seed, FirstResample - sample);

    /// <summary>One shuffle of the columns in parallel analysis.</summary>
    public static Random Shuffle(int seed, int shuffle) => For(seed, FirstShuffle - shuffle);

    // Random's streams for neighbouring seeds are correlated, so the pair first goes through the finaliser of
    // SplitMix64 (Steele, Lea and Flood, 2014).
    private static Random For(int seed, int stream)
    {
        ulong pair = ((ulong)(uint)seed << 32) | (uint)stream;
        ulong mixed = pair + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        mixed ^= mixed >> 31;
        return new Random((int)(mixed >> 33));
    }
}

namespace Slpg.Pca.Fitting;

/// <summary>
/// The range that holds the smallest count that is enough: above one that failed, up to one that passed.
/// </summary>
/// <param name="least">The smallest count that there is.</param>
/// <param name="most">The largest, which is always enough.</param>
internal sealed class CountBracket(int least, int most)
{
    /// <summary>A count is sought to one part in so many. Nobody reads the last few of hundreds of loadings.</summary>
    private const int Resolution = 200;

    /// <summary>With its ends more than this factor apart, the fit at one is a poor start for the middle.</summary>
    private const double WideRatio = 1.2;

    /// <summary>A thorough search seldom beats a quick one by more than a fifth of the count.</summary>
    private const double ReopenedShare = 0.8;

    private int failed = least - 1;
    private int passed = most;

    /// <summary>The largest count that would be a worthwhile gain on the one that passed.</summary>
    public int JustBelow => passed - Math.Max(1, passed / Resolution);

    /// <summary>Whether any count below the one that passed is possible.</summary>
    public bool HasRoomBelow => JustBelow >= least;

    public bool IsClosed => JustBelow <= failed;

    public bool IsWide => passed > WideRatio * failed;

    /// <summary>The geometric middle, since counts range over orders of magnitude.</summary>
    public int Middle => Math.Clamp((int)Math.Sqrt((failed + 1.0) * passed), failed + 1, JustBelow);

    public void Narrow(int count, bool isEnough)
    {
        if (isEnough)
        {
            passed = count;
        }
        else
        {
            failed = count;
        }
    }

    /// <summary>A count has passed where a quicker search had failed, so nearby failures are in doubt too.</summary>
    public void Reopen(int count)
    {
        passed = count;
        failed = Math.Max(least - 1, (int)(ReopenedShare * count));
    }
}

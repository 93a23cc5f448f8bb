namespace Slpg;

/// <summary>What ended a run.</summary>
public enum StopReason
{
    /// <summary>The returned point is stationary to within the tolerance.</summary>
    Converged,

    /// <summary>The run took all the iterations that it was allowed.</summary>
    MaxIterations,

    /// <summary>The run took all the time that it was allowed.</summary>
    TimeLimit,

    /// <summary>No step made progress.</summary>
    Stalled,

    /// <summary>The iterates grew without bound. Only the methods that SLPG is compared with do this.</summary>
    Diverged,
}

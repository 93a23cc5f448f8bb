namespace Slpg.Pca.Proofs;

/// <summary>
/// One way to bound what any loadings within a budget explain. It goes in steps, and its bound is valid after each, and
/// also if a step is interrupted.
/// </summary>
internal abstract class Argument
{
    /// <summary>The least bound so far, in the units of L and without the <see cref="Allowance"/>.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// The effort so far, in the units of <see cref="Effort"/>. It starts at the cost of the first step, so that cheap
    /// arguments are tried first.
    /// </summary>
    public double Work { get; protected set; }

    /// <summary>Whether further steps would gain nothing.</summary>
    public bool IsSpent { get; protected set; }

    public abstract void Step();

    protected void Establish(double bound)
    {
        // Asked this way round, a NaN proves nothing.
        if (bound < Bound)
        {
            Bound = bound;
        }
    }
}

namespace Slpg;

/// <summary>A result with the minimiser as a matrix.</summary>
public class SlpgResult : SolverResult
{
    internal SlpgResult() { }

    /// <summary>The n × p point with orthonormal columns.</summary>
    public Matrix Solution { get; internal set; } = new(0, 0);

    internal override Matrix Point => Solution;
}

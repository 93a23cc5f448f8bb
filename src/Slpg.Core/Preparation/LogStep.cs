namespace Slpg.Preparation;

/// <summary>
/// ln(1 + |x|) with the sign of x: the log-modulus transform (John and Draper, 1980). Unlike a plain logarithm it has
/// a value at zero and below, so a counter that is idle in some row never costs that row.
/// </summary>
internal sealed class LogStep : IRowStep
{
    public double Apply(double value, double seconds) => Math.CopySign(Math.Log(1 + Math.Abs(value)), value);

    public double Restore(double prepared) => Math.CopySign(Math.Exp(Math.Abs(prepared)) - 1, prepared);
}

namespace Slpg.KohnSham;

/// <summary>Lengths are in bohr inside the calculation, and in ångström wherever a user sees them.</summary>
internal static class AtomicUnits
{
    /// <summary>CODATA 2018.</summary>
    public const double AngstromsPerBohr = 0.529177210903;

    public static Vector FromAngstroms(ReadOnlySpan<double> values) => 1 / AngstromsPerBohr * Vector.From(values);

    public static double[] ToAngstroms(Vector vector) => (AngstromsPerBohr * vector).ToArray();
}

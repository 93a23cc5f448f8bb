namespace Slpg.KohnSham;

/// <summary>The projectors of one angular momentum l, and the symmetric matrix h that couples them.</summary>
internal sealed record Channel(int AngularMomentum, double Radius, double[][] Coupling)
{
    public int HarmonicCount => (2 * AngularMomentum) + 1;

    /// <summary>How many radial functions each harmonic has.</summary>
    public int RadialCount => Coupling.Length;
}

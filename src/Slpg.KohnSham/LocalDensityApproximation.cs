using System.Runtime.CompilerServices;

namespace Slpg.KohnSham;

/// <summary>
/// The Teter-Padé fit to the exchange-correlation energy of a uniform electron gas (Goedecker, Teter and Hutter, 1996).
/// Per electron it is ε = −P(r)/Q(r), where r is the radius of a sphere that holds one electron.
/// </summary>
internal static class LocalDensityApproximation
{
    // P = A0 + A1 r + A2 r² + A3 r³.
    private const double A0 = 0.4581652932831429;
    private const double A1 = 2.217058676663745;
    private const double A2 = 0.7405551735357053;
    private const double A3 = 0.01968227878617998;

    // Q = r + B2 r² + B3 r³ + B4 r⁴.
    private const double B2 = 4.504130959426697;
    private const double B3 = 1.110667363742916;
    private const double B4 = 0.02359291751427506;

    /// <summary>A lower density adds nothing that a double could hold, and zero would have no radius.</summary>
    private const double Vacuum = 1e-20;

    /// <summary>The energy per electron ε, and the potential ε − (r/3) dε/dr.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Energy, double Potential) At(double density)
    {
        if (!(density > Vacuum))
        {
            return (0, 0);
        }

        double r = Math.Cbrt(3 / (4 * Math.PI) / density);
        double p = A0 + (r * (A1 + (r * (A2 + (r * A3)))));
        double pSlope = A1 + (r * ((2 * A2) + (r * 3 * A3)));
        double inverseQ = 1 / (r * (1 + (r * (B2 + (r * (B3 + (r * B4)))))));
        double qSlope = 1 + (r * ((2 * B2) + (r * ((3 * B3) + (r * 4 * B4)))));

        double energy = -p * inverseQ;
        double potential = energy + (r * (1.0 / 3) * inverseQ * (pSlope + (energy * qSlope)));
        return (energy, potential);
    }
}

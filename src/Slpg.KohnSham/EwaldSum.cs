using MathNet.Numerics;

namespace Slpg.KohnSham;

/// <summary>
/// The electrostatic energy of the ions in a neutralising background, split into two fast sums (Ewald, 1921): one in
/// space for charges that Gaussians screen, and one over wave vectors for the Gaussians.
/// </summary>
internal sealed class EwaldSum
{
    /// <summary>Both sums stop where their terms have fallen by exp(−6²), which is about one rounding.</summary>
    private const double Decay = 6;

    private readonly Molecule molecule;

    // κ, the inverse width of the Gaussians. This choice gives the two sums equally many terms.
    private readonly double screening;

    private EwaldSum(Molecule molecule)
    {
        this.molecule = molecule;
        screening = Math.Sqrt(Math.PI) / Math.Cbrt(molecule.Cell.Volume);
    }

    public static double Energy(Molecule molecule) => new EwaldSum(molecule).Total();

    private double Total()
    {
        double volume = molecule.Cell.Volume;
        double near = molecule.Atoms.Sum(a => molecule.Atoms.Sum(b => ScreenedPairEnergy(a, b)));
        IEnumerable<Vector> waves = molecule.Cell.Reciprocal.Images(default, 2 * Decay * screening);
        double far = waves.Where(g => g.Square > 0).Sum(WaveTerm);
        double background = Math.PI * molecule.Electrons * molecule.Electrons / (2 * volume * screening * screening);
        return (near / 2) + (2 * Math.PI / volume * far) - background;
    }

    private double ScreenedPairEnergy(Atom a, Atom b)
    {
        double potential = molecule.Cell.Images(a.Position - b.Position, Decay / screening).Sum(ScreenedPotential);
        return a.Element.Charge * b.Element.Charge * potential;
    }

    private double ScreenedPotential(Vector offset)
    {
        if (offset.Square == 0)
        {
            // The far sum lets an ion feel its own Gaussian, and this takes that back.
            return -2 * screening / Math.Sqrt(Math.PI);
        }

        return SpecialFunctions.Erfc(screening * offset.Length) / offset.Length;
    }

    private double WaveTerm(Vector g)
    {
        double real = molecule.Atoms.Sum(atom => atom.Element.Charge * Math.Cos(g.Dot(atom.Position)));
        double imaginary = molecule.Atoms.Sum(atom => atom.Element.Charge * Math.Sin(g.Dot(atom.Position)));
        double squaredStructureFactor = (real * real) + (imaginary * imaginary);
        return Math.Exp(-g.Square / (4 * screening * screening)) * squaredStructureFactor / g.Square;
    }
}

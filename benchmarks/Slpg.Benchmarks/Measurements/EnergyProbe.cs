using System.Globalization;
using Slpg.Kernels;
using Slpg.KohnSham;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// The Kohn-Sham energy and its gradient at a fixed point that is not orthonormal, which checks them without any
/// minimiser. The arguments are an XYZ file and a cutoff.
/// </summary>
internal sealed class EnergyProbe : IMeasurement
{
    public object Run(string[] arguments)
    {
        Molecule molecule = XyzFile.Read(arguments[0], null, null);
        double cutoff = double.Parse(arguments[1], CultureInfo.InvariantCulture);
        var energy = new Energy(molecule, new Basis(molecule, cutoff, null));

        Tall x = ProbePoint(energy, molecule.Orbitals);
        Tall gradient = x.Like();
        energy.Value(x);
        energy.Gradient(x, gradient);
        return new
        {
            energy.Terms,
            Norm = Products.Norm(gradient),
            First = gradient.Column(0)[..5],
        };
    }

    /// <summary>The point that the reference data prescribes: damped sines, in columns of length 1.</summary>
    private static Tall ProbePoint(Energy energy, int orbitals)
    {
        int rows = energy.Basis.Size;
        Matrix waves = Matrix.Create(rows, orbitals, (i, j) =>
            Math.Sin((i + 1.0) * (j + 1)) / (1 + Math.Pow(energy.KineticEnergies[i], 2))
        );
        Matrix gram = waves.Transpose() * waves;
        return Tall.From(Matrix.Create(rows, orbitals, (i, j) => waves[i, j] / Math.Sqrt(gram[j, j])));
    }
}

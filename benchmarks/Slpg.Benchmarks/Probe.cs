using Slpg.Kernels;
using Slpg.KohnSham;

namespace Slpg.Benchmarks;

/// <summary>The energy and its gradient at a fixed point that is not orthonormal, which checks them without any minimiser.</summary>
internal static class Probe
{
    public static object Evaluate(string path, double cutoff)
    {
        Molecule molecule = XyzFile.Read(path, null, null);
        var energy = new Energy(molecule, new Basis(molecule, cutoff, null));
        Matrix waves = Matrix.Create(energy.Basis.Size, molecule.Orbitals, (i, j) =>
            Math.Sin((i + 1.0) * (j + 1)) / (1 + Math.Pow(energy.KineticEnergies[i], 2))
        );
        Matrix gram = waves.Transpose() * waves;
        Tall x = Tall.From(Matrix.Create(waves.Rows, waves.Columns, (i, j) => waves[i, j] / Math.Sqrt(gram[j, j]))),
            gradient = x.Like();
        energy.Value(x);
        energy.Gradient(x, gradient);
        return new
        {
            energy.Terms,
            Norm = Products.Norm(gradient),
            First = gradient.Column(0)[..5],
        };
    }
}

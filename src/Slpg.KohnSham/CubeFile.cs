using Slpg.Kernels;
using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>Writes a result's valence density as a Gaussian cube file, in bohr and electrons per cubic bohr.</summary>
internal static class CubeFile
{
    private const int ValuesPerLine = 6;

    public static void Write(Stream stream, KohnShamResult result)
    {
        var cell = new Lattice(Array.ConvertAll(result.Cell, vector => Molecule.FromAngstroms(vector)));
        Atom[] atoms =
        [
            .. result.Elements.Zip(result.Positions, (symbol, at) =>
                new Atom(Element.Find(symbol, "the result"), Molecule.FromAngstroms(at))
            ),
        ];
        var basis = new Basis(new Molecule(atoms, cell), result.Cutoff, result.Grid);
        double[] density = new double[basis.Points];
        Energy.Density(Transforms.For(basis, result.Orbitals), basis, Tall.From(result.Solution), density);

        // The cell is moved by whole grid steps to put the atoms in its middle, or a viewer would show them cut by its faces.
        int[] n = basis.Grid,
            shift =

            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(i =>
                        (int)Math.Round(n[i] * (atoms.Average(atom => cell.Fraction(atom.Position, i)) - 0.5))
                    ),
            ];
        int Index(int step, int axis) => (((step + shift[axis]) % n[axis]) + n[axis]) % n[axis];
        static string Triple(Vector v) => Invariant($" {v.X, 13:F8} {v.Y, 13:F8} {v.Z, 13:F8}");

        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(
            Invariant($"Valence electron density from SlpgPS, total energy {result.TotalEnergy:F8} hartree")
        );
        writer.WriteLine("OUTER LOOP: X, MIDDLE LOOP: Y, INNER LOOP: Z");
        writer.WriteLine(
            Invariant($"{atoms.Length, 5}")
                + Triple(cell.At((double)shift[0] / n[0], (double)shift[1] / n[1], (double)shift[2] / n[2]))
        );
        for (int axis = 0; axis < 3; axis++)
        {
            writer.WriteLine(Invariant($"{n[axis], 5}") + Triple(1.0 / n[axis] * cell.Vectors[axis]));
        }

        Array.ForEach(atoms, atom =>
            writer.WriteLine(
                Invariant($"{atom.Element.AtomicNumber, 5} {atom.Element.Charge, 11:F6}") + Triple(atom.Position)
            )
        );
        for (int line = 0; line < n[0] * n[1]; line++)
        {
            Session.Progress(() => "Writing the density", (double)line / (n[0] * n[1]));
            for (int z = 0; z < n[2]; z++)
            {
                writer.Write(
                    Invariant(
                        $" {density[Index(line / n[1], 0) + (n[0] * (Index(line % n[1], 1) + (n[1] * Index(z, 2))))], 12:0.00000E+00}"
                    )
                );
                writer.Write(z % ValuesPerLine == ValuesPerLine - 1 || z == n[2] - 1 ? "\n" : "");
            }
        }
    }
}

using Slpg.Kernels;
using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>Writes a result's valence density as a Gaussian cube file, in bohr and electrons per cubic bohr.</summary>
internal sealed class CubeFile
{
    private const int ValuesPerLine = 6;

    private readonly Molecule molecule;
    private readonly int[] grid;
    private readonly double[] density;

    // The grid steps by which the cell is moved to centre the atoms. A viewer would show them cut by its faces.
    private readonly int[] shift;

    private CubeFile(KohnShamResult result)
    {
        Atom[] atoms = [.. result.Elements.Zip(result.Positions, ToAtom)];
        molecule = new Molecule(atoms, Lattice.FromAngstroms(result.Cell));
        var basis = new Basis(molecule, result.Cutoff, result.Grid);
        grid = basis.Grid;
        density = new double[basis.Points];
        Energy.Density(Transforms.For(basis, result.Orbitals), basis, Tall.From(result.Solution), density);
        shift = Axes.Each(CenteringShift);
    }

    public static void Write(Stream stream, KohnShamResult result)
    {
        var cube = new CubeFile(result);
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(
            Invariant($"Valence electron density from SlpgPS, total energy {result.TotalEnergy:F8} hartree")
        );
        writer.WriteLine("OUTER LOOP: X, MIDDLE LOOP: Y, INNER LOOP: Z");
        cube.WriteGeometry(writer);
        cube.WriteDensity(writer);
    }

    private static Atom ToAtom(string symbol, double[] angstroms) =>
        new(Element.Find(symbol, "the result"), AtomicUnits.FromAngstroms(angstroms));

    private static void WriteRecord(StreamWriter writer, FormattableString head, Vector vector) =>
        writer.WriteLine(Invariant($"{head} {vector.X, 13:F8} {vector.Y, 13:F8} {vector.Z, 13:F8}"));

    private int CenteringShift(int axis)
    {
        double center = molecule.Atoms.Average(atom => molecule.Cell.Fraction(atom.Position, axis));
        return (int)Math.Round(grid[axis] * (center - 0.5));
    }

    private void WriteGeometry(StreamWriter writer)
    {
        double[] corner = Axes.Each(axis => (double)shift[axis] / grid[axis]);
        WriteRecord(writer, $"{molecule.Atoms.Length, 5}", molecule.Cell.At(corner[0], corner[1], corner[2]));
        for (int axis = 0; axis < Axes.Count; axis++)
        {
            Vector gridStep = 1.0 / grid[axis] * molecule.Cell.Vectors[axis];
            WriteRecord(writer, $"{grid[axis], 5}", gridStep);
        }

        foreach (Atom atom in molecule.Atoms)
        {
            WriteRecord(writer, $"{atom.Element.AtomicNumber, 5} {atom.Element.Charge, 11:F6}", atom.Position);
        }
    }

    private void WriteDensity(StreamWriter writer)
    {
        for (int x = 0; x < grid[0]; x++)
        {
            for (int y = 0; y < grid[1]; y++)
            {
                Session.Progress(() => "Writing the density", (double)x / grid[0]);
                WriteColumn(writer, x, y);
            }
        }
    }

    private void WriteColumn(StreamWriter writer, int x, int y)
    {
        for (int z = 0; z < grid[2]; z++)
        {
            int point = Shifted(x, 0) + (grid[0] * (Shifted(y, 1) + (grid[1] * Shifted(z, 2))));
            writer.Write(Invariant($" {density[point], 12:0.00000E+00}"));
            if ((z + 1) % ValuesPerLine == 0 || z + 1 == grid[2])
            {
                writer.WriteLine();
            }
        }
    }

    private int Shifted(int step, int axis)
    {
        int index = (step + shift[axis]) % grid[axis];
        return index < 0 ? index + grid[axis] : index;
    }
}

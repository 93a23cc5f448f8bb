using System.Numerics;
using Slpg.Kernels;

namespace Slpg.KohnSham;

/// <summary>
/// The nonlocal pseudopotential BhBᵀ, with a column of B for each atom, channel, harmonic and radial function.
/// </summary>
internal sealed class Projectors
{
    // h is block diagonal, with a channel's coupling for each of its harmonics.
    private readonly List<CouplingBlock> blocks = [];

    public Projectors(Molecule molecule, Basis basis)
    {
        Atom[] atoms = molecule.Atoms;
        int[] firstColumns = new int[atoms.Length];
        int columns = 0;
        for (int a = 0; a < atoms.Length; a++)
        {
            firstColumns[a] = columns;
            AddBlocks(atoms[a].Element, columns);
            columns += atoms[a].Element.ProjectorCount;
        }

        Columns = new Tall(basis.Size, columns);
        Dictionary<Element, List<Complex[]>> shapes = atoms
            .Select(atom => atom.Element)
            .Distinct()
            .ToDictionary(element => element, element => ProjectorShapes.Of(element, basis));
        Workers.For(atoms.Length, a => Place(shapes[atoms[a].Element], atoms[a].Position, basis, firstColumns[a]));
    }

    /// <summary>B.</summary>
    public Tall Columns { get; }

    /// <summary>h times a matrix with a row for each projector.</summary>
    public Matrix Couple(Matrix overlaps)
    {
        var result = new Matrix(overlaps.Rows, overlaps.Columns);
        foreach ((int first, double[][] coupling) in blocks)
        {
            for (int i = 0; i < coupling.Length; i++)
            {
                Span<double> row = result.Row(first + i);
                for (int j = 0; j < coupling.Length; j++)
                {
                    Simd.Best.Combine(1, row, coupling[i][j], overlaps.Row(first + j), row);
                }
            }
        }

        return result;
    }

    private void AddBlocks(Element element, int firstColumn)
    {
        int column = firstColumn;
        foreach (Channel channel in element.Channels)
        {
            for (int harmonic = 0; harmonic < channel.HarmonicCount; harmonic++)
            {
                blocks.Add(new CouplingBlock(column, channel.Coupling));
                column += channel.RadialCount;
            }
        }
    }

    /// <summary>Moves an element's shapes from the origin to an atom, and stores them as orbitals are stored.</summary>
    private void Place(List<Complex[]> shapes, Vector position, Basis basis, int firstColumn)
    {
        if (shapes.Count == 0)
        {
            return;
        }

        Complex[] phases = Array.ConvertAll(basis.Waves, g =>
            Complex.FromPolarCoordinates(Math.Sqrt(2), -g.Dot(position))
        );
        for (int j = 0; j < shapes.Count; j++)
        {
            Session.ThrowIfCancelled();
            int column = firstColumn + j;
            Columns[0, column] = shapes[j][0].Real;
            for (int wave = 1; wave < phases.Length; wave++)
            {
                Complex value = phases[wave] * shapes[j][wave];
                Columns[(2 * wave) - 1, column] = value.Real;
                Columns[2 * wave, column] = value.Imaginary;
            }
        }
    }

    private readonly record struct CouplingBlock(int FirstColumn, double[][] Coupling);
}

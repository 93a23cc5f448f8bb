using System.Numerics;
using Slpg.Kernels;

namespace Slpg.KohnSham;

/// <summary>The nonlocal pseudopotential B h Bᵀ, with a column of B for each atom, channel, harmonic and projector.</summary>
internal sealed class Projectors
{
    private readonly List<(int First, double[][] Coupling)> blocks = [];

    public Projectors(Molecule molecule, Basis basis)
    {
        var firstOfAtom = new List<int>();
        int count = 0;
        foreach (Atom atom in molecule.Atoms)
        {
            firstOfAtom.Add(count);
            foreach (
                Channel channel in atom.Element.Channels.SelectMany(channel =>
                    Enumerable.Repeat(channel, (2 * channel.L) + 1)
                )
            )
            {
                blocks.Add((count, channel.Coupling));
                count += channel.Coupling.Length;
            }
        }

        Columns = new Tall(basis.Size, count);
        var shapes = molecule
            .Atoms.Select(atom => atom.Element)
            .Distinct()
            .ToDictionary(element => element, element => Shapes(element, basis));
        Workers.For(molecule.Atoms.Length, a =>
            Place(shapes[molecule.Atoms[a].Element], molecule.Atoms[a].Position, basis, firstOfAtom[a])
        );
    }

    /// <summary>B.</summary>
    public Tall Columns { get; }

    /// <summary>h·W.</summary>
    public Matrix Couple(Matrix overlaps)
    {
        var result = new Matrix(overlaps.Rows, overlaps.Columns);
        foreach ((int first, double[][] coupling) in blocks)
        {
            for (int i = 0; i < coupling.Length; i++)
            {
                for (int j = 0; j < coupling.Length; j++)
                {
                    Simd.Best.Combine(
                        1,
                        result.Row(first + i),
                        coupling[i][j],
                        overlaps.Row(first + j),
                        result.Row(first + i)
                    );
                }
            }
        }

        return result;
    }

    /// <summary>An element's projectors for an atom at the origin. The factor (−i)ˡ makes each one real in space.</summary>
    private static List<Complex[]> Shapes(Element element, Basis basis) =>
        [
            .. from channel in element.Channels
            from m in Enumerable.Range(0, (2 * channel.L) + 1)
            from i in Enumerable.Range(0, channel.Coupling.Length)
            let norm = 4
                * Math.Pow(Math.PI, 1.5)
                * Math.Pow(channel.Radius, channel.L + 1.5)
                / Math.Sqrt(basis.Cell.Volume * MathNet.Numerics.SpecialFunctions.Gamma(channel.L + (2 * i) + 1.5))
            let phase = channel.L switch
            {
                0 => Complex.One,
                1 => -Complex.ImaginaryOne,
                _ => -Complex.One,
            }
            select Array.ConvertAll(basis.Waves, g =>
                phase
                * (norm * Harmonic(channel.L, m, g) * Radial(channel.L, i, g.Square * channel.Radius * channel.Radius))
            ),
        ];

    private static double Radial(int l, int i, double t) =>
        Math.Exp(-t / 2)
        * i switch
        {
            0 => 1,
            1 => (2 * l) + 3 - t,
            _ => (((2 * l) + 3 - (2 * t)) * ((2 * l) + 5)) + (t * t),
        };

    /// <summary>The real solid harmonics up to l = 2.</summary>
    private static double Harmonic(int l, int m, Vector g) =>
        Math.Sqrt(1 / (4 * Math.PI))
        * (l, m) switch
        {
            (0, _) => 1,
            (1, _) => Math.Sqrt(3)
                * (
                    m == 0 ? g.X
                    : m == 1 ? g.Y
                    : g.Z
                ),
            (2, 0) => Math.Sqrt(15) * g.X * g.Y,
            (2, 1) => Math.Sqrt(15) * g.Y * g.Z,
            (2, 2) => Math.Sqrt(15) * g.X * g.Z,
            (2, 3) => Math.Sqrt(15) * ((g.X * g.X) - (g.Y * g.Y)) / 2,
            _ => Math.Sqrt(5) * ((3 * g.Z * g.Z) - g.Square) / 2,
        };

    private void Place(List<Complex[]> shapes, Vector position, Basis basis, int first)
    {
        Complex[] phases =
            shapes.Count == 0
                ? []
                : Array.ConvertAll(basis.Waves, g => Complex.FromPolarCoordinates(Math.Sqrt(2), -g.Dot(position)));
        for (int j = 0; j < shapes.Count; j++)
        {
            Columns[0, first + j] = shapes[j][0].Real;
            for (int k = 1; k < phases.Length; k++)
            {
                Complex value = phases[k] * shapes[j][k];
                (Columns[(2 * k) - 1, first + j], Columns[2 * k, first + j]) = (value.Real, value.Imaginary);
            }
        }
    }
}

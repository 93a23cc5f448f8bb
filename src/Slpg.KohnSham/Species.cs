using System.Numerics;
using System.Runtime.CompilerServices;

namespace Slpg.KohnSham;

/// <summary>The atoms of one element, as the grid's frequencies see them.</summary>
internal sealed class Species(IGrouping<Element, Atom> atoms, Basis basis)
{
    // exp(−iG·R) is a product of one factor per axis, which saves a sine and a cosine for every atom at every point.
    // These are the factors, as [atom][axis][grid index].
    private readonly Complex[][][] phases = [.. atoms.Select(atom => Axes.Each(axis => Phases(atom, axis, basis)))];

    public Element Element { get; } = atoms.Key;

    /// <summary>Σ exp(−iG·R) over the atoms, for the G at a grid index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex StructureFactor(int x, int y, int z)
    {
        Complex sum = 0;
        foreach (Complex[][] atom in phases)
        {
            sum += atom[0][x] * atom[1][y] * atom[2][z];
        }

        return sum;
    }

    private static Complex[] Phases(Atom atom, int axis, Basis basis)
    {
        double fraction = basis.Cell.Fraction(atom.Position, axis);
        var factors = new Complex[basis.Grid[axis]];
        for (int index = 0; index < factors.Length; index++)
        {
            factors[index] = Complex.FromPolarCoordinates(1, -2 * Math.PI * basis.Frequency(index, axis) * fraction);
        }

        return factors;
    }
}

namespace Slpg.KohnSham;

/// <summary>Atoms in a periodic cell, in bohr, with enough electrons to make them neutral.</summary>
internal sealed class Molecule
{
    /// <summary>0.3 Å, which is well under the shortest bond, hydrogen's 0.74 Å.</summary>
    private const double ClosestApproach = 0.3 / AtomicUnits.AngstromsPerBohr;

    public Molecule(Atom[] atoms, Lattice cell)
    {
        Atoms = atoms;
        Cell = cell;
        Electrons = atoms.Sum(atom => atom.Element.Charge);
        RequireSolidCell();
        RequirePairedElectrons();
        RequireSeparateAtoms();
    }

    public Atom[] Atoms { get; }

    public Lattice Cell { get; }

    /// <summary>The number of valence electrons.</summary>
    public int Electrons { get; }

    public int Orbitals => Electrons / 2;

    private void RequireSolidCell()
    {
        if (!Axes.Each(Cell.Thickness).All(thickness => thickness > ClosestApproach))
        {
            throw new SlpgException(
                "InvalidCell",
                "The cell is flat, or thinner than an atom. Give three independent vectors, in ångström."
            );
        }
    }

    private void RequirePairedElectrons()
    {
        if (Electrons % 2 != 0)
        {
            throw new SlpgException(
                "OddElectronCount",
                $"The atoms have {Electrons} valence electrons, an odd number, and every orbital here holds two. "
                    + "Check for a missing atom: radicals and ions are not supported."
            );
        }
    }

    private void RequireSeparateAtoms()
    {
        for (int second = 0; second < Atoms.Length; second++)
        {
            Session.ThrowIfCancelled();
            for (int first = 0; first < second; first++)
            {
                Vector offset = Atoms[second].Position - Atoms[first].Position;
                Vector[] tooClose = [.. Cell.Images(offset, ClosestApproach)];
                if (tooClose.Length > 0)
                {
                    throw Overlap(first, second, tooClose[0].Length);
                }
            }
        }
    }

    private SlpgException Overlap(int first, int second, double distance) =>
        new(
            "OverlappingAtoms",
            $"Atoms {first + 1} ({Atoms[first].Element.Symbol}) and {second + 1} ({Atoms[second].Element.Symbol}) "
                + Invariant($"overlap: they are {distance * AtomicUnits.AngstromsPerBohr:0.###} Å apart, ")
                + "counting periodic images. "
                + "Remove the duplicate, or check that the coordinates and the cell are in ångström."
        );
}

namespace Slpg.KohnSham;

internal sealed record Atom(Element Element, Vector Position);

/// <summary>Atoms in a periodic cell, in bohr.</summary>
internal sealed class Molecule
{
    public const double AngstromsPerBohr = 0.529177210903;

    /// <summary>Well under the shortest bond, which is hydrogen's 0.74 Å.</summary>
    private const double ClosestAngstroms = 0.3;

    public Molecule(Atom[] atoms, Lattice cell)
    {
        (Atoms, Cell) = (atoms, cell);
        if (
            !Array.TrueForAll(cell.Reciprocal.Vectors, b =>
                2 * Math.PI / b.Length * AngstromsPerBohr > ClosestAngstroms
            )
        )
        {
            throw new SlpgException(
                "InvalidCell",
                "The cell is flat, or thinner than an atom. Give three independent vectors, in ångström."
            );
        }

        if (Electrons % 2 != 0)
        {
            throw new SlpgException(
                "OddElectronCount",
                $"The atoms have {Electrons} valence electrons, an odd number, and every orbital here holds two. Check for a missing atom: radicals and ions are not supported."
            );
        }

        for (int a = 0; a < atoms.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                foreach (
                    Vector gap in cell.Images(
                        atoms[a].Position - atoms[b].Position,
                        ClosestAngstroms / AngstromsPerBohr
                    )
                )
                {
                    throw new SlpgException(
                        "OverlappingAtoms",
                        Invariant(
                            $"Atoms {b + 1} ({atoms[b].Element.Symbol}) and {a + 1} ({atoms[a].Element.Symbol}) overlap: they are {gap.Length * AngstromsPerBohr:0.###} Å apart, counting periodic images. Remove the duplicate, or check that the coordinates and the cell are in ångström."
                        )
                    );
                }
            }
        }
    }

    public Atom[] Atoms { get; }

    public Lattice Cell { get; }

    public int Electrons => Atoms.Sum(atom => atom.Element.Charge);

    public int Orbitals => Electrons / 2;

    public static Vector FromAngstroms(ReadOnlySpan<double> values) => 1 / AngstromsPerBohr * Vector.From(values);

    public static double[] ToAngstroms(Vector vector) => (AngstromsPerBohr * vector).ToArray();

    /// <summary>The electrostatic energy of the ions in a neutralising background, by Ewald's split into two fast sums.</summary>
    public double EwaldEnergy()
    {
        double volume = Cell.Volume,
            kappa = Math.Sqrt(Math.PI) / Math.Cbrt(volume),
            near = 0,
            far = 0;
        foreach (Atom a in Atoms)
        {
            Session.ThrowIfCancelled();
            near += Atoms.Sum(b =>
                a.Element.Charge
                * b.Element.Charge
                * Cell.Images(a.Position - b.Position, 6 / kappa)
                    .Sum(image =>
                        image.Square == 0
                            ? -2 * kappa / Math.Sqrt(Math.PI)
                            : MathNet.Numerics.SpecialFunctions.Erfc(kappa * image.Length) / image.Length
                    )
            );
        }

        foreach (Vector g in Cell.Reciprocal.Images(default, 12 * kappa).Where(g => g.Square > 0))
        {
            double re = Atoms.Sum(atom => atom.Element.Charge * Math.Cos(g.Dot(atom.Position))),
                im = Atoms.Sum(atom => atom.Element.Charge * Math.Sin(g.Dot(atom.Position)));
            far += Math.Exp(-g.Square / (4 * kappa * kappa)) * ((re * re) + (im * im)) / g.Square;
        }

        return (near / 2)
            + (2 * Math.PI / volume * far)
            - (Math.PI * Electrons * Electrons / (2 * volume * kappa * kappa));
    }
}

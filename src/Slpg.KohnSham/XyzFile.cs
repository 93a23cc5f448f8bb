using Slpg.KohnSham.Xyz;

namespace Slpg.KohnSham;

/// <summary>Makes a molecule of a plain or extended XYZ file, in ångström.</summary>
internal static class XyzFile
{
    /// <summary>In ångström. A neutral molecule's density has all but vanished this far out.</summary>
    public const double DefaultVacuum = 4;

    /// <summary>In ångström. Across a narrower gap, atoms would bond with their own periodic images.</summary>
    private const double NarrowestOpenGap = 2;

    /// <summary>
    /// The cell is <paramref name="cell"/> (1 or 3 edges, or 9 vector components), or else a box with
    /// <paramref name="vacuum"/> on every side, or else what the file states, or else a box with the default vacuum.
    /// </summary>
    public static Molecule Read(string path, double[]? cell, double? vacuum)
    {
        var frame = Frame.Read(path);
        var columns = Columns.Of(frame.Comment);
        Neutrality.Require(frame, columns);
        Atom[] atoms = Array.ConvertAll(frame.Atoms, line => ReadAtom(line, columns));
        if (cell is not null)
        {
            return new Molecule(atoms, ToLattice(cell, $"{Setting.Cell}"));
        }

        if (vacuum is not null)
        {
            return new Molecule(atoms, Box(atoms, vacuum.Value));
        }

        return InStatedCell(atoms, frame.Comment);
    }

    private static Atom ReadAtom(AtomLine line, Columns columns)
    {
        columns.RequireFields(line);
        Element[] named = [.. columns.ElementNames(line).Select(name => Element.Find(name, line.Place)).Distinct()];
        if (named.Length > 1)
        {
            throw Frame.Invalid(
                $"The species and Z in {line.Place} disagree: one is {named[0].Symbol} and the other "
                    + $"{named[1].Symbol}. Correct the wrong one."
            );
        }

        return new Atom(named[0], AtomicUnits.FromAngstroms(columns.Position(line)));
    }

    private static Molecule InStatedCell(Atom[] atoms, Comment comment)
    {
        var stated = StatedCell.Of(comment);
        if (stated.Components is null)
        {
            return new Molecule(atoms, Box(atoms, DefaultVacuum));
        }

        var molecule = new Molecule(atoms, ToLattice(stated.Components, $"The Lattice in {comment.Place}"));
        for (int axis = 0; axis < Axes.Count; axis++)
        {
            if (!stated.IsPeriodic[axis])
            {
                RequireGap(molecule, axis, comment.Place);
            }
        }

        return molecule;
    }

    /// <summary>Plane waves repeat along every axis, so only empty space can make one act as if it did not.</summary>
    private static void RequireGap(Molecule molecule, int axis, string place)
    {
        double[] fractions = Array.ConvertAll(molecule.Atoms, atom => molecule.Cell.Fraction(atom.Position, axis));
        double emptyShare = 1 - (fractions.Max() - fractions.Min());
        double gap = Math.Max(emptyShare, 0) * molecule.Cell.Thickness(axis) * AtomicUnits.AngstromsPerBohr;
        if (gap < NarrowestOpenGap)
        {
            throw new SlpgException(
                "InvalidCell",
                $"The pbc in {place} says that axis {axis + 1} is not periodic, but plane waves always are, and the "
                    + Invariant($"Lattice leaves only {gap:0.##} Å between the atoms and their images along it. ")
                    + $"Give {Setting.Vacuum} for a molecule, or a {Setting.Cell} that is longer on that axis."
            );
        }
    }

    private static Lattice ToLattice(double[] values, string name)
    {
        bool areEdges = values.All(value => value > 0);
        return values.Length switch
        {
            1 when areEdges => Orthorhombic([values[0], values[0], values[0]]),
            3 when areEdges => Orthorhombic(values),
            9 => Lattice.FromAngstroms(values.Chunk(Axes.Count)),
            _ => throw new SlpgException(
                "InvalidCell",
                $"{name} must be one positive edge, three, or the nine components of three vectors, in ångström."
            ),
        };
    }

    private static Lattice Orthorhombic(double[] edges) =>
        Lattice.FromAngstroms(Axes.Each(row => Axes.Each(column => row == column ? edges[row] : 0)));

    private static Lattice Box(Atom[] atoms, double vacuum)
    {
        if (!(vacuum > 0))
        {
            throw new SlpgException(
                "InvalidCell",
                Invariant($"{Setting.Vacuum} is {vacuum}. Give a positive margin in ångström, such as {DefaultVacuum}.")
            );
        }

        double[][] positions = Array.ConvertAll(atoms, atom => AtomicUnits.ToAngstroms(atom.Position));
        double Extent(int axis) =>
            positions.Max(position => position[axis]) - positions.Min(position => position[axis]);
        return Orthorhombic(Axes.Each(axis => Extent(axis) + (2 * vacuum)));
    }
}

using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>The atoms of one count, with the level that they need and the number of seats that they hold.</summary>
internal sealed class AtomPool(int count, int capacity)
{
    /// <summary>
    /// A new atom's share of the mass. One that the ceiling misses by 3% takes over in a hundred steps.
    /// </summary>
    private const double NewShare = 3e-3;

    /// <summary>An atom's share never falls below this, so that it can come back when the ceiling moves.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>An atom with this share of the mass is holding the ceiling up.</summary>
    private const double BearingShare = 1e-2;

    /// <summary>A support that explains so little presses on no ceiling, and its squares would underflow.</summary>
    private const double LeastMass = 1e-40;

    private readonly List<Atom> atoms = [];

    public int Count => count;

    public IReadOnlyList<Atom> Atoms => atoms;

    /// <summary>ν: the mean need, by mass.</summary>
    public double Level { get; private set; } = 1;

    /// <summary>How many of the p components have this count, on average over the splits of a total.</summary>
    public double Seats { get; set; }

    /// <summary>The factor on the directions that brought their mass back to the seats, in the last step.</summary>
    public double Stretch { get; private set; } = 1;

    public double GreatestNeed => atoms.Max(atom => atom.Need);

    /// <summary>Adds an atom whose direction is still Ax, unless it is there or explains nothing.</summary>
    public void Add(Atom atom, Ceiling ceiling)
    {
        ceiling.Divide(atom.Direction, Level);
        if (atom.Mass > LeastMass && !atoms.Exists(atom.Repeats))
        {
            atom.ScaleMass(NewShare * Seats / atom.Mass);
            atoms.Add(atom);
        }
    }

    /// <summary>Makes room by dropping the atoms that lie furthest below the ceiling.</summary>
    public void Trim()
    {
        bool IsBearing(Atom atom) => atom.Mass > BearingShare * Seats;
        Atom[] kept = [.. atoms.OrderByDescending(IsBearing).ThenByDescending(atom => atom.Need).Take(capacity)];
        atoms.Clear();
        atoms.AddRange(kept);
    }

    /// <summary>q ← (νI + P)⁻¹(Σ aᵢaᵢᵀ)q, which moves mass to the atoms that reach through the ceiling.</summary>
    public void PowerStep(Ceiling ceiling, double lowestLevel)
    {
        double[] masses = [.. atoms.Select(atom => atom.Mass)];
        foreach (Atom atom in atoms)
        {
            atom.Scatter(ceiling);
        }

        double[] needs = [.. atoms.Select(atom => atom.Need)];
        Level = Math.Max(Simd.Best.Dot(masses, needs) / masses.Sum(), lowestLevel);
        foreach (Atom atom in atoms)
        {
            ceiling.Divide(atom.Direction, Level);
        }

        double total = atoms.Sum(atom => atom.Mass);
        Stretch = Math.Sqrt(Seats / total);
        foreach (Atom atom in atoms)
        {
            double share = Math.Max(atom.Mass / total, LeastShare);
            atom.ScaleMass(Seats * share / atom.Mass);
        }
    }
}

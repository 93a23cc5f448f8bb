using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>
/// The plane waves with |G|²/2 within the cutoff, and the grid. A real orbital is a column
/// [c(0), √2 Re c(G₁), √2 Im c(G₁), …] over half of the sphere, so orthonormal orbitals are orthonormal columns.
/// </summary>
internal sealed class Basis : IWaveLayout
{
    // The doubles that a calculation holds. For each wave: the solver's copies of X with their history, and tables.
    private const double CopiesOfOrbitals = 26;
    private const double TablesPerWave = 40;

    // For each grid point: the density and the potentials, and the half-transformed orbitals in whole batches.
    private const double FunctionsOnGrid = 10;
    private const double GridSharePerOrbital = 0.25;
    private const int PaddingOrbitals = 32;

    public Basis(Molecule molecule, double cutoff, int[]? grid)
    {
        if (!(cutoff > 0 && double.IsFinite(cutoff)))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"{Setting.Cutoff} is {cutoff}. Give a positive energy in hartree, such as 12.5.")
            );
        }

        Cell = molecule.Cell;
        Cutoff = cutoff;
        var sizes = new GridSizes(Cell, cutoff);
        RequireMemory(molecule, sizes.EstimatePoints(grid));
        Grid = sizes.Choose(grid);

        var sphere = new WaveSphere(Cell.Reciprocal, cutoff);
        Waves = sphere.StoredWaves;
        Sticks = sphere.Sticks;
        Sheets = sphere.Sheets;
        if (Size < molecule.Orbitals)
        {
            throw new SlpgException(
                "CutoffTooSmall",
                Invariant($"{Setting.Cutoff} {cutoff} gives {Size} plane waves for {molecule.Orbitals} orbitals. ")
                    + "Raise it; 12.5 hartree is usual."
            );
        }
    }

    public Lattice Cell { get; }

    public double Cutoff { get; }

    public int[] Grid { get; }

    public int Points => Grid[0] * Grid[1] * Grid[2];

    /// <summary>Zero, and then the stored half of the sphere. Wave k has rows 2k − 1 and 2k.</summary>
    public Vector[] Waves { get; }

    public int Size => (2 * Waves.Length) - 1;

    public Stick[] Sticks { get; }

    public Sheet[] Sheets { get; }

    /// <summary>The wave vector G that a row of X belongs to.</summary>
    public Vector WaveOfRow(int row) => Waves[(row + 1) / 2];

    /// <summary>The mᵢ at a grid index of a transformed function. The upper half of the indices is negative.</summary>
    public int Frequency(int index, int axis) => 2 * index > Grid[axis] ? index - Grid[axis] : index;

    private void RequireMemory(Molecule molecule, double points)
    {
        // The sphere's volume over that of a reciprocal cell.
        double waves = Cell.Volume * Math.Pow(2 * Cutoff, 1.5) / (6 * Math.PI * Math.PI);
        double projectors = molecule.Atoms.Sum(atom => atom.Element.ProjectorCount);
        double perWave = (CopiesOfOrbitals * molecule.Orbitals) + projectors + TablesPerWave;
        double perPoint = FunctionsOnGrid + (GridSharePerOrbital * (molecule.Orbitals + PaddingOrbitals));
        MemoryBudget.Require(
            (waves * perWave) + (points * perPoint),
            Invariant($"A calculation with about {waves:N0} plane waves and {molecule.Orbitals} orbitals"),
            $"Lower {Setting.Cutoff}, or use a smaller cell or {Setting.Grid}."
        );
    }
}

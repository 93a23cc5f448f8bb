using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>The terms that depend on the density alone: the ions' local potential, Hartree, and the LDA.</summary>
internal sealed class GridPotential
{
    private readonly Basis basis;
    private readonly Transforms transforms;

    // The ions' local potential at each grid point.
    private readonly double[] ionic;

    // 4π/|G|² at each frequency, with the transforms' scaling.
    private readonly double[] coulomb;

    // The imaginary part of whatever is being transformed. It is free between transforms.
    private readonly double[] imaginary;

    public GridPotential(Molecule molecule, Basis basis, Transforms transforms)
    {
        this.basis = basis;
        this.transforms = transforms;
        ionic = new double[basis.Points];
        coulomb = new double[basis.Points];
        imaginary = new double[basis.Points];
        Total = new double[basis.Points];

        Species[] species =
        [
            .. molecule.Atoms.GroupBy(atom => atom.Element).Select(atoms => new Species(atoms, basis)),
        ];
        Workers.For(basis.Grid[2], z => FillFrequencies(z, species));
        transforms.Transform(ionic, imaginary, inverse: true);
    }

    /// <summary>The sum of the three potentials, for the density last given to <see cref="Update"/>.</summary>
    public double[] Total { get; }

    public Energies Update(double[] density)
    {
        SolvePoisson(density);
        Energies[] planes = Workers.Map(basis.Grid[2], z => CompletePlane(z, density));
        double volumePerPoint = basis.Cell.Volume / basis.Points;
        return new Energies(
            volumePerPoint * planes.Sum(plane => plane.Local),
            volumePerPoint * planes.Sum(plane => plane.Hartree) / 2,
            volumePerPoint * planes.Sum(plane => plane.ExchangeCorrelation)
        );
    }

    /// <summary>Leaves the Hartree potential in <see cref="Total"/>.</summary>
    private void SolvePoisson(double[] density)
    {
        density.CopyTo(Total, 0);
        Array.Clear(imaginary);
        transforms.Transform(Total, imaginary, inverse: false);
        Simd.Best.Hadamard(Total, coulomb, Total);
        Simd.Best.Hadamard(imaginary, coulomb, imaginary);
        transforms.Transform(Total, imaginary, inverse: true);
    }

    /// <summary>Adds the other two potentials on one plane, and returns the density's sum against each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Energies CompletePlane(int z, double[] density)
    {
        int size = basis.Grid[0] * basis.Grid[1];
        Span<double> electrons = density.AsSpan(z * size, size);
        Span<double> ions = ionic.AsSpan(z * size, size);
        Span<double> total = Total.AsSpan(z * size, size);
        Span<double> energyPerElectron = imaginary.AsSpan(z * size, size);

        double hartree = Simd.Best.Dot(electrons, total);
        for (int i = 0; i < size; i++)
        {
            (double energy, double potential) = LocalDensityApproximation.At(electrons[i]);
            energyPerElectron[i] = energy;
            total[i] += ions[i] + potential;
        }

        return new Energies(Simd.Best.Dot(electrons, ions), hartree, Simd.Best.Dot(electrons, energyPerElectron));
    }

    /// <summary>Fills one plane of the ions' potential and of the Coulomb kernel, as functions of G.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFrequencies(int z, Species[] species)
    {
        int[] grid = basis.Grid;
        Lattice reciprocal = basis.Cell.Reciprocal;
        double volume = basis.Cell.Volume;

        // The orbitals reach |G|² = 2 × cutoff, and the density twice as far.
        double largestSquare = 8 * basis.Cutoff;
        for (int y = 0; y < grid[1]; y++)
        {
            Session.ThrowIfCancelled();
            for (int x = 0; x < grid[0]; x++)
            {
                Vector g = reciprocal.At(basis.Frequency(x, 0), basis.Frequency(y, 1), basis.Frequency(z, 2));
                double square = g.Square;
                if (square == 0 || square > largestSquare)
                {
                    continue;
                }

                Complex potential = 0;
                foreach (Species kind in species)
                {
                    potential += kind.Element.Local(square) / volume * kind.StructureFactor(x, y, z);
                }

                int point = (((z * grid[1]) + y) * grid[0]) + x;
                ionic[point] = potential.Real;
                imaginary[point] = potential.Imaginary;
                coulomb[point] = 4 * Math.PI / square / basis.Points;
            }
        }
    }

    public readonly record struct Energies(double Local, double Hartree, double ExchangeCorrelation);
}

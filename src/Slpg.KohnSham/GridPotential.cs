using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>The three terms that depend on the density alone: the ions' local potential, Hartree, and exchange-correlation.</summary>
internal sealed class GridPotential
{
    private readonly Basis basis;
    private readonly Transforms transforms;
    private readonly double[] ionic;
    private readonly double[] coulomb;
    private readonly double[] imaginary;

    public GridPotential(Molecule molecule, Basis basis, Transforms transforms)
    {
        (this.basis, this.transforms) = (basis, transforms);
        (ionic, coulomb, imaginary, Total) = (
            new double[basis.Points],
            new double[basis.Points],
            new double[basis.Points],
            new double[basis.Points]
        );

        // exp(−iG·R) is a product of one factor per axis, which saves a sine and a cosine for every atom at every point.
        Complex[][] Phases(Atom atom) =>
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(axis =>
                        Enumerable
                            .Range(0, basis.Grid[axis])
                            .Select(i =>
                                Complex.FromPolarCoordinates(
                                    1,
                                    -2 * Math.PI * Frequency(i, axis) * basis.Cell.Fraction(atom.Position, axis)
                                )
                            )
                            .ToArray()
                    ),
            ];
        (Element, Complex[][][])[] species =
        [
            .. molecule.Atoms.GroupBy(
                atom => atom.Element,
                (element, atoms) => (element, atoms.Select(Phases).ToArray())
            ),
        ];
        Workers.For(basis.Grid[2], z => FillPlane(z, species));
        transforms.Transform(ionic, imaginary, inverse: true);
    }

    /// <summary>The sum of the three potentials, for the density last given to <see cref="Update"/>.</summary>
    public double[] Total { get; }

    public (double Local, double Hartree, double ExchangeCorrelation) Update(double[] density)
    {
        density.CopyTo(Total, 0);
        Array.Clear(imaginary);
        transforms.Transform(Total, imaginary, inverse: false);
        Simd.Best.Hadamard(Total, coulomb, Total);
        Simd.Best.Hadamard(imaginary, coulomb, imaginary);
        transforms.Transform(Total, imaginary, inverse: true);
        (double Local, double Hartree, double Xc)[] planes = Workers.Map(basis.Grid[2], z => AddPlane(z, density));
        double weight = basis.Cell.Volume / basis.Points;
        return (
            weight * planes.Sum(plane => plane.Local),
            weight * planes.Sum(plane => plane.Hartree) / 2,
            weight * planes.Sum(plane => plane.Xc)
        );
    }

    /// <summary>The Teter-Padé fit to the LDA energy per electron, ε = −P/Q in the Wigner-Seitz radius, and its potential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Energy, double Potential) ExchangeCorrelation(double density)
    {
        const double A0 = 0.4581652932831429,
            A1 = 2.217058676663745,
            A2 = 0.7405551735357053,
            A3 = 0.01968227878617998;
        const double B2 = 4.504130959426697,
            B3 = 1.110667363742916,
            B4 = 0.02359291751427506;
        if (!(density > 1e-20))
        {
            return (0, 0);
        }

        double r = Math.Cbrt(3 / (4 * Math.PI) / density);
        double top = A0 + (r * (A1 + (r * (A2 + (r * A3))))),
            topSlope = A1 + (r * ((2 * A2) + (r * 3 * A3)));
        double inverse = 1 / (r * (1 + (r * (B2 + (r * (B3 + (r * B4))))))),
            bottomSlope = 1 + (r * ((2 * B2) + (r * ((3 * B3) + (r * 4 * B4)))));
        double energy = -top * inverse;
        return (energy, energy + (r * (1.0 / 3) * inverse * (topSlope + (energy * bottomSlope))));
    }

    private int Frequency(int index, int axis) => 2 * index > basis.Grid[axis] ? index - basis.Grid[axis] : index;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillPlane(int z, (Element Element, Complex[][][] Phases)[] species)
    {
        Lattice reciprocal = basis.Cell.Reciprocal;
        double volume = basis.Cell.Volume;
        for (int y = 0, at = z * basis.Grid[0] * basis.Grid[1]; y < basis.Grid[1]; y++)
        {
            for (int x = 0; x < basis.Grid[0]; x++, at++)
            {
                double square = reciprocal.At(Frequency(x, 0), Frequency(y, 1), Frequency(z, 2)).Square;
                if (square == 0 || square > 8 * basis.Cutoff)
                {
                    continue;
                }

                Complex sum = 0;
                foreach ((Element element, Complex[][][] atoms) in species)
                {
                    Complex structure = 0;
                    foreach (Complex[][] phases in atoms)
                    {
                        structure += phases[0][x] * phases[1][y] * phases[2][z];
                    }

                    sum += element.Local(square) / volume * structure;
                }

                (ionic[at], imaginary[at], coulomb[at]) = (
                    sum.Real,
                    sum.Imaginary,
                    4 * Math.PI / square / basis.Points
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double, double, double) AddPlane(int z, double[] density)
    {
        int size = basis.Grid[0] * basis.Grid[1];
        Span<double> rho = density.AsSpan(z * size, size),
            ions = ionic.AsSpan(z * size, size),
            total = Total.AsSpan(z * size, size),
            energies = imaginary.AsSpan(z * size, size);
        double hartree = Simd.Best.Dot(rho, total);
        for (int i = 0; i < size; i++)
        {
            (energies[i], double potential) = ExchangeCorrelation(rho[i]);
            total[i] += ions[i] + potential;
        }

        return (Simd.Best.Dot(rho, ions), hartree, Simd.Best.Dot(rho, energies));
    }
}

using System.Globalization;
using System.Numerics;
using System.Text;
using CsCheck;
using Slpg.Kernels;
using Slpg.KohnSham;
using Slpg.KohnSham.Fourier;
using MathNetFourier = MathNet.Numerics.IntegralTransforms.Fourier;

namespace Slpg.Tests;

public class KohnShamTests
{
    private static readonly Molecule Silanone = XyzFile.Read(Sample("silanone.xyz"), null, null);
    private static readonly SolverOptions Tight = new() { Tolerance = 1e-7 };

    private static Molecule Xyz(string text, double[] cell = null) =>
        WithFile(Encoding.UTF8.GetBytes(text), path => XyzFile.Read(path, cell, null));

    // From ABINIT 9.6.2 on the same geometry: ecut 8, ngfft 24 25 20, ixc 1, the Gamma point, GTH pseudopotentials.
    [Theory, InlineData(true), InlineData(false)]
    public void A_triclinic_cell_matches_ABINIT(bool precondition)
    {
        KohnShamResult r = GroundState.Solve(Silanone, 8, [24, 25, 20], precondition, Tight);
        Assert.Equal((true, 547, 6), (r.Converged, r.PlaneWaves, r.Orbitals));
        Assert.Equal(-19.2402479895867, r.TotalEnergy, 1e-8);
        Assert.Equal(
            [
                10.1231292499,
                7.9215497101,
                -26.1979498335,
                3.5815003930,
                -4.8832358432,
                -9.6681880256,
                -0.1170536404,
                -0.81785,
                -0.29465,
                -0.17542,
                -0.12823,
                -0.08792,
                -0.01528,
            ],
            new[] { r.Kinetic, r.Hartree, r.Local, r.Nonlocal, r.ExchangeCorrelation, r.Ewald, r.PspCore }.Concat(
                r.Eigenvalues
            ),
            (a, b) => Math.Abs(a - b) < 1e-5
        );
    }

    [Fact]
    public void The_gradient_matches_finite_differences_with_d_projectors()
    {
        Molecule molecule = Xyz("3\n\nPt 0 0 0\nNi 2.3 0.2 0.1\nO 1 1.4 0\n", [5, 0, 0, 1, 4, 0, 0.5, 0.3, 4]);
        var energy = new Energy(molecule, new Basis(molecule, 4, null));
        Assert.True(GradientCheck.Run(energy, GroundState.Start(energy, new(), 0), new Random(1), 1e-7).Passed);
    }

    [Fact]
    public void Turning_the_cell_and_its_atoms_changes_nothing()
    {
        // The same integer triples then give the same waves, so only wrong harmonics could change the energy at a fixed X.
        Molecule molecule = Xyz("3\n\nPt 0 0 0\nH 1.5 0.2 0.1\nH -0.4 1.4 0.3\n", [5, 4, 4.5]);
        Matrix turn = Stiefel.StartingPoints.Random(3, 3, new Random(2)).ToMatrix();
        KohnSham.Vector Turn(KohnSham.Vector v) => KohnSham.Vector.From((turn * Matrix.From(3, 1, v.ToArray())).Data);
        var turned = new Molecule(
            [.. molecule.Atoms.Select(atom => atom with { Position = Turn(atom.Position) })],
            new Lattice([.. molecule.Cell.Vectors.Select(Turn)])
        );
        Energy first = new(molecule, new Basis(molecule, 5, null)),
            second = new(turned, new Basis(turned, 5, null));
        Assert.Equal(
            first.Value(GroundState.Start(first, new(), 0)),
            second.Value(GroundState.Start(first, new(), 0)),
            1e-10
        );
        Assert.NotEqual(0, first.Terms.Nonlocal, 1e-3);
    }

    [Fact]
    public void The_Ewald_sum_gives_the_Madelung_energy_of_a_cubic_lattice() =>
        Assert.Equal(
            -4 * 2.837297479480620 / (2 * 10),
            Xyz("1\n\nHe 0 0 0\n", [10 * Molecule.AngstromsPerBohr]).EwaldEnergy(),
            1e-12
        );

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void The_grid_transform_matches_MathNet(int bits) =>
        ForAll(Gen.Int[0, 10].Select(k => new[] { 3, 4, 5, 6, 8, 9, 10, 15, 16, 25, 30 }[k]).Array[3], 12, grid =>
        {
            int size = grid[0] * grid[1] * grid[2];
            double[] real = Gaussian(size, 1, 1).Data,
                imaginary = Gaussian(size, 1, 2).Data,
                original = [.. real];
            Complex[] expected = [.. real.Zip(imaginary, (re, im) => new Complex(re, im))];
            for (int axis = 0, stride = 1; axis < 3; stride *= grid[axis++])
            {
                foreach (int start in Enumerable.Range(0, size).Where(at => at / stride % grid[axis] == 0))
                {
                    Complex[] line = [.. Enumerable.Range(0, grid[axis]).Select(k => expected[start + (k * stride)])];
                    MathNetFourier.Forward(line, MathNet.Numerics.IntegralTransforms.FourierOptions.NoScaling);
                    for (int k = 0; k < line.Length; k++)
                    {
                        expected[start + (k * stride)] = line[k];
                    }
                }
            }

            var transforms = Transforms.For(new Basis(Xyz("1\n\nHe 0 0 0\n", [1]), 2, grid), 1, bits);
            transforms.Transform(real, imaginary, inverse: false);
            Near(
                [
                    [.. expected.Select(z => z.Real)],
                    [.. expected.Select(z => z.Imaginary)],
                ],
                [real, imaginary],
                1e-13
            );
            transforms.Transform(real, imaginary, inverse: true);
            Near(
                [original],
                [
                    [.. real.Select(value => value / size)],
                ],
                1e-13
            );
        });

    [Theory, InlineData(512, 17), InlineData(256, 3), InlineData(128, 5)]
    public void The_batched_orbital_transform_matches_a_direct_sum(int bits, int orbitals)
    {
        var basis = new Basis(Silanone, 1.2, [10, 9, 8]);
        Matrix x = Gaussian(basis.Size, orbitals, 1),
            waves = Matrix.Create(basis.Points, basis.Size, (at, row) =>
            {
                double phase = basis
                    .Waves[(row + 1) / 2]
                    .Dot(basis.Cell.At(at % 10 / 10.0, at / 10 % 9 / 9.0, at / 90 / 8.0));
                return row == 0 ? 1 : Math.Sqrt(2) * (row % 2 == 1 ? Math.Cos(phase) : -Math.Sin(phase));
            });
        Matrix values = waves * x,
            potential = Gaussian(basis.Points, 1, 2);
        (Transforms transforms, double[] squares, Tall applied) = (
            Transforms.For(basis, orbitals, bits),
            new double[basis.Points],
            new Tall(basis.Size, orbitals)
        );
        transforms.SumSquares(Tall.From(x), squares);
        transforms.ApplyPotential(potential.Data, applied);
        Near([values.Hadamard(values).RowSums().Data], [squares], 1e-13);
        Near(
            (waves.Transpose() * values.ScaleRows(potential) / basis.Points).ToOracle(),
            applied.ToMatrix().ToOracle(),
            1e-13
        );
    }

    [Fact]
    public void The_cube_file_holds_all_the_electrons_with_its_peak_at_the_oxygen()
    {
        var stream = new MemoryStream();
        CubeFile.Write(stream, GroundState.Solve(Silanone, 8, null, true, new()));
        double[][] lines =
        [
            .. Encoding
                .UTF8.GetString(stream.ToArray())
                .Split('\n')
                .Skip(2)
                .Select(line =>
                    line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
                        .ToArray()
                ),
        ];
        var voxel = new Lattice([.. lines[1..4].Select(line => KohnSham.Vector.From(line.AsSpan(1)))]);
        double[] density = [.. lines.Skip(8).SelectMany(line => line)];
        (int peak, int ny, int nz) = (Array.IndexOf(density, density.Max()), (int)lines[2][0], (int)lines[3][0]);
        Assert.Equal(12, density.Sum() * voxel.Volume, 1e-4);
        Assert.InRange(
            (
                KohnSham.Vector.From(lines[0].AsSpan(1))
                + voxel.At(peak / nz / ny, peak / nz % ny, peak % nz)
                - Silanone.Atoms[1].Position
            ).Length,
            0,
            1
        );
    }

    [Fact]
    public void Extended_columns_and_a_box_with_vacuum_are_read()
    {
        Molecule molecule = Xyz("2\nProperties=id:I:1:pos:R:3:species:S:1\n1 0 0 0 h\n2 0,74 0 0D0 H\n\n");
        Assert.Equal(
            125,
            Xyz("1\nLattice=[[5,0,0],[0,5,0],[0,0,5]]\nHe 0 0 0").Cell.Volume * Math.Pow(Molecule.AngstromsPerBohr, 3),
            1e-9
        );
        Assert.Equal(
            [8.74, 8, 8],
            molecule.Cell.Vectors.Select(edge => Math.Round(edge.Length * Molecule.AngstromsPerBohr, 9))
        );
    }

    [Theory]
    [InlineData("1\n\nFe 0 0 0", "UnknownElement", "'Fe'", "line 3", "Ar, Ni, Pt")]
    [InlineData("2\n\nO 0 0 0\nH 1 0 0", "OddElectronCount", "7")]
    [InlineData("2\nLattice=\"4 0 0 0 4 0 0 0 4\"\nH 0 0 0\nH 3.99 0 0", "OverlappingAtoms", "Atoms 1 (H) and 2 (H)")]
    [InlineData("2\nLattice=\"4 0 0 8 0 0 0 0 4\"\nH 0 0 0\nH 1 0 0", "InvalidCell", "flat")]
    [InlineData("3\n\nH 0 0 0\nH 1 0 0", "InvalidXyz", "3 atoms", "2 lines")]
    [InlineData("2\n\nH 0 0 0\nH 1 x 0", "InvalidXyz", "'x'", "line 4")]
    [InlineData("2\ncharge=2 Lattice=[[5,0,0],[0,5,0],[0,0,5]]\nH 0 0 0\nH 1 0 0", "InvalidXyz", "neutral")]
    [InlineData("a,b", "InvalidXyz", "number of atoms")]
    public void A_bad_molecule_is_refused(string text, string id, params string[] mentions) =>
        Refused(id, () => Xyz(text), mentions);

    [Fact]
    public void A_bad_basis_is_refused()
    {
        Refused("GridTooSmall", () => new Basis(Silanone, 8, [16, 24, 24]), "24, 24, 20");
        Refused("InvalidGrid", () => new Basis(Silanone, 8, [28, 24, 24]), "30, 24, 24");
        Refused("CutoffTooSmall", () => new Basis(Silanone, 0.01, null), "6 orbitals");
        Refused("OutOfMemory", () => new Basis(Silanone, 1e6, null), "GB", "-Cutoff");
    }
}

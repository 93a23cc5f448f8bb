using System.Globalization;
using System.Text;
using Slpg.Kernels;
using Slpg.KohnSham;
using Slpg.Stiefel;
using static Slpg.Tests.Molecules;

namespace Slpg.Tests;

public class KohnShamTests
{
    // From ABINIT 9.6.2 on the same geometry: ecut 8, ngfft 24 25 20, ixc 1, the Gamma point, GTH pseudopotentials.
    [Theory, InlineData(true), InlineData(false)]
    public void A_triclinic_cell_matches_ABINIT(bool precondition)
    {
        KohnShamResult result = GroundState.Solve(Silanone, 8, [24, 25, 20], precondition, new() { Tolerance = 1e-7 });

        Assert.True(result.Converged);
        Assert.Equal(547, result.PlaneWaves);
        Assert.Equal(6, result.Orbitals);
        Assert.Equal(-19.2402479895867, result.TotalEnergy, 1e-8);
        Assert.Equal(10.1231292499, result.Kinetic, 1e-5);
        Assert.Equal(7.9215497101, result.Hartree, 1e-5);
        Assert.Equal(-26.1979498335, result.Local, 1e-5);
        Assert.Equal(3.5815003930, result.Nonlocal, 1e-5);
        Assert.Equal(-4.8832358432, result.ExchangeCorrelation, 1e-5);
        Assert.Equal(-9.6681880256, result.Ewald, 1e-5);
        Assert.Equal(-0.1170536404, result.PspCore, 1e-5);
        double[] levels = [-0.81785, -0.29465, -0.17542, -0.12823, -0.08792, -0.01528];
        Assert.Equal(levels, result.Eigenvalues, (expected, actual) => Math.Abs(expected - actual) < 1e-5);
    }

    [Fact]
    public void The_gradient_matches_finite_differences_with_d_projectors()
    {
        Molecule molecule = FromXyz("3\n\nPt 0 0 0\nNi 2.3 0.2 0.1\nO 1 1.4 0\n", [5, 0, 0, 1, 4, 0, 0.5, 0.3, 4]);
        Energy energy = EnergyOf(molecule, cutoff: 4);

        Assert.True(GradientCheck.Run(energy, GroundState.Start(energy, new(), 0), new Random(1), 1e-7).Passed);
    }

    [Fact]
    public void Turning_the_cell_and_its_atoms_changes_nothing()
    {
        Molecule molecule = FromXyz("3\n\nPt 0 0 0\nH 1.5 0.2 0.1\nH -0.4 1.4 0.3\n", [5, 4, 4.5]);
        Matrix rotation = StartingPoints.Random(3, 3, new Random(2)).ToMatrix();
        Vector Turn(Vector vector) => Vector.From((rotation * Matrix.From(3, 1, vector.ToArray())).Data);
        Atom[] turnedAtoms = [.. molecule.Atoms.Select(atom => atom with { Position = Turn(atom.Position) })];
        var turnedCell = new Lattice([.. molecule.Cell.Vectors.Select(Turn)]);

        // The same integer triples give the same waves, so only wrong harmonics could change the energy at a fixed X.
        Energy original = EnergyOf(molecule, cutoff: 5);
        Energy turned = EnergyOf(new Molecule(turnedAtoms, turnedCell), cutoff: 5);
        Tall x = GroundState.Start(original, new(), 0);

        Assert.Equal(original.Value(x), turned.Value(x), 1e-10);
        Assert.NotEqual(0, original.Terms.Nonlocal, 1e-3);
    }

    [Fact]
    public void The_Ewald_sum_gives_the_Madelung_energy_of_a_cubic_lattice()
    {
        const double Madelung = 2.837297479480620;
        const double Charge = 2;
        const double EdgeInBohr = 10;
        Molecule helium = FromXyz("1\n\nHe 0 0 0\n", [EdgeInBohr * AtomicUnits.AngstromsPerBohr]);

        Assert.Equal(-Charge * Charge * Madelung / (2 * EdgeInBohr), EwaldSum.Energy(helium), 1e-12);
    }

    [Fact]
    public void The_cube_file_holds_all_the_electrons_with_its_peak_at_the_oxygen()
    {
        double[][] lines = CubeNumbers(GroundState.Solve(Silanone, 8, grid: null, precondition: true, new()));

        // After the origin come a line for each axis and one for each atom. Each starts with a whole number.
        var origin = Vector.From(lines[0].AsSpan(1));
        var voxel = new Lattice([.. lines[1..4].Select(line => Vector.From(line.AsSpan(1)))]);
        int[] grid = [.. lines[1..4].Select(line => (int)line[0])];
        double[] density = [.. lines.Skip(4 + Silanone.Atoms.Length).SelectMany(line => line)];
        int peak = Array.IndexOf(density, density.Max());
        Vector peakPosition = origin + voxel.At(peak / grid[2] / grid[1], peak / grid[2] % grid[1], peak % grid[2]);
        Atom oxygen = Silanone.Atoms.Single(atom => atom.Element.Symbol == "O");

        Assert.Equal(12, density.Sum() * voxel.Volume, 1e-4);
        Assert.InRange((peakPosition - oxygen.Position).Length, 0, 1);
    }

    [Fact]
    public void Results_share_no_array_with_each_other_or_with_their_input()
    {
        int[] grid = [12, 12, 12];
        KohnShamResult Solve() => GroundState.Solve(Silanone, 1, grid, precondition: true, new() { MaxIterations = 1 });
        KohnShamResult changed = Solve();
        KohnShamResult other = Solve();

        changed.Grid[0]++;
        changed.Cell[0][0]++;
        changed.Positions[0][0]++;

        Assert.Equal([12, 12, 12], grid);
        Assert.Equal(grid, other.Grid);
        Assert.Equal(Solve().Cell, other.Cell);
        Assert.Equal(Solve().Positions, other.Positions);
    }

    [Fact]
    public void Every_part_of_the_set_up_can_be_cancelled()
    {
        var basis = new Basis(Silanone, 1, grid: null);
        KohnShamResult result = GroundState.Solve(
            Silanone,
            1,
            grid: null,
            precondition: true,
            new() { MaxIterations = 0 }
        );
        Action[] parts =
        [
            () => _ = new Molecule(Silanone.Atoms, Silanone.Cell),
            () => _ = new WaveSphere(Silanone.Cell.Reciprocal, 1),
            () => EwaldSum.Energy(Silanone),
            () => ProjectorShapes.Of(Element.Find("Si", "the test"), basis),
            () => StartingPoints.Gaussian(10, 2, new Random(1)),
            () => CubeFile.Write(Stream.Null, result),
        ];

        using Session.Scope scope = new Session { Cancellation = new CancellationToken(canceled: true) }.Enter();

        Assert.All(parts, part => Assert.Throws<OperationCanceledException>(part));
    }

    [Fact]
    public void A_bad_basis_is_refused()
    {
        Refused("GridTooSmall", () => new Basis(Silanone, 8, [16, 24, 24]), "24, 24, 20");
        Refused("InvalidGrid", () => new Basis(Silanone, 8, [28, 24, 24]), "30, 24, 24");
        Refused("InvalidGrid", () => new Basis(Silanone, 8, [24, 24]), "three sizes");
        Refused("CutoffTooSmall", () => new Basis(Silanone, 0.01, grid: null), "6 orbitals");
        Refused("OutOfMemory", () => new Basis(Silanone, 1e6, grid: null), "GB", "-Cutoff");
    }

    private static Energy EnergyOf(Molecule molecule, double cutoff) =>
        new(molecule, new Basis(molecule, cutoff, grid: null));

    /// <summary>The numbers on each line of a result's cube file, after its two titles.</summary>
    private static double[][] CubeNumbers(KohnShamResult result)
    {
        static double[] Parse(string line)
        {
            string[] fields = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return Array.ConvertAll(fields, field => double.Parse(field, CultureInfo.InvariantCulture));
        }

        using var stream = new MemoryStream();
        CubeFile.Write(stream, result);
        return [.. Encoding.UTF8.GetString(stream.ToArray()).Split('\n').Skip(2).Select(Parse)];
    }
}

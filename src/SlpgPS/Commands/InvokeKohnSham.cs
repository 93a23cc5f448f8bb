using Slpg.KohnSham;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Finds the Kohn-Sham ground state of a molecule or a periodic cell.</summary>
/// <remarks>
/// The energy is plane-wave LDA at the Gamma point, with GTH pseudopotentials for H to Ar, Ni and Pt, and every orbital
/// doubly occupied. The result has the total and each term in hartree, the eigenvalues and the trace.
/// Export-KohnShamDensity saves its density.
/// </remarks>
/// <example>Water in a cubic cell<code>
/// Invoke-KohnSham examples/data/water.xyz -Cutoff 12.5 -Cell 6
/// </code></example>
[Cmdlet(VerbsLifecycle.Invoke, "KohnSham")]
[OutputType(typeof(KohnShamResult))]
[AtMostOne(nameof(Cell), nameof(Vacuum))]
public sealed class InvokeKohnSham : SolverCmdlet
{
    /// <summary>One or more XYZ or extended XYZ files, in angstrom. Each gives a result.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>
    /// The largest kinetic energy of a plane wave, in hartree. The default, 12.5, is the paper's; converged energies
    /// need more.
    /// </summary>
    [Parameter, PlainNumber]
    public double Cutoff { get; set; } = GroundState.DefaultCutoff;

    /// <summary>
    /// The cell in angstrom: the edge of a cube, three edges, or the nine components of three vectors. By default, the
    /// file's Lattice, or else a box with vacuum.
    /// </summary>
    [Parameter, PlainNumber]
    public double[]? Cell { get; set; }

    /// <summary>
    /// Puts the atoms in a box with this many angstrom on every side. Without any cell, the margin is 4.
    /// </summary>
    [Parameter, PlainNumber]
    public double? Vacuum { get; set; }

    /// <summary>
    /// The three sizes of the grid, with no prime factor above 5. By default, the smallest even sizes that hold the
    /// density.
    /// </summary>
    [Parameter, WholeNumbers]
    public int[]? Grid { get; set; }

    /// <summary>Turns the kinetic-energy preconditioner off, which takes two to three times the iterations.</summary>
    [Parameter]
    public SwitchParameter NoPreconditioner { get; set; }

    private protected override void Take()
    {
        foreach (string file in Path.SelectMany(path => Paths.Existing(SessionState, path)))
        {
            Molecule molecule = XyzFile.Read(file, Cell, Vacuum);
            SolverOptions options = Options(GroundState.DefaultTolerance);

            // Each result keeps its grid, so each gets a copy.
            WriteResult(GroundState.Solve(molecule, Cutoff, Grid?.ToArray(), !NoPreconditioner, options));
        }
    }
}

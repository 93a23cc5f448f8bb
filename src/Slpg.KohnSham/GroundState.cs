using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.KohnSham;

/// <summary>Minimises the Kohn-Sham energy with SLPG.</summary>
internal static class GroundState
{
    public const double DefaultTolerance = 1e-7;
    public const double DefaultCutoff = 12.5;

    /// <summary>Stationarity is the norm of the projected gradient in hartree, so the scale is left at 1.</summary>
    public static Problem Problem(Energy energy, bool precondition) =>
        new(energy, null) { Preconditioner = precondition ? energy : null };

    /// <summary>Random orbitals with little kinetic energy, unless the user gave the first start.</summary>
    public static Tall Start(Energy energy, SolverOptions options, int index)
    {
        if (index == 0 && options.InitialPoint is { } given)
        {
            return StartingPoints.Given(given, energy.Basis.Size, energy.Molecule.Orbitals);
        }

        Tall x = StartingPoints.Gaussian(
            energy.Basis.Size,
            energy.Molecule.Orbitals,
            RandomStreams.Start(options.Seed, index)
        );
        Simd.Best.ScaleRows(Array.ConvertAll(energy.KineticEnergies, t => 1 / (1 + (t * t))), x, x, x.All);
        return Orthonormal.Complete(x);
    }

    public static KohnShamResult Solve(
        Molecule molecule,
        double cutoff,
        int[]? grid,
        bool precondition,
        SolverOptions options
    )
    {
        options = options.Begin();
        var basis = new Basis(molecule, cutoff, grid);
        var energy = new Energy(molecule, basis);
        Session.Verbose(
            $"{basis.Size:N0} plane waves, {molecule.Orbitals} orbitals, grid {string.Join(" x ", basis.Grid)}, set up in {options.Elapsed.TotalMilliseconds:N0} ms."
        );
        Problem problem = Problem(energy, precondition);
        Outcome outcome = MultiStart.Best(options, options.Starts ?? 1, parallel: false, (index, _) =>
            SlpgMethod.Run(problem, Start(energy, options, index), options)
        );
        (double[] levels, Matrix rotation) = Decompositions.Eigen(
            -0.25 * Iterate.At(problem, outcome.Point).SmoothMultiplier
        );
        Terms terms = energy.Terms;
        var result = new KohnShamResult
        {
            Kinetic = terms.Kinetic,
            Hartree = terms.Hartree,
            Local = terms.Local,
            Nonlocal = terms.Nonlocal,
            ExchangeCorrelation = terms.ExchangeCorrelation,
            Ewald = terms.Ewald,
            PspCore = terms.PspCore,
            Eigenvalues = Array.ConvertAll(levels, level => -level),
            Solution = outcome.Point.Times(rotation).ToMatrix(),
            Cutoff = cutoff,
            Grid = basis.Grid,
            Cell = Array.ConvertAll(molecule.Cell.Vectors, Molecule.ToAngstroms),
            Elements = Array.ConvertAll(molecule.Atoms, atom => atom.Element.Symbol),
            Positions = Array.ConvertAll(molecule.Atoms, atom => Molecule.ToAngstroms(atom.Position)),
        };
        result.Describe(outcome, options);
        return result;
    }
}

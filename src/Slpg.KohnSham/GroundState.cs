using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.KohnSham;

/// <summary>Minimises the Kohn-Sham energy with SLPG.</summary>
internal static class GroundState
{
    // The paper's settings, in hartree.
    public const double DefaultTolerance = 1e-7;
    public const double DefaultCutoff = 12.5;

    /// <summary>A molecule's energy at its first start, for any method to run on.</summary>
    public static PosedProblem Pose(
        Molecule molecule,
        double cutoff,
        int[]? grid,
        bool precondition,
        SolverOptions options
    )
    {
        var energy = new Energy(molecule, new Basis(molecule, cutoff, grid));
        return new PosedProblem(ToProblem(energy, precondition), Start(energy, options, 0));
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
        var energy = new Energy(molecule, new Basis(molecule, cutoff, grid));
        ReportSetUp(energy, options.Elapsed);

        // The energy keeps buffers from one call to the next, so the starts take turns.
        Problem problem = ToProblem(energy, precondition);
        Outcome outcome = MultiStart.Best(options, options.Starts ?? 1, parallel: false, (index, _) =>
            SlpgMethod.Run(problem, Start(energy, options, index), options)
        );

        KohnShamResult result = ToResult(energy, Iterate.At(problem, outcome.Point));
        result.Describe(outcome, options);
        return result;
    }

    /// <summary>Random orbitals with little kinetic energy, unless the user gave the first start.</summary>
    public static Tall Start(Energy energy, SolverOptions options, int index)
    {
        int waves = energy.Basis.Size;
        int orbitals = energy.Molecule.Orbitals;
        if (index == 0 && options.InitialPoint is not null)
        {
            return StartingPoints.Given(options.InitialPoint, waves, orbitals);
        }

        Tall x = StartingPoints.Gaussian(waves, orbitals, RandomStreams.Start(options.Seed, index));
        double[] damping = Array.ConvertAll(energy.KineticEnergies, kinetic => 1 / (1 + (kinetic * kinetic)));
        Simd.Best.ScaleRows(damping, x, x, x.All);
        return Orthonormal.Complete(x);
    }

    /// <summary>Stationarity is the norm of the projected gradient in hartree, so the scale is left at 1.</summary>
    private static Problem ToProblem(Energy energy, bool precondition) =>
        new(energy, Regularizer: null) { Preconditioner = precondition ? energy : null };

    private static void ReportSetUp(Energy energy, TimeSpan elapsed)
    {
        string size = Invariant($"{energy.Basis.Size:N0} plane waves, {energy.Molecule.Orbitals} orbitals");
        string grid = string.Join(" x ", energy.Basis.Grid);
        Session.Verbose($"{size}, grid {grid}, set up in {elapsed.TotalMilliseconds:N0} ms.");
    }

    /// <summary>The state that the energy last saw, with its orbitals turned into eigenvectors of XᵀHX.</summary>
    private static KohnShamResult ToResult(Energy energy, Iterate state)
    {
        // Eigenvalues come largest first, so the sign is turned to get the lowest level first.
        Matrix negatedHamiltonian = -1 / Energy.GradientFactor * state.SmoothMultiplier;
        (double[] negatedLevels, Matrix rotation) = Decompositions.Eigen(negatedHamiltonian);

        EnergyTerms terms = energy.Terms;
        Molecule molecule = energy.Molecule;
        return new KohnShamResult
        {
            Kinetic = terms.Kinetic,
            Hartree = terms.Hartree,
            Local = terms.Local,
            Nonlocal = terms.Nonlocal,
            ExchangeCorrelation = terms.ExchangeCorrelation,
            Ewald = terms.Ewald,
            PspCore = terms.PspCore,
            Eigenvalues = Array.ConvertAll(negatedLevels, level => -level),
            Solution = state.X.Times(rotation).ToMatrix(),
            Cutoff = energy.Basis.Cutoff,
            Grid = [.. energy.Basis.Grid],
            Cell = Array.ConvertAll(molecule.Cell.Vectors, AtomicUnits.ToAngstroms),
            Elements = Array.ConvertAll(molecule.Atoms, atom => atom.Element.Symbol),
            Positions = Array.ConvertAll(molecule.Atoms, atom => AtomicUnits.ToAngstroms(atom.Position)),
        };
    }
}

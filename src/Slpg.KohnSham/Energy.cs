using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.KohnSham.Fourier;
using Slpg.Stiefel;

namespace Slpg.KohnSham;

/// <summary>The Γ-point plane-wave LDA energy of doubly occupied orbitals. Its gradient is 4HX.</summary>
internal sealed class Energy : ISmoothFunction, IPreconditioned
{
    /// <summary>The gradient over HX: each orbital holds two electrons, and appears twice in its own energy.</summary>
    public const double GradientFactor = 2 * Occupancy;

    private const double Occupancy = 2;

    /// <summary>Keeps the preconditioner finite for a constant orbital, which has no kinetic energy.</summary>
    private const double LeastKineticEnergy = 1e-12;

    private readonly Transforms transforms;
    private readonly GridPotential potential;
    private readonly Projectors projectors;
    private readonly double[] density;
    private readonly double[] rowWeights;

    // hBᵀX at the point last evaluated, which the gradient needs too.
    private Matrix coupledOverlaps = new(0, 0);

    public Energy(Molecule molecule, Basis basis)
    {
        Molecule = molecule;
        Basis = basis;
        transforms = Transforms.For(basis, molecule.Orbitals);
        potential = new GridPotential(molecule, basis, transforms);
        projectors = new Projectors(molecule, basis);
        density = new double[basis.Points];
        rowWeights = new double[basis.Size + Tall.PanelRows];
        KineticEnergies = new double[rowWeights.Length];
        for (int row = 0; row < basis.Size; row++)
        {
            KineticEnergies[row] = basis.WaveOfRow(row).Square / 2;
        }

        double meanDensity = molecule.Electrons / basis.Cell.Volume;
        Terms = new EnergyTerms
        {
            Ewald = EwaldSum.Energy(molecule),
            PspCore = meanDensity * molecule.Atoms.Sum(atom => atom.Element.Local(0)),
        };
    }

    public Molecule Molecule { get; }

    public Basis Basis { get; }

    /// <summary>|G|²/2 for each row of X, padded to whole panels.</summary>
    public double[] KineticEnergies { get; }

    /// <summary>The terms at the point last evaluated.</summary>
    public EnergyTerms Terms { get; private set; }

    /// <summary>The electron density on the grid, per cubic bohr.</summary>
    public static void Density(Transforms transforms, Basis basis, Tall x, double[] result)
    {
        transforms.SumSquares(x, result);
        Simd.Best.Combine(Occupancy / basis.Cell.Volume, result, 0, result, result);
    }

    public double Value(Tall x)
    {
        Density(transforms, Basis, x, density);
        GridPotential.Energies ofDensity = potential.Update(density);
        Matrix overlaps = Products.Gram(projectors.Columns, x);
        coupledOverlaps = projectors.Couple(overlaps);
        Terms = Terms with
        {
            Kinetic = Occupancy * Simd.Best.Dot(Products.SquaredRowLengths(x), KineticEnergies),
            Hartree = ofDensity.Hartree,
            Local = ofDensity.Local,
            Nonlocal = Occupancy * overlaps.Dot(coupledOverlaps),
            ExchangeCorrelation = ofDensity.ExchangeCorrelation,
        };
        return Terms.Total;
    }

    /// <summary>4(VX + TX + BhBᵀX), for the potential V on the grid and the kinetic energies T.</summary>
    public void Gradient(Tall x, Tall gradient)
    {
        transforms.ApplyPotential(potential.Total, gradient);
        Matrix nonlocal = GradientFactor * coupledOverlaps;
        Sweep.Run(x, (nonlocal.Rows + 8) * x.Columns, [], (block, _) =>
        {
            Simd.Best.ScaleRows(KineticEnergies.AsSpan(block.Start * Tall.PanelRows), x, gradient, block, add: true);
            Simd.Best.Multiply(projectors.Columns, nonlocal, gradient, block, GradientFactor);
        });
    }

    /// <summary>
    /// The preconditioner of Teter, Payne and Allan (1989): near 1 below the orbitals' mean kinetic energy, and falling
    /// as its inverse above.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] RowWeights()
    {
        double inverseMeanKinetic = Molecule.Electrons / Math.Max(Terms.Kinetic, LeastKineticEnergy);
        for (int row = 0; row < rowWeights.Length; row++)
        {
            double ratio = KineticEnergies[row] * inverseMeanKinetic;
            double cubic = 27 + (ratio * (18 + (ratio * (12 + (8 * ratio)))));
            rowWeights[row] = cubic / (cubic + (16 * ratio * ratio * ratio * ratio));
        }

        return rowWeights;
    }
}

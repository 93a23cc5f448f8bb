using Slpg.Kernels;
using Slpg.KohnSham.Fourier;
using Slpg.Stiefel;

namespace Slpg.KohnSham;

/// <summary>The seven terms of the total energy, in hartree.</summary>
internal readonly record struct Terms(
    double Kinetic,
    double Hartree,
    double Local,
    double Nonlocal,
    double ExchangeCorrelation,
    double Ewald,
    double PspCore
)
{
    public double Total => Kinetic + Hartree + Local + Nonlocal + ExchangeCorrelation + Ewald + PspCore;
}

/// <summary>The Γ-point plane-wave LDA energy of doubly occupied orbitals. Its gradient is 4HX.</summary>
internal sealed class Energy : ISmoothFunction, IPreconditioned
{
    private readonly Transforms transforms;
    private readonly GridPotential potential;
    private readonly Projectors projectors;
    private readonly double[] density;
    private readonly double[] weights;
    private Matrix coupled = new(0, 0);

    public Energy(Molecule molecule, Basis basis)
    {
        (Molecule, Basis, transforms, density) = (
            molecule,
            basis,
            Transforms.For(basis, molecule.Orbitals),
            new double[basis.Points]
        );
        (potential, projectors) = (new GridPotential(molecule, basis, transforms), new Projectors(molecule, basis));
        (KineticEnergies, weights) = (new double[basis.Size + Tall.PanelRows], new double[basis.Size + Tall.PanelRows]);
        for (int i = 0; i < basis.Size; i++)
        {
            KineticEnergies[i] = basis.Waves[(i + 1) / 2].Square / 2;
        }

        Terms = new Terms
        {
            Ewald = molecule.EwaldEnergy(),
            PspCore = molecule.Electrons / basis.Cell.Volume * molecule.Atoms.Sum(atom => atom.Element.Local(0)),
        };
    }

    public Molecule Molecule { get; }

    public Basis Basis { get; }

    /// <summary>|G|²/2 for each row of X, padded to whole panels.</summary>
    public double[] KineticEnergies { get; }

    /// <summary>The terms at the point last evaluated.</summary>
    public Terms Terms { get; private set; }

    /// <summary>The electron density on the grid, per cubic bohr.</summary>
    public static void Density(Transforms transforms, Basis basis, Tall x, double[] result)
    {
        transforms.SumSquares(x, result);
        Simd.Best.Combine(2 / basis.Cell.Volume, result, 0, result, result);
    }

    public double Value(Tall x)
    {
        Density(transforms, Basis, x, density);
        (double local, double hartree, double exchangeCorrelation) = potential.Update(density);
        Matrix overlaps = Products.Gram(projectors.Columns, x);
        coupled = projectors.Couple(overlaps);
        double kinetic = 2 * Simd.Best.Dot(Products.SquaredRowLengths(x), KineticEnergies);
        Terms = Terms with
        {
            Kinetic = kinetic,
            Hartree = hartree,
            Local = local,
            Nonlocal = 2 * overlaps.Dot(coupled),
            ExchangeCorrelation = exchangeCorrelation,
        };
        return Terms.Total;
    }

    public void Gradient(Tall x, Tall gradient)
    {
        Matrix nonlocal = 4 * coupled;
        transforms.ApplyPotential(potential.Total, gradient);
        Sweep.Run(x, (nonlocal.Rows + 8) * x.Columns, [], (block, _) =>
        {
            Simd.Best.ScaleRows(KineticEnergies.AsSpan(block.Start * Tall.PanelRows), x, gradient, block, add: true);
            Simd.Best.Multiply(projectors.Columns, nonlocal, gradient, block, 4);
        });
    }

    /// <summary>Teter, Payne and Allan's preconditioner: near 1 below the orbitals' mean kinetic energy, and falling as its inverse above.</summary>
    [System.Runtime.CompilerServices.MethodImpl(
        System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization
    )]
    public double[] RowWeights()
    {
        double perEnergy = Molecule.Electrons / Math.Max(Terms.Kinetic, 1e-12);
        for (int i = 0; i < weights.Length; i++)
        {
            double y = KineticEnergies[i] * perEnergy,
                f = 27 + (y * (18 + (y * (12 + (8 * y)))));
            weights[i] = f / (f + (16 * y * y * y * y));
        }

        return weights;
    }
}

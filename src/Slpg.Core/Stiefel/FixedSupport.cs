using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Zero on the matrices that are zero wherever a pattern is, and infinite elsewhere.</summary>
internal sealed class FixedSupport(Tall pattern) : Regularizer
{
    public override bool IsConstraint => true;

    /// <summary>A fixed support has no closed form for its multiplier.</summary>
    public static SolverOptions Suiting(SolverOptions options) =>
        options.InnerSolver == InnerSolver.ClosedForm ? options with { InnerSolver = InnerSolver.Auto } : options;

    public override void Proximal(Tall z, double stepSize, Block block) =>
        Simd.Best.Mask(z[block], pattern[block], z[block]);

    // The prox is linear, so it is its own derivative.
    public override void Differentiate(Tall y, double stepSize, Tall w, Block block) => Proximal(w, stepSize, block);

    protected override double Value(Tall x, Block block) => 0;
}

using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// The curve on the manifold that leaves X against a tangent direction (Wen and Yin, 2013). W = DXᵀ − XDᵀ has
/// WX = direction. With U = [D, X] and V = [X, −D], the curve is X − τU(I + τVᵀU/2)⁻¹VᵀX, a 2p × 2p solve.
/// </summary>
internal sealed class CayleyCurve
{
    private readonly int p;
    private readonly Tall x;
    private readonly Tall d;

    // VᵀU and VᵀX.
    private readonly Matrix system;
    private readonly Matrix rightHandSide;

    public CayleyCurve(Iterate at, Tall direction)
    {
        x = at.X;
        p = x.Columns;
        d = x.Like();
        Products.Multiply(x, -0.5 * Products.Gram(x, direction), d, 1, direction);

        Matrix overlap = Products.Gram(x, d);
        Matrix[,] blocks =
        {
            { overlap, at.Gram },
            { -Products.Gram(d), -overlap.Transpose() },
        };
        system = Matrix.Create(2 * p, 2 * p, (i, j) => blocks[i / p, j / p][i % p, j % p]);
        rightHandSide = Matrix.Create(2 * p, p, (i, j) => system[i, p + j]);
    }

    /// <summary>The point at step τ.</summary>
    public Tall At(double stepSize)
    {
        Matrix coefficients = -stepSize * (stepSize / 2 * system).PlusIdentity(1).Solve(rightHandSide);
        var ofD = Matrix.From(p, p, coefficients.Data);
        var ofX = Matrix.From(p, p, coefficients.Data.AsSpan(p * p));
        Tall y = x.Times(ofX.PlusIdentity(1));
        Products.Multiply(d, ofD, y, 1);

        // The curve keeps XᵀX as it is, so rounding would add up from step to step.
        bool hasDrifted = Orthonormal.Violation(y) > Orthonormal.NegligibleViolation;
        return hasDrifted ? Orthonormal.Complete(y) : y;
    }
}

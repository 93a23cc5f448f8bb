using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Minimise f + r with XᵀX = I. Without a regulariser, r is zero.</summary>
internal sealed record Problem(ISmoothFunction Smooth, Regularizer? Regularizer)
{
    /// <summary>The Lipschitz constant of ∇f, or an estimate. Step sizes and stationarity are in its units.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The step size that is safe anywhere, 1/L.</summary>
    public double UnitStep => 1 / Scale;

    /// <summary>Whether f is minus a variance, so that its multiplier's diagonal is each column's curvature.</summary>
    public bool IsVariance { get; init; }

    public IPreconditioned? Preconditioner { get; init; }

    /// <summary>Hears the number of each iteration before f is evaluated for it, so that errors can name it.</summary>
    public Action<int>? OnIteration { get; init; }

    /// <summary>result = Kx for the preconditioner K, or a copy if there is none. The result may be x.</summary>
    public void Precondition(Tall x, Tall result)
    {
        if (Preconditioner is not null)
        {
            double[] weights = Preconditioner.RowWeights();
            Sweep.Run(x, 4 * x.Columns, [], (block, _) =>
                Simd.Best.ScaleRows(weights.AsSpan(block.Start * Tall.PanelRows), x, result, block)
            );
        }
        else if (x != result)
        {
            x.CopyTo(result);
        }
    }
}

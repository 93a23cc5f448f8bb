using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The smooth part f, on packed matrices.</summary>
internal interface ISmoothFunction
{
    double Value(Tall x);

    /// <summary>The gradient at the point last given to <see cref="Value"/>, so that the two can share their work.</summary>
    void Gradient(Tall x, Tall gradient);
}

/// <summary>A smooth function that can approximate the inverse of its Hessian with a weight for each row.</summary>
internal interface IPreconditioned
{
    /// <summary>Positive weights for the point last evaluated, padded to whole panels.</summary>
    double[] RowWeights();
}

/// <summary>Minimise f + r with XᵀX = I. Without a regulariser, r is zero.</summary>
internal sealed record Problem(ISmoothFunction Smooth, Regularizer? Regularizer)
{
    /// <summary>The Lipschitz constant of ∇f, or an estimate. Step sizes and stationarity are measured in its units.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Whether f is minus a variance, so that the diagonal of its multiplier gives each column's curvature.</summary>
    public bool IsVariance { get; init; }

    public IPreconditioned? Preconditioner { get; init; }

    public Action<int>? OnIteration { get; init; }

    /// <summary>result = Kx for the preconditioner K, or a copy if there is none.</summary>
    public void Precondition(Tall x, Tall result)
    {
        if (Preconditioner?.RowWeights() is { } weights)
        {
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

/// <summary>The end of a run: an orthonormal point, and a trace whose last row describes it.</summary>
internal sealed record Outcome(Tall Point, TraceRow[] Trace, StopReason StopReason)
{
    public double Objective => Trace[^1].Objective;

    public int SkippedStarts { get; init; }
}

/// <summary>A point X with what the solvers know about it.</summary>
internal sealed class Iterate(Problem problem, Tall x)
{
    public Tall X { get; } = x;

    public Tall Gradient { get; } = x.Like();

    /// <summary>XᵀX.</summary>
    public Matrix Gram { get; set; } = Matrix.Identity(x.Columns);

    /// <summary>Φ(Xᵀ∇f): the multiplier if there were no regulariser.</summary>
    public Matrix SmoothMultiplier { get; private set; } = new(0, 0);

    /// <summary>f + r.</summary>
    public double Value { get; private set; }

    /// <summary>The change in <see cref="Value"/> that rounding alone can cause.</summary>
    public double Noise { get; private set; }

    public double Feasibility => Gram.PlusIdentity(-1).Norm();

    public static Iterate At(Problem problem, Tall x) =>
        new Iterate(problem, x) { Gram = Products.Gram(x) }
            .Evaluate()
            .Differentiate();

    public Iterate Evaluate()
    {
        double smooth = problem.Smooth.Value(X),
            penalty = problem.Regularizer?.Value(X) ?? 0;
        Value = smooth + penalty;
        Noise = 2e-14 * (Math.Abs(smooth) + Math.Abs(penalty) + (problem.Scale * X.Columns));
        return this;
    }

    public Iterate Differentiate()
    {
        problem.Smooth.Gradient(X, Gradient);
        SmoothMultiplier = Products.Gram(X, Gradient).Symmetric();
        return this;
    }

    /// <summary>∇f − XΦ(Xᵀ∇f).</summary>
    public void ProjectGradient(Tall result) => Products.Multiply(X, -SmoothMultiplier, result, 1, Gradient);
}

using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// The tangential subproblem: find the symmetric multiplier Λ for which Y = prox(X − η(∇f − XΛ)) has
/// E(Λ) = Φ(Xᵀ(Y − X)) = 0. This evaluates E and its derivative, and <see cref="MultiplierSearch"/> solves it.
/// The properties describe the last evaluation.
/// </summary>
internal sealed class Subproblem(Problem problem, Tall shape)
{
    private readonly int p = shape.Columns;
    private readonly Tall squares = shape.Like();

    /// <summary>r, which is a penalty of weight zero if the problem has none.</summary>
    public Regularizer Regularizer { get; } = problem.Regularizer ?? new L1Norm(0);

    public double UnitStep { get; } = problem.UnitStep;

    /// <summary>A buffer of X's shape that is free between solves.</summary>
    public Tall Scratch { get; } = shape.Like();

    /// <summary>Each column's step is η times its stretch. Only an entrywise regulariser allows any but 1.</summary>
    public double[] Stretch { get; } = [.. Enumerable.Repeat(1.0, shape.Columns)];

    /// <summary>How large the error in Y may be beside the decrease that the step promises.</summary>
    public double Slack { get; set; }

    /// <summary>Y. The owner may exchange it for another buffer between solves.</summary>
    public Tall Point { get; set; } = shape.Like();

    /// <summary>Λ.</summary>
    public Matrix Multiplier { get; private set; } = new(0, 0);

    /// <summary>η.</summary>
    public double StepSize { get; private set; }

    /// <summary>‖Y − X‖.</summary>
    public double Move { get; private set; }

    /// <summary>‖Y − X‖²/η, with each column's own step.</summary>
    public double Promise { get; private set; }

    /// <summary>‖Y − X‖/η, with each column's own step.</summary>
    public double Rate { get; private set; }

    /// <summary>E(Λ).</summary>
    public Matrix Error { get; private set; } = new(0, 0);

    /// <summary>‖E(Λ)‖.</summary>
    public double Residual { get; private set; }

    /// <summary>How often the prox has been evaluated.</summary>
    public int Evaluations { get; private set; }

    /// <summary>The residual that rounding leaves, as E is the difference of two Gram matrices.</summary>
    public double LeastResidual => 2 * Orthonormal.Rounding(p);

    public bool IsSolved => Residual <= AllowedResidual;

    /// <summary>The opposite of <see cref="IsSolved"/>, except that no work can help a residual of NaN.</summary>
    public bool NeedsWork => Residual > AllowedResidual;

    private double AllowedResidual
    {
        get
        {
            double harmfulResidual = Math.Min(Promise * Math.Min(StepSize, UnitStep), Move);
            return Math.Max(Slack * harmfulResidual, LeastResidual);
        }
    }

    /// <summary>Φ(Xᵀ(∇f + ∂r)): the paper's closed form (Algorithm 2), which is exact at a stationary point.</summary>
    public Matrix ClosedForm(Iterate at)
    {
        var penaltyPart = new Matrix(p, p);
        Regularizer.Pass(at.X, p * (p + 4), penaltyPart.Data, (block, sums) =>
        {
            Regularizer.Subgradient(at.X, UnitStep, Scratch, block);
            Simd.Best.AddGram(at.X, Scratch, block, sums);
        });
        return at.SmoothMultiplier + penaltyPart.Symmetric();
    }

    /// <summary>Computes Y and E for one multiplier, in one pass.</summary>
    public void Evaluate(Iterate at, double stepSize, Matrix multiplier)
    {
        // For an entrywise r that is positively homogeneous, prox at step ηs is s times the prox at step η of Z/s.
        Matrix factor = stepSize * multiplier;
        for (int j = 0; j < p; j++)
        {
            factor[j, j] += 1 / Stretch[j];
        }

        // The totals are XᵀY, and then each column's squared move.
        double[] totals = new double[p * (p + 1)];
        Regularizer.Pass(at.X, p * ((2 * p) + 4), totals, (block, sums) =>
        {
            Simd.Best.Multiply(at.X, factor, Point, block, -stepSize, at.Gradient);
            Regularizer.Proximal(Point, stepSize, block);
            Simd.Best.ScaleColumns(Point, Stretch, at.X, block, sums[^p..]);
            Simd.Best.AddGram(at.X, Point, block, sums);
        });

        Multiplier = multiplier;
        StepSize = stepSize;
        Error = Matrix.From(p, p, totals).Symmetric() - at.Gram;
        Residual = Error.Norm();
        MeasureMove(totals.AsSpan(p * p));
        Evaluations++;
    }

    /// <summary>The change in E for a change in ηΛ.</summary>
    public Matrix Jacobian(Tall x, Matrix direction)
    {
        var product = new Matrix(p, p);
        Regularizer.Pass(x, p * ((2 * p) + 4), product.Data, (block, sums) =>
        {
            Simd.Best.Multiply(x, direction, Scratch, block);
            Regularizer.Differentiate(Point, StepSize, Scratch, block);
            Simd.Best.AddGram(x, Scratch, block, sums);
        });
        return StretchAndSymmetrize(product);
    }

    /// <summary>The diagonal of <see cref="Jacobian"/>, with an entry for each entry of Λ.</summary>
    public Matrix JacobianDiagonal(Tall x)
    {
        var diagonal = new Matrix(p, p);
        Regularizer.Pass(x, p * (p + 8), diagonal.Data, (block, sums) =>
        {
            Regularizer.Diagonal(Point, StepSize, Scratch, block);
            Simd.Best.Hadamard(x[block], x[block], squares[block]);
            Simd.Best.AddGram(squares, Scratch, block, sums);
        });
        return StretchAndSymmetrize(diagonal);
    }

    private void MeasureMove(ReadOnlySpan<double> squaredMoves)
    {
        double squaredMove = 0;
        double promise = 0;
        double squaredRate = 0;
        for (int j = 0; j < p; j++)
        {
            double columnStep = StepSize * Stretch[j];
            squaredMove += squaredMoves[j];
            promise += squaredMoves[j] / columnStep;
            squaredRate += squaredMoves[j] / columnStep / columnStep;
        }

        Move = Math.Sqrt(squaredMove);
        Promise = promise;
        Rate = Math.Sqrt(squaredRate);
    }

    private Matrix StretchAndSymmetrize(Matrix sums)
    {
        for (int i = 0; i < p; i++)
        {
            Simd.Best.Hadamard(sums.Row(i), Stretch, sums.Row(i));
        }

        return sums.Symmetric();
    }
}

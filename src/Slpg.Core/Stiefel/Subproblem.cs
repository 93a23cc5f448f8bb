using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// The tangential subproblem: find the symmetric multiplier Λ for which Y = prox(X − η(∇f − XΛ)) has
/// E(Λ) = Φ(Xᵀ(Y − X)) = 0. E is the gradient of a convex function of Λ.
/// </summary>
internal sealed class Subproblem(Regularizer regularizer, Tall shape, double unitStep)
{
    private const int FixedPointLimit = 10;
    private const double FixedPointConstant = 1000;
    private const double LeastDamping = 0.1;
    private readonly int p = shape.Columns;
    private readonly Tall scratch = shape.Like();
    private readonly Tall squares = shape.Like();
    private Matrix residual = new(0, 0);
    private Matrix? diagonal;
    private int diagonalRest;
    private double damping = LeastDamping;

    /// <summary>A buffer of X's shape that is free between solves.</summary>
    public Tall Scratch => scratch;

    /// <summary>Y. The owner may exchange it for another buffer between solves.</summary>
    public Tall Point { get; set; } = shape.Like();

    public Matrix Multiplier { get; private set; } = new(0, 0);

    public double StepSize { get; private set; }

    /// <summary>‖Y − X‖.</summary>
    public double Move { get; private set; }

    /// <summary>Each column's step is η times its stretch. Only an entrywise regulariser allows any but 1.</summary>
    public double[] Stretch { get; } = [.. Enumerable.Repeat(1.0, shape.Columns)];

    /// <summary>‖Y − X‖²/η, with each column's own step.</summary>
    public double Promise { get; private set; }

    /// <summary>‖Y − X‖/η, with each column's own step.</summary>
    public double Rate { get; private set; }

    /// <summary>‖E(Λ)‖.</summary>
    public double Residual { get; private set; }

    /// <summary>How often the prox has been evaluated.</summary>
    public int Evaluations { get; private set; }

    /// <summary>How large the error in Y may be beside the decrease that the step promises.</summary>
    public double Slack { get; set; }

    /// <summary>The residual that <see cref="Slack"/> allows.</summary>
    public double Enough =>
        Math.Max(Slack * Math.Min(Promise * Math.Min(StepSize, unitStep), Move), 2 * Orthonormal.Rounding(p));

    /// <summary>Φ(Xᵀ(∇f + ∂r)): the paper's closed form, which is exact at a stationary point.</summary>
    public Matrix ClosedForm(Iterate at)
    {
        var sums = new Matrix(p, p);
        regularizer.Pass(at.X, p * (p + 4), sums.Data, (block, part) =>
        {
            regularizer.Subgradient(at.X, unitStep, scratch, block);
            Simd.Best.AddGram(at.X, scratch, block, part);
        });
        return at.SmoothMultiplier + sums.Symmetric();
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

        double[] totals = new double[p * (p + 1)];
        regularizer.Pass(at.X, p * ((2 * p) + 4), totals, (block, sums) =>
        {
            Simd.Best.Multiply(at.X, factor, Point, block, -stepSize, at.Gradient);
            regularizer.Proximal(Point, stepSize, block);
            Simd.Best.ScaleColumns(Point, Stretch, at.X, block, sums[^p..]);
            Simd.Best.AddGram(at.X, Point, block, sums);
        });
        double square = 0,
            promise = 0,
            rate = 0;
        for (int j = 0; j < p; j++)
        {
            double moved = totals[(p * p) + j],
                step = stepSize * Stretch[j];
            (square, promise, rate) = (square + moved, promise + (moved / step), rate + (moved / step / step));
        }

        residual = Matrix.From(p, p, totals).Symmetric() - at.Gram;
        (Multiplier, StepSize, Residual, Move, Promise, Rate) = (
            multiplier,
            stepSize,
            residual.Norm(),
            Math.Sqrt(square),
            promise,
            Math.Sqrt(rate)
        );
        Evaluations++;
    }

    /// <summary>The paper's Algorithm 1, with its stopping condition.</summary>
    public void FixedPoint(Iterate at)
    {
        double bound = Math.Max(FixedPointConstant * StepSize / unitStep * at.Feasibility, Orthonormal.Rounding(p));
        for (int j = 1; j < FixedPointLimit && Residual > bound; j++)
        {
            Evaluate(at, StepSize, Multiplier.Plus(-1 / StepSize, residual));
        }
    }

    /// <summary>
    /// The fixed point, scaled by the diagonal of the last Newton system, for as long as it contracts fast.
    /// After a failure it rests for a few solves, because the next ones tend to fail too.
    /// </summary>
    public void ScaledFixedPoint(Iterate at)
    {
        if (diagonal is null || diagonalRest-- > 0)
        {
            return;
        }

        for (double before; (before = Residual) > Enough; )
        {
            Matrix start = Multiplier;
            Evaluate(at, StepSize, start.Plus(-1 / StepSize, ConjugateGradient.Divide(residual, diagonal)));
            if (!(Residual < 0.4 * before) && !(Residual <= Enough))
            {
                diagonalRest = 2;
                if (!(Residual < before))
                {
                    Evaluate(at, StepSize, start);
                }

                return;
            }
        }
    }

    /// <summary>Semismooth Newton, until the residual is <see cref="Enough"/>.</summary>
    public void Newton(Iterate at, int limit)
    {
        for (int step = 0; step < limit && Residual > Enough; step++)
        {
            double shift = Math.Min(1, damping * Math.Min(0.1, Residual)) + 1e-10;
            diagonal = JacobianDiagonal(at.X).Map(entry => entry + shift);
            Matrix direction = ConjugateGradient.Solve(
                m => Jacobian(at.X, m).Plus(shift, m),
                diagonal,
                -residual,
                0.1,
                30
            );

            // Where two columns barely overlap, the Jacobian is nearly singular and a full step overshoots.
            damping = Math.Clamp(damping * (SearchLine(at, direction) ? 0.5 : 4), LeastDamping, 1e6);
        }
    }

    // The dual function is convex, so its slope says whether a step went too far. Unlike its value, that survives rounding.
    // Returns whether the full step was good.
    private bool SearchLine(Iterate at, Matrix direction)
    {
        (Matrix start, double size, double slope) = (Multiplier, Residual, residual.Dot(direction));
        for (double length = 1, trial = 0; trial < 30; trial++)
        {
            Evaluate(at, StepSize, start.Plus(length / StepSize, direction));
            double slopeHere = residual.Dot(direction);
            if (slopeHere <= 0 || Residual < 0.7 * size || Residual <= 2 * Orthonormal.Rounding(p))
            {
                return trial == 0;
            }

            length *= Math.Clamp(0.95 * slope / (slope - slopeHere), 0.2, 0.8);
        }

        return false;
    }

    private Matrix Stretched(Matrix sums)
    {
        for (int i = 0; i < p; i++)
        {
            Simd.Best.Hadamard(sums.Row(i), Stretch, sums.Row(i));
        }

        return sums.Symmetric();
    }

    private Matrix Jacobian(Tall x, Matrix direction)
    {
        var result = new Matrix(p, p);
        regularizer.Pass(x, p * ((2 * p) + 4), result.Data, (block, sums) =>
        {
            Simd.Best.Multiply(x, direction, scratch, block);
            regularizer.Differentiate(Point, StepSize, scratch, block);
            Simd.Best.AddGram(x, scratch, block, sums);
        });
        return Stretched(result);
    }

    private Matrix JacobianDiagonal(Tall x)
    {
        var result = new Matrix(p, p);
        regularizer.Pass(x, p * (p + 8), result.Data, (block, sums) =>
        {
            regularizer.Diagonal(Point, StepSize, scratch, block);
            Simd.Best.Hadamard(x[block], x[block], squares[block]);
            Simd.Best.AddGram(squares, scratch, block, sums);
        });
        return Stretched(result);
    }
}

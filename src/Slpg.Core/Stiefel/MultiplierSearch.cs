namespace Slpg.Stiefel;

/// <summary>
/// Ways to improve the multiplier of a <see cref="Subproblem"/>, each going on from its last evaluation. They rely on
/// E(Λ) being the gradient of a convex function of Λ.
/// </summary>
internal sealed class MultiplierSearch(Subproblem subproblem)
{
    // The limit and the constant of the stopping condition that the paper uses with its Algorithm 1.
    private const int MostFixedPointEvaluations = 10;
    private const double FixedPointConstant = 1000;

    /// <summary>A scaled step must cut the residual to this share to be a better buy than Newton's.</summary>
    private const double FastContraction = 0.4;

    /// <summary>Solves without the scaled step after it fails, because the next ones tend to fail too.</summary>
    private const int ScaledStepRest = 2;

    /// <summary>Newton needs only a few steps, so this only ends a solve that rounding has spoilt.</summary>
    private const int MostNewtonSteps = 100;

    // Newton's direction may be rough, since the Jacobian changes with the zeros anyway.
    private const double DirectionError = 0.1;
    private const int MostDirectionSteps = 30;

    // The Jacobian is shifted by damping × residual, which fades near the solution and keeps convergence fast.
    // The Jacobian's own entries are about 1 at most, so a larger shift would leave nothing of it.
    private const double LargestDampedResidual = 0.1;
    private const double LargestShift = 1;
    private const double LeastShift = 1e-10;

    // As in Levenberg-Marquardt, the damping rises fast after an overshoot and falls slowly after a good step.
    private const double LeastDamping = 0.1;
    private const double MostDamping = 1e6;
    private const double DampingRise = 4;
    private const double DampingFall = 0.5;

    /// <summary>A step that cuts the residual to this share is kept even if it passed the line's minimum.</summary>
    private const double GoodContraction = 0.7;

    // A shorter trial aims just short of the slope's estimated zero, within bounds, as the slope has kinks.
    private const double Undershoot = 0.95;
    private const double LeastKeptLength = 0.2;
    private const double MostKeptLength = 0.8;
    private const int MostTrials = 30;

    private Matrix? newtonDiagonal;
    private int scaledStepRestLeft;
    private double damping = LeastDamping;

    /// <summary>The paper's Algorithm 1: Λ ← Λ − E(Λ)/η, until E is small beside the violation of XᵀX = I.</summary>
    public void FixedPoint(Iterate at)
    {
        double papersBound = FixedPointConstant * subproblem.StepSize / subproblem.UnitStep * at.Feasibility;
        double bound = Math.Max(papersBound, Orthonormal.Rounding(at.X.Columns));
        for (int evaluations = 1; evaluations < MostFixedPointEvaluations && subproblem.Residual > bound; evaluations++)
        {
            Step(at, subproblem.Multiplier, -1, subproblem.Error);
        }
    }

    /// <summary>The fixed point, scaled by the last Newton system's diagonal, while it contracts fast.</summary>
    public void ScaledFixedPoint(Iterate at)
    {
        if (newtonDiagonal is null)
        {
            return;
        }

        if (scaledStepRestLeft > 0)
        {
            scaledStepRestLeft--;
            return;
        }

        while (subproblem.NeedsWork)
        {
            Matrix multiplierBefore = subproblem.Multiplier;
            double residualBefore = subproblem.Residual;
            Step(at, multiplierBefore, -1, ConjugateGradient.Divide(subproblem.Error, newtonDiagonal));
            if (subproblem.Residual < FastContraction * residualBefore || subproblem.IsSolved)
            {
                continue;
            }

            scaledStepRestLeft = ScaledStepRest;
            bool hasHelped = subproblem.Residual < residualBefore;
            if (!hasHelped)
            {
                subproblem.Evaluate(at, subproblem.StepSize, multiplierBefore);
            }

            return;
        }
    }

    /// <summary>Damped semismooth Newton, until the subproblem is solved to within its slack.</summary>
    public void Newton(Iterate at, int mostSteps = MostNewtonSteps)
    {
        for (int step = 0; step < mostSteps && subproblem.NeedsWork; step++)
        {
            Session.ThrowIfCancelled();
            double dampedResidual = damping * Math.Min(LargestDampedResidual, subproblem.Residual);
            double shift = Math.Min(LargestShift, dampedResidual) + LeastShift;
            newtonDiagonal = subproblem.JacobianDiagonal(at.X) + shift;
            Matrix direction = ConjugateGradient.Solve(
                change => subproblem.Jacobian(at.X, change).Plus(shift, change),
                newtonDiagonal,
                -subproblem.Error,
                DirectionError,
                MostDirectionSteps
            );

            // Where two columns barely overlap, the Jacobian is nearly singular and a full step overshoots.
            bool tookFullStep = SearchLine(at, direction);
            damping = Math.Clamp(damping * (tookFullStep ? DampingFall : DampingRise), LeastDamping, MostDamping);
        }
    }

    /// <summary>
    /// Steps along a direction, and returns whether the full step was good. The function is convex, so its slope says
    /// whether a step went too far. Unlike its value, the slope survives rounding.
    /// </summary>
    private bool SearchLine(Iterate at, Matrix direction)
    {
        Matrix start = subproblem.Multiplier;
        double startResidual = subproblem.Residual;
        double startSlope = subproblem.Error.Dot(direction);
        double length = 1;
        for (int trial = 0; trial < MostTrials; trial++)
        {
            Step(at, start, length, direction);
            double slope = subproblem.Error.Dot(direction);
            double residual = subproblem.Residual;
            if (slope <= 0 || residual < GoodContraction * startResidual || residual <= subproblem.LeastResidual)
            {
                return trial == 0;
            }

            length *= Math.Clamp(Undershoot * startSlope / (startSlope - slope), LeastKeptLength, MostKeptLength);
        }

        return false;
    }

    /// <summary>Evaluates the multiplier that lies along a direction in ηΛ.</summary>
    private void Step(Iterate at, Matrix start, double length, Matrix direction)
    {
        double stepSize = subproblem.StepSize;
        subproblem.Evaluate(at, stepSize, start.Plus(length / stepSize, direction));
    }
}

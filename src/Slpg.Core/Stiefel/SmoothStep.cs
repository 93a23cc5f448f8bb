using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// The tangential step without a regulariser, where the multiplier has a closed form: Y = X − ηΠ(HR) for the projected
/// gradient R. H is the problem's preconditioner, improved by L-BFGS if <paramref name="memory"/> is not zero.
/// </summary>
internal sealed class SmoothStep(Problem problem, Tall shape, int memory) : TangentialStep
{
    private readonly List<(Tall Step, Tall Change, double Curvature)> history = [];
    private readonly Tall direction = shape.Like();
    private readonly Tall residual = shape.Like();
    private (Tall Step, Tall Change) spare = (shape.Like(), shape.Like());
    private double spectralStep;
    private double slope;
    private int retreats;

    public override Tall Point { get; set; } = shape.Like();

    /// <summary>A long memory is what solves a stiff problem, and costs little while X is small.</summary>
    public static int MemoryFor(Tall shape) => (int)Math.Clamp(20_000L / shape.Rows / shape.Columns, 6, 30);

    public override void Propose(Iterate at)
    {
        Measure(at);
        residual.CopyTo(direction);
        double[] shares = new double[history.Count];
        for (int k = history.Count - 1; k >= 0; k--)
        {
            shares[k] = Products.Dot(history[k].Step, direction) / history[k].Curvature;
            Products.Combine(1, direction, -shares[k], history[k].Change, direction);
        }

        problem.Precondition(direction, direction);
        if (spectralStep == 0)
        {
            spectralStep = Math.Min(1 / problem.Scale, 0.1 * Math.Sqrt(shape.Columns) / Products.Norm(direction));
        }

        for (int k = 0; k < history.Count; k++)
        {
            double correction =
                (shares[k] / spectralStep) - (Products.Dot(history[k].Change, direction) / history[k].Curvature);
            Products.Combine(1, direction, correction, history[k].Step, direction);
        }

        Orthonormal.ProjectTangent(at.X, direction, direction);
        (slope, retreats) = (Products.Dot(residual, direction), 0);
        Step(at, Math.Min(spectralStep, Math.Sqrt(shape.Columns) / Products.Norm(direction)));
    }

    public override void Measure(Iterate at)
    {
        at.ProjectGradient(residual);
        Stationarity = Products.Norm(residual) / problem.Scale;
        at.X.CopyTo(Point);
    }

    public override bool Retreat(Iterate at)
    {
        if (++retreats > 3 && history.Count > 0)
        {
            history.Clear();
            Propose(at);
        }
        else
        {
            Step(at, 0.3 * StepSize);
        }

        return retreats < 20;
    }

    public override void Learn(Iterate from, Iterate to)
    {
        (Tall step, Tall change) = spare;
        to.ProjectGradient(change);
        Products.Combine(1, change, -1, residual, change);
        Products.Combine(1, to.X, -1, from.X, step);
        problem.Precondition(change, direction);
        double curvature = Products.Dot(step, change),
            weighted = Products.Dot(change, direction);
        if (!(curvature > 0))
        {
            // A step along negative curvature says nothing about the best length, except that it was not too long.
            history.Clear();
            spectralStep = 2 * StepSize;
            return;
        }

        spectralStep = curvature / weighted;
        if (memory > 0)
        {
            history.Add((step, change, curvature));
            spare = history.Count > memory ? (history[0].Step, history[0].Change) : (shape.Like(), shape.Like());
            history.RemoveRange(0, Math.Max(0, history.Count - memory));
        }
    }

    private void Step(Iterate at, double stepSize)
    {
        (StepSize, Promise, InnerIterations) = (stepSize, stepSize * Math.Abs(slope), 1);
        Products.Combine(1, at.X, -stepSize, direction, Point);
        TangentialFeasibility = stepSize * Products.Gram(at.X, direction).Symmetric().Norm();
    }
}

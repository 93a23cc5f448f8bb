using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// The tangential step without a regulariser, where the multiplier has a closed form: Y = X − ηΠ(HR), for the
/// projected gradient R and the projection Π on the tangent space. H is the problem's preconditioner, improved by
/// L-BFGS (Nocedal, 1980) if <paramref name="memory"/> is not zero.
/// </summary>
internal sealed class SmoothStep(Problem problem, Tall shape, int memory) : TangentialStep
{
    // A long memory is what solves a stiff problem, and costs little while X is small.
    private const long RememberedEntries = 20_000;
    private const int ShortestMemory = 6;
    private const int LongestMemory = 30;

    /// <summary>Nothing is known of the curvature at first, so a column moves by at most this much.</summary>
    private const double FirstMove = 0.1;

    /// <summary>If this many shorter steps fail too, the remembered curvature is the likelier fault.</summary>
    private const int RetreatsBeforeForgetting = 3;

    /// <summary>By then the step has shrunk by ten orders of magnitude, and the direction is at fault.</summary>
    private const int MostRetreats = 20;

    private readonly List<Secant> history = [];
    private readonly Tall direction = shape.Like();
    private readonly Tall projectedGradient = shape.Like();
    private Secant spare = new(shape);
    private double spectralStep;
    private double slope;
    private int retreats;

    public override Tall Point { get; set; } = shape.Like();

    public static int MemoryFor(Tall shape) =>
        (int)Math.Clamp(RememberedEntries / shape.Rows / shape.Columns, ShortestMemory, LongestMemory);

    public override void Propose(Iterate at)
    {
        Measure(at);
        ApplyInverseHessian();
        Orthonormal.ProjectTangent(at.X, direction, direction);
        slope = Products.Dot(projectedGradient, direction);
        retreats = 0;

        // A column that moves by more than its own length leaves the reach of the normal step.
        double stepForUnitMove = Math.Sqrt(shape.Columns) / Products.Norm(direction);
        Step(at, Math.Min(spectralStep, stepForUnitMove));
    }

    public override void Measure(Iterate at)
    {
        at.ProjectGradient(projectedGradient);
        Stationarity = Products.Norm(projectedGradient) / problem.Scale;
        at.X.CopyTo(Point);
    }

    public override bool Retreat(Iterate at)
    {
        retreats++;
        if (retreats > RetreatsBeforeForgetting && history.Count > 0)
        {
            history.Clear();
            Propose(at);
        }
        else
        {
            Step(at, Shrinkage * StepSize);
        }

        return retreats < MostRetreats;
    }

    public override void Learn(Iterate from, Iterate to)
    {
        Secant secant = spare;
        to.ProjectGradient(secant.Change);
        Products.Combine(1, secant.Change, -1, projectedGradient, secant.Change);
        Products.Combine(1, to.X, -1, from.X, secant.Step);
        secant.Curvature = Products.Dot(secant.Step, secant.Change);
        if (!(secant.Curvature > 0))
        {
            // A step along negative curvature says nothing about the best length, except that it was not too long.
            history.Clear();
            spectralStep = 2 * StepSize;
            return;
        }

        // The short step of Barzilai and Borwein (1988), in the preconditioner's metric.
        Tall weightedChange = direction;
        problem.Precondition(secant.Change, weightedChange);
        spectralStep = secant.Curvature / Products.Dot(secant.Change, weightedChange);
        if (memory > 0)
        {
            Remember(secant);
        }
    }

    /// <summary>The two-loop recursion. It leaves HR in the direction, with the spectral step divided out.</summary>
    private void ApplyInverseHessian()
    {
        projectedGradient.CopyTo(direction);
        double[] shares = new double[history.Count];
        for (int k = history.Count - 1; k >= 0; k--)
        {
            shares[k] = Products.Dot(history[k].Step, direction) / history[k].Curvature;
            Products.Combine(1, direction, -shares[k], history[k].Change, direction);
        }

        problem.Precondition(direction, direction);
        if (spectralStep == 0)
        {
            double cautiousStep = FirstMove * Math.Sqrt(shape.Columns) / Products.Norm(direction);
            spectralStep = Math.Min(problem.UnitStep, cautiousStep);
        }

        for (int k = 0; k < history.Count; k++)
        {
            double present = Products.Dot(history[k].Change, direction) / history[k].Curvature;
            double wanted = shares[k] / spectralStep;
            Products.Combine(1, direction, wanted - present, history[k].Step, direction);
        }
    }

    /// <summary>Once the memory is full, the oldest secant's buffers serve for the next one.</summary>
    private void Remember(Secant secant)
    {
        history.Add(secant);
        if (history.Count > memory)
        {
            spare = history[0];
            history.RemoveAt(0);
        }
        else
        {
            spare = new Secant(shape);
        }
    }

    private void Step(Iterate at, double stepSize)
    {
        Products.Combine(1, at.X, -stepSize, direction, Point);
        StepSize = stepSize;
        Promise = stepSize * Math.Abs(slope);
        InnerIterations = 1;
        TangentialFeasibility = stepSize * Products.Gram(at.X, direction).Symmetric().Norm();
    }

    /// <summary>A step S, the change V that it made in the projected gradient, and ⟨S,V⟩.</summary>
    private sealed class Secant(Tall shape)
    {
        public Tall Step { get; } = shape.Like();

        public Tall Change { get; } = shape.Like();

        public double Curvature { get; set; }
    }
}

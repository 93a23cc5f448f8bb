using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The first half of an SLPG iteration: a step from X to Y along the tangent space, and the choice of its length.</summary>
internal abstract class TangentialStep
{
    /// <summary>Y. The solver may exchange it for another buffer once the step is accepted.</summary>
    public abstract Tall Point { get; set; }

    /// <summary>η.</summary>
    public double StepSize { get; protected set; }

    /// <summary>The stationarity of X: an estimate after <see cref="Propose"/>, and exact after <see cref="Measure"/>.</summary>
    public double Stationarity { get; protected set; }

    /// <summary>The fall in the objective that a first-order model promises.</summary>
    public double Promise { get; protected set; }

    public double TangentialFeasibility { get; protected set; }

    public int InnerIterations { get; protected set; }

    protected virtual bool KeepsZeros => false;

    public static TangentialStep For(Problem problem, Tall shape, InnerSolver inner) =>
        problem.Regularizer is null
        && (inner is InnerSolver.Auto or InnerSolver.ClosedForm || problem.Preconditioner is not null)
            ? new SmoothStep(problem, shape, inner == InnerSolver.Auto ? SmoothStep.MemoryFor(shape) : 0)
            : new ProximalStep(problem, shape, inner);

    /// <summary>Computes Y with the current step size.</summary>
    public abstract void Propose(Iterate at);

    /// <summary>Computes the stationarity of X exactly, and leaves in Y a point that is safe to finish from.</summary>
    public abstract void Measure(Iterate at);

    /// <summary>Computes a more cautious Y after a rejection. False if there is none.</summary>
    public abstract bool Retreat(Iterate at);

    /// <summary>Chooses the next step size from an accepted step.</summary>
    public abstract void Learn(Iterate from, Iterate to);

    /// <summary>Makes <paramref name="result"/> the orthonormal point next to Y, with Y's zeros if there is one, and returns its exact figures.</summary>
    public TraceRow Finish(Tall y, Iterate result)
    {
        y.CopyTo(result.X);
        if (!KeepsZeros || !Orthonormal.KeepingZeros(result.X))
        {
            Orthonormal.Complete(y).CopyTo(result.X);
        }

        result.Gram = Products.Gram(result.X);
        Measure(result.Evaluate().Differentiate());
        return Row(result);
    }

    public TraceRow Row(Iterate at) =>
        new()
        {
            Objective = at.Value,
            Stationarity = Stationarity,
            Feasibility = at.Feasibility,
            TangentialFeasibility = TangentialFeasibility,
            StepSize = StepSize,
            InnerIterations = InnerIterations,
            NonZero = Products.CountNonZero(Point),
        };
}

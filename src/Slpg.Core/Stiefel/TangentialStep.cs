using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The first half of an SLPG iteration: a step from X to Y along the tangent space, and its length.</summary>
internal abstract class TangentialStep
{
    /// <summary>What a rejection leaves of η. A spectral step that fails is usually several times too long.</summary>
    protected const double Shrinkage = 0.3;

    /// <summary>Y. The solver may exchange it for another buffer once the step is accepted.</summary>
    public abstract Tall Point { get; set; }

    /// <summary>η.</summary>
    public double StepSize { get; protected set; }

    /// <summary>Of X: an estimate after <see cref="Propose"/>, and exact after <see cref="Measure"/>.</summary>
    public double Stationarity { get; protected set; }

    /// <summary>The fall in the objective that a first-order model promises.</summary>
    public double Promise { get; protected set; }

    protected double TangentialFeasibility { get; set; }

    protected int InnerIterations { get; set; }

    /// <summary>Whether the zeros in Y are meant, so that the finish must keep them.</summary>
    protected virtual bool KeepsZeros => false;

    public static TangentialStep For(Problem problem, Tall shape, InnerSolver inner)
    {
        // A smooth problem needs no search for its multiplier. It may ask for one, unless it has a preconditioner.
        bool asksForSearch = inner is InnerSolver.FixedPoint or InnerSolver.Newton;
        if (problem.Regularizer is not null || (asksForSearch && problem.Preconditioner is null))
        {
            return new ProximalStep(problem, shape, inner);
        }

        int memory = inner == InnerSolver.Auto ? SmoothStep.MemoryFor(shape) : 0;
        return new SmoothStep(problem, shape, memory);
    }

    /// <summary>Computes Y with the current step size.</summary>
    public abstract void Propose(Iterate at);

    /// <summary>Computes the stationarity of X exactly, and leaves in Y a point that is safe to finish from.</summary>
    public abstract void Measure(Iterate at);

    /// <summary>Computes a more cautious Y after a rejection. False if there is none.</summary>
    public abstract bool Retreat(Iterate at);

    /// <summary>Chooses the next step size from an accepted step.</summary>
    public abstract void Learn(Iterate from, Iterate to);

    /// <summary>
    /// Makes <paramref name="result"/> the orthonormal point next to Y, with Y's zeros if there is such a point, and
    /// returns its exact figures.
    /// </summary>
    /// <param name="y">Y.</param>
    /// <param name="result">Receives the point.</param>
    /// <param name="fallback">Where the zeros are a constraint, a point that meets it, to take if Y has none.</param>
    public TraceRow Finish(Tall y, Iterate result, Tall? fallback = null)
    {
        y.CopyTo(result.X);
        bool isOrthonormal = false;
        if (KeepsZeros)
        {
            isOrthonormal = Orthonormal.KeepingZeros(result.X, scratch: result.Gradient);
        }

        if (!isOrthonormal)
        {
            (fallback ?? Orthonormal.Complete(y)).CopyTo(result.X);
        }

        result.Gram = Products.Gram(result.X);
        result.Evaluate();
        result.Differentiate();
        Measure(result);
        return Row(result);
    }

    /// <summary>
    /// Finishes from the point last measured, and returns the figures if it is stationary both before and after.
    /// </summary>
    public TraceRow? FinishIfStationary(Iterate result, double tolerance, Tall? fallback = null)
    {
        if (!(Stationarity <= tolerance))
        {
            return null;
        }

        TraceRow figures = Finish(Point, result, fallback);
        return figures.Stationarity <= tolerance ? figures : null;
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

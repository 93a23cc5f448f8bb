using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The tangential step through a proximal map, with a Barzilai-Borwein step size.</summary>
internal sealed class ProximalStep : TangentialStep
{
    private const double LongestStep = 1e4;
    private const double ShortestStep = 1e-10;
    private const double MostStretch = 20;

    // A loose multiplier halves the work without adding iterations. From a slack of 1 on, runs stall.
    private const double LooseSlack = 0.2;
    private const double StrictSlack = 0.01;
    private const double ExactSlack = 1e-4;
    private readonly Subproblem subproblem;
    private readonly InnerSolver inner;
    private readonly double unitStep;
    private readonly bool hasClosedForm;
    private readonly bool stretches;
    private Matrix? penaltyMultiplier;
    private int evaluationsBefore;
    private int rejections;
    private int closedFormRest;

    public ProximalStep(Problem problem, Tall shape, InnerSolver inner)
    {
        Regularizer regularizer = problem.Regularizer ?? new L1Norm(0);
        if (inner == InnerSolver.ClosedForm && !regularizer.HasClosedForm)
        {
            throw new SlpgException(
                "NoClosedForm",
                "-InnerSolver ClosedForm exists only with no penalty or the L21 penalty. Use Auto, FixedPoint or Newton."
            );
        }

        (this.inner, hasClosedForm, unitStep) = (inner, regularizer.HasClosedForm, 1 / problem.Scale);
        stretches = inner == InnerSolver.Auto && problem.IsVariance && regularizer is L1Norm or FixedSupport;
        (subproblem, StepSize) = (new Subproblem(regularizer, shape, unitStep), unitStep);
    }

    public override Tall Point
    {
        get => subproblem.Point;
        set => subproblem.Point = value;
    }

    protected override bool KeepsZeros => true;

    /// <summary>The closed form alone serves while it keeps the step nearly tangent, and has not just led to a rejection.</summary>
    private bool TrustsClosedForm =>
        inner == InnerSolver.Auto
        && hasClosedForm
        && closedFormRest <= 0
        && subproblem.Residual <= 0.3 * subproblem.Move;

    public override void Propose(Iterate at)
    {
        subproblem.Slack = rejections < 2 ? LooseSlack : StrictSlack;
        SetStretch(at);
        subproblem.Evaluate(at, StepSize, inner == InnerSolver.ClosedForm ? subproblem.ClosedForm(at) : WarmStart(at));
        if (inner == InnerSolver.FixedPoint)
        {
            subproblem.FixedPoint(at);
        }
        else if (inner != InnerSolver.ClosedForm && !TrustsClosedForm)
        {
            if (inner == InnerSolver.Auto)
            {
                subproblem.ScaledFixedPoint(at);
            }

            subproblem.Newton(at, 20);
        }

        Read(at);
    }

    public override void Measure(Iterate at)
    {
        subproblem.Slack = ExactSlack;
        Array.Fill(subproblem.Stretch, 1);
        subproblem.Evaluate(at, unitStep, WarmStart(at));
        subproblem.Newton(at, 100);
        Read(at);
    }

    // A rough multiplier is the first suspect, since a shorter step does not cure it.
    public override bool Retreat(Iterate at)
    {
        if (
            (inner is InnerSolver.FixedPoint or InnerSolver.ClosedForm || TrustsClosedForm)
            && subproblem.Residual > subproblem.Enough
        )
        {
            closedFormRest = 2;
            subproblem.Newton(at, 20);
            if (subproblem.Residual <= subproblem.Enough)
            {
                Read(at);
                return true;
            }
        }

        (StepSize, rejections) = (0.3 * StepSize, rejections + 1);
        Propose(at);
        return StepSize >= ShortestStep * unitStep;
    }

    // η = ⟨S,S⟩/|⟨S,V⟩|, where S is the step and V = ΔG − SΛ is the change in the Lagrangian's gradient.
    public override void Learn(Iterate from, Iterate to)
    {
        int p = to.X.Columns;
        Tall step = subproblem.Scratch;
        double[] totals = new double[(p * p) + 1];
        Sweep.Run(step, p * (p + 8), totals, (block, sums) =>
        {
            Simd.Best.Combine(1, to.X[block], -1, from.X[block], step[block]);
            Simd.Best.AddGram(step, step, block, sums, 0, p, upper: true);
            sums[^1] +=
                Simd.Best.Dot(step[block], to.Gradient[block]) - Simd.Best.Dot(step[block], from.Gradient[block]);
        });
        var gram = Matrix.From(p, p, totals);
        Products.MirrorUpper(gram);
        double curvature = Math.Abs(totals[^1] - gram.Dot(subproblem.Multiplier));
        SetStretch(to);
        double square = Enumerable.Range(0, p).Sum(j => gram[j, j] / subproblem.Stretch[j]);
        StepSize = curvature > 0 ? Math.Clamp(square / curvature, 1e-6 * unitStep, LongestStep * unitStep) : unitStep;

        // A move much longer than 1 would only be rejected, after the hardest of inner solves.
        StepSize = Math.Min(StepSize, Math.Max(unitStep, subproblem.StepSize / Math.Max(subproblem.Move, 1e-100)));
        closedFormRest--;
        (evaluationsBefore, rejections) = (subproblem.Evaluations, 0);
    }

    // A component's curvature is its variance, so a weak one can take a longer step. This is the diagonal weighting of AManPG, by columns.
    private void SetStretch(Iterate at)
    {
        Matrix multiplier = at.SmoothMultiplier;
        double largest = stretches ? Enumerable.Range(0, multiplier.Rows).Max(j => -multiplier[j, j]) : 0;
        for (int j = 0; j < multiplier.Rows; j++)
        {
            subproblem.Stretch[j] = largest > 0 ? largest / Math.Max(-multiplier[j, j], largest / MostStretch) : 1;
        }
    }

    // The smooth part of Λ is known exactly, so only the regulariser's part is carried over.
    private Matrix WarmStart(Iterate at) =>
        penaltyMultiplier is null || (hasClosedForm && inner == InnerSolver.Auto)
            ? subproblem.ClosedForm(at)
            : at.SmoothMultiplier + penaltyMultiplier;

    private void Read(Iterate at)
    {
        penaltyMultiplier = subproblem.Multiplier - at.SmoothMultiplier;
        (Stationarity, Promise) = (subproblem.Rate * unitStep, subproblem.Promise);
        (TangentialFeasibility, InnerIterations) = (subproblem.Residual, subproblem.Evaluations - evaluationsBefore);
    }
}

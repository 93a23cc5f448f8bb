using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The tangential step through a proximal map, with the step size of Barzilai and Borwein (1988).</summary>
internal sealed class ProximalStep : TangentialStep
{
    // Bounds on η, in units of 1/L. They keep a freak estimate of the curvature from costing many rejections.
    private const double LongestStep = 1e4;
    private const double ShortestFirstStep = 1e-6;

    /// <summary>If a step this short still fails, the direction is at fault and the run has stalled.</summary>
    private const double ShortestStep = 1e-10;

    /// <summary>Stands in for a move of zero in a quotient.</summary>
    private const double TiniestMove = 1e-100;

    /// <summary>The cap on a weak column's step, since its variance is a poor guide to its curvature.</summary>
    private const double MostStretch = 20;

    // A loose multiplier halves the work without adding iterations. From a slack of 1 on, runs stall.
    private const double LooseSlack = 0.2;
    private const double StrictSlack = 0.01;
    private const double ExactSlack = 1e-4;

    /// <summary>One rejection is normal for these step sizes. A second casts doubt on the loose multiplier.</summary>
    private const int RejectionsBeforeStrict = 2;

    /// <summary>A step may leave Newton unfinished, because the line search will catch any harm.</summary>
    private const int MostNewtonStepsToPropose = 20;

    /// <summary>With a residual within this share of the move, the closed form's step is nearly tangent.</summary>
    private const double TrustedResidualShare = 0.3;

    /// <summary>A longer move that fails with the closed form nearly always fails with Newton's too.</summary>
    private const double LongestMoveRetried = 0.3;

    /// <summary>Iterations without the closed form after it is rejected, as the next tends to fail too.</summary>
    private const int ClosedFormRest = 2;

    private readonly Subproblem subproblem;
    private readonly MultiplierSearch search;
    private readonly InnerSolver inner;
    private readonly double unitStep;
    private readonly bool prefersClosedForm;
    private readonly bool stretchesColumns;
    private Matrix? penaltyMultiplier;
    private int earlierEvaluations;
    private int rejections;
    private int closedFormRestLeft;

    public ProximalStep(Problem problem, Tall shape, InnerSolver inner)
    {
        subproblem = new Subproblem(problem, shape);
        Regularizer regularizer = subproblem.Regularizer;
        if (inner == InnerSolver.ClosedForm && !regularizer.HasClosedForm)
        {
            throw new SlpgException(
                "NoClosedForm",
                $"{Setting.InnerSolver} ClosedForm exists only with no penalty or the L21 penalty. "
                    + "Use Auto, FixedPoint or Newton."
            );
        }

        this.inner = inner;
        search = new MultiplierSearch(subproblem);
        unitStep = problem.UnitStep;
        StepSize = unitStep;

        bool isEntrywise = regularizer is L1Norm or FixedSupport;
        stretchesColumns = inner == InnerSolver.Auto && problem.IsVariance && isEntrywise;
        prefersClosedForm = inner == InnerSolver.Auto && regularizer.HasClosedForm;
    }

    public override Tall Point
    {
        get => subproblem.Point;
        set => subproblem.Point = value;
    }

    protected override bool KeepsZeros => true;

    private bool TrustsClosedForm =>
        prefersClosedForm && closedFormRestLeft <= 0 && subproblem.Residual <= TrustedResidualShare * subproblem.Move;

    public override void Propose(Iterate at)
    {
        subproblem.Slack = rejections < RejectionsBeforeStrict ? LooseSlack : StrictSlack;
        StretchColumns(at);
        Matrix firstGuess = inner == InnerSolver.ClosedForm ? subproblem.ClosedForm(at) : WarmStart(at);
        subproblem.Evaluate(at, StepSize, firstGuess);
        switch (inner)
        {
            case InnerSolver.FixedPoint:
                search.FixedPoint(at);
                break;
            case InnerSolver.Newton:
                search.Newton(at, MostNewtonStepsToPropose);
                break;
            case InnerSolver.Auto when !TrustsClosedForm:
                search.ScaledFixedPoint(at);
                search.Newton(at, MostNewtonStepsToPropose);
                break;
        }

        TakeFigures(at);
    }

    public override void Measure(Iterate at)
    {
        subproblem.Slack = ExactSlack;
        Array.Fill(subproblem.Stretch, 1);
        subproblem.Evaluate(at, unitStep, WarmStart(at));
        search.Newton(at);
        TakeFigures(at);
    }

    public override bool Retreat(Iterate at)
    {
        // A rough multiplier is the first suspect, since a shorter step does not cure it.
        bool doubtsClosedForm = TrustsClosedForm && subproblem.Move <= LongestMoveRetried;
        bool doubtsMultiplier = inner is InnerSolver.FixedPoint or InnerSolver.ClosedForm || doubtsClosedForm;
        if (doubtsMultiplier && subproblem.NeedsWork)
        {
            closedFormRestLeft = ClosedFormRest;
            search.Newton(at, MostNewtonStepsToPropose);
            if (subproblem.IsSolved)
            {
                TakeFigures(at);
                return true;
            }
        }

        StepSize *= Shrinkage;
        rejections++;
        Propose(at);
        return StepSize >= ShortestStep * unitStep;
    }

    /// <summary>η = ⟨S,S⟩/|⟨S,V⟩|, for the step S and the change V = ΔG − SΛ in the Lagrangian's gradient.</summary>
    public override void Learn(Iterate from, Iterate to)
    {
        (Matrix stepGram, double smoothCurvature) = MeasureStep(from, to);
        double curvature = Math.Abs(smoothCurvature - stepGram.Dot(subproblem.Multiplier));
        StretchColumns(to);
        double squaredLength = Enumerable.Range(0, stepGram.Rows).Sum(j => stepGram[j, j] / subproblem.Stretch[j]);
        double spectralStep =
            curvature > 0
                ? Math.Clamp(squaredLength / curvature, ShortestFirstStep * unitStep, LongestStep * unitStep)
                : unitStep;

        // A move much longer than 1 would only be rejected, after the hardest of inner solves.
        double stepForUnitMove = subproblem.StepSize / Math.Max(subproblem.Move, TiniestMove);
        StepSize = Math.Min(spectralStep, Math.Max(unitStep, stepForUnitMove));

        closedFormRestLeft--;
        earlierEvaluations = subproblem.Evaluations;
        rejections = 0;
    }

    /// <summary>SᵀS and ⟨S,ΔG⟩, in one pass.</summary>
    private (Matrix Gram, double SmoothCurvature) MeasureStep(Iterate from, Iterate to)
    {
        int p = to.X.Columns;
        Tall step = subproblem.Scratch;
        double[] totals = new double[(p * p) + 1];
        Sweep.Run(step, p * (p + 8), totals, (block, sums) =>
        {
            Simd.Best.Combine(1, to.X[block], -1, from.X[block], step[block]);
            Simd.Best.AddGram(step, step, block, sums, 0, p, upper: true);
            double slopeAfter = Simd.Best.Dot(step[block], to.Gradient[block]);
            double slopeBefore = Simd.Best.Dot(step[block], from.Gradient[block]);
            sums[^1] += slopeAfter - slopeBefore;
        });
        var gram = Matrix.From(p, p, totals);
        Products.MirrorUpper(gram);
        return (gram, totals[^1]);
    }

    /// <summary>
    /// A component's curvature is its variance, so a weak one can take a longer step. This is the diagonal weighting
    /// of AManPG (Huang and Wei, 2019), by columns.
    /// </summary>
    private void StretchColumns(Iterate at)
    {
        Array.Fill(subproblem.Stretch, 1);
        if (!stretchesColumns)
        {
            return;
        }

        double[] variances = [.. Enumerable.Range(0, at.X.Columns).Select(j => -at.SmoothMultiplier[j, j])];
        double largest = variances.Max();
        if (largest > 0)
        {
            for (int j = 0; j < variances.Length; j++)
            {
                subproblem.Stretch[j] = largest / Math.Max(variances[j], largest / MostStretch);
            }
        }
    }

    /// <summary>The smooth part of Λ is known exactly, so only the regulariser's part is carried over.</summary>
    private Matrix WarmStart(Iterate at)
    {
        if (penaltyMultiplier is null || prefersClosedForm)
        {
            return subproblem.ClosedForm(at);
        }

        return at.SmoothMultiplier + penaltyMultiplier;
    }

    private void TakeFigures(Iterate at)
    {
        penaltyMultiplier = subproblem.Multiplier - at.SmoothMultiplier;
        Stationarity = subproblem.Rate * unitStep;
        Promise = subproblem.Promise;
        TangentialFeasibility = subproblem.Residual;
        InnerIterations = subproblem.Evaluations - earlierEvaluations;
    }
}

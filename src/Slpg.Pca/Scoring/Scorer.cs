using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Measuring;
using Slpg.Pca.Preparing;
using Slpg.Pca.Verdicts;

namespace Slpg.Pca.Scoring;

/// <summary>
/// Takes a row through a model's last three stages: it is standardised, measured and judged. Rows go one at a time,
/// so that a row scores the same alone or in a batch. A scorer serves one thread.
/// </summary>
internal sealed class Scorer
{
    private readonly string[] variables;
    private readonly int[] constants;
    private readonly Standardizer standardizer;
    private readonly Projection projection;
    private readonly Judge judge;
    private readonly Predictor? predictor;
    private readonly int[] used;
    private readonly Lazy<GapAllowance> allowance;
    private readonly double[] sizes;

    // Null if the row last scored was measured as a whole one.
    private Coverage? coverage;

    /// <summary>A scorer with the model's own limits.</summary>
    public Scorer(Model model, double confidence)
        : this(model, ModelLimits(model, confidence), RareVariables.TrueConstants(model, model.Limits)) =>
        UsesModelLimits = true;

    /// <param name="model">What to score against.</param>
    /// <param name="limits">Without any, only a constant that moves makes an outlier.</param>
    /// <param name="constantVariables">The variables in which any change makes an outlier.</param>
    public Scorer(Model model, (double TSquared, double Residual)? limits, string[] constantVariables)
    {
        standardizer = Standardizer.Of(model);
        projection = new Projection(model);
        variables = model.Variables;
        Dictionary<string, int> index = Names.Index(variables);
        constants = Array.ConvertAll(constantVariables, name => index[name]);
        used = [.. Enumerable.Range(0, variables.Length).Where(model.IsUsed)];
        predictor = model.IsSupervised ? new Predictor(model) : null;
        Limits = limits;
        sizes = SizesOf(model);
        judge = new Judge(projection, limits, constants, sizes);
        allowance = new(() => new GapAllowance(model.Limits, model.Loadings.Length, projection.ResidualVariances));
    }

    /// <summary>Null if the model had too few rows to set any.</summary>
    public (double TSquared, double Residual)? Limits { get; }

    public bool UsesModelLimits { get; }

    /// <summary>A scorer for which only a constant that moves makes an outlier.</summary>
    public static Scorer WithoutLimits(Model model) => new(model, limits: null, RareVariables.TrueConstants(model));

    /// <summary>
    /// Scores a row in the model's order of variables, with NaN for a gap. With <paramref name="fillGaps"/>, a gap
    /// counts as the training mean.
    /// </summary>
    public Score Score(string label, ReadOnlySpan<double> row, bool fillGaps = false)
    {
        double[] scaled = projection.Row;
        standardizer.Apply(row, scaled);
        string[] missing = MissingVariables(scaled);
        bool isWhole = missing.Length == 0 || fillGaps || AreAllConstant(missing, scaled);
        if (missing.Length > 0)
        {
            if (!isWhole && Array.Exists(used, variable => double.IsNaN(scaled[variable])))
            {
                return Scoring.Score.Unscored(label, missing);
            }

            scaled.AsSpan().Replace(double.NaN, 0);
        }

        projection.Measure();
        coverage = null;
        return isWhole ? Verdict(label, missing, ownLimits: null) : Measured(label, missing).Unjudged();
    }

    /// <summary>
    /// Whether a row has no gap and is no outlier. It gives the same verdict as <see cref="Score"/>, but keeps nothing,
    /// so a caller that wants only the other rows can pass over most at little cost.
    /// </summary>
    public bool IsOrdinary(ReadOnlySpan<double> row)
    {
        standardizer.Apply(row, projection.Row);
        projection.Measure();

        // A gap makes the residual NaN.
        return double.IsFinite(projection.Residual) && judge.IsOutlier(rowLimits: null) != true;
    }

    /// <summary>Scores a row by the cells that it has, against limits that allow for its gaps.</summary>
    public Score ScoreAroundGaps(string label, ReadOnlySpan<double> row)
    {
        Score whole = Score(label, row);
        if (whole.Residual is not null)
        {
            return whole;
        }

        standardizer.Apply(row, projection.Row);
        if (!HasVaryingCell(whole.Missing))
        {
            return whole;
        }

        coverage = projection.MeasureAroundGaps();
        return Verdict(
            label,
            whole.Missing,
            Limits is { } usual ? allowance.Value.WithGaps(usual, coverage.Value) : null
        );
    }

    /// <summary>The statistics of the row last scored, or if it had gaps, of a whole row that is as unusual.</summary>
    public (double TSquared, double Residual) StatisticsAsIfWhole()
    {
        (double, double) measured = (projection.TSquared, projection.Residual);
        return coverage is null ? measured : allowance.Value.AsIfWhole(measured, coverage.Value);
    }

    /// <summary>The row last scored as its scores alone give it, before it was centred and scaled.</summary>
    public double[] Rebuild()
    {
        double[] row = projection.Rebuild();
        standardizer.Restore(row);
        return row;
    }

    /// <summary>All the constants that have moved in the row last scored.</summary>
    public IEnumerable<string> MovedConstants() =>
        new ConstantMovedRule(projection, constants, sizes)
            .Blame(constants.Length)
            .Select(moved => variables[moved.Variable]);

    /// <summary>A variable that batches alone explain is constant only as far as their slopes are exact.</summary>
    private static double[] SizesOf(Model model)
    {
        const double RoughnessOfSlopes = 1e6;

        double[]? explained = model.Adjustment?.Explained();
        return
        [
            .. model.Center!.Select((mean, j) => Math.Abs(mean) + (RoughnessOfSlopes * Math.Sqrt(explained?[j] ?? 0))),
        ];
    }

    private static (double, double)? ModelLimits(Model model, double confidence)
    {
        Thresholds.RequireProbability(confidence);
        return model.Limits is null ? null : Thresholds.At(model.Limits, confidence);
    }

    private Score Verdict(string label, string[] missing, (double TSquared, double Residual)? ownLimits)
    {
        bool? isOutlier = judge.IsOutlier(ownLimits);
        Contribution InOwnUnits(Contribution scaled) =>
            scaled with
            {
                Deviation = scaled.Deviation * standardizer.Scale[scaled.Variable],
            };

        Contribution[] blamed = isOutlier == true ? [.. judge.Blame().Select(InOwnUnits)] : [];
        return Measured(label, missing) with
        {
            IsOutlier = isOutlier,
            TopContributors = Array.ConvertAll(blamed, contribution => variables[contribution.Variable]),
            Contributions = blamed,
            OwnLimits = ownLimits,
        };
    }

    private Score Measured(string label, string[] missing) =>
        new(label, [.. projection.Scores], projection.TSquared, projection.Residual, null, [], missing)
        {
            Outputs = predictor?.Outputs(projection.Row),
        };

    private bool HasVaryingCell(string[] missing) =>
        variables.Length - missing.Length > constants.Count(variable => !double.IsNaN(projection.Row[variable]));

    private string[] MissingVariables(double[] scaled)
    {
        bool hasGap = double.IsNaN(Simd.Best.SumAbs(scaled));
        return hasGap ? [.. variables.Where((_, i) => double.IsNaN(scaled[i]))] : [];
    }

    // A counter that was constant often goes blank when its process ends, and no score depends on it.
    private bool AreAllConstant(string[] missing, double[] scaled) =>
        missing.Length == constants.Count(variable => double.IsNaN(scaled[variable]));
}

using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Training;

/// <summary>One run of a <see cref="SparsityPath"/> on some data, under one time limit.</summary>
internal sealed class PathRun
{
    /// <summary>The warm start and the eigenvectors.</summary>
    private const int GammaStarts = 2;

    /// <summary>A level gets half of a fit's starts, since it has a warm start too.</summary>
    private const int StartsDivisor = 2;

    private readonly SparsityPath path;
    private readonly DataSet data;
    private readonly SolverOptions options;
    private readonly PcaProblem whole;
    private readonly PathFold[] folds;
    private readonly WarmStarts warmStarts;

    /// <summary>The levels so far, sparsest first.</summary>
    private readonly SortedDictionary<double, SparsityLevel> rows;
    private readonly List<string> warnings = [];

    public PathRun(SparsityPath path, DataSet data, SolverOptions options)
    {
        this.path = path;
        this.data = data;
        this.options = options;
        whole = new PcaProblem(Covariances.Of(data, path.Scaling), path.Components);
        int[] foldOfRow = path.AssignFolds(data.Observations, options.Seed);
        folds = [.. Enumerable.Range(0, path.Folds).Select(fold => new PathFold(path, data, foldOfRow, fold, options))];
        warmStarts = new WarmStarts(path);
        rows = new(Comparer<double>.Create((a, b) => path.Density(a).CompareTo(path.Density(b))));
    }

    private string TimeLimit => $"{Setting.TimeLimit} {options.TimeLimit}";

    public SparsityLevel[] Run()
    {
        double[] levels = [.. path.FirstLevels(whole).Distinct()];
        int validated = AddLevels(levels);
        if (validated == levels.Length)
        {
            LookCloser();
            RepairDips();
            rows[BestLevel()].Recommended = true;
        }
        else
        {
            // The levels that are left are the sparsest, so a choice among the others would be too dense.
            warnings.Add(
                $"{TimeLimit} ended the path with {rows.Count} of {levels.Length} levels fitted and {validated} "
                    + "cross-validated, so no level is recommended. Raise the limit, or give fewer levels."
            );
        }

        int suggested = SuggestComponents();
        foreach (SparsityLevel row in rows.Values)
        {
            row.SuggestedComponents = suggested;
            row.Warnings = [.. warnings];
        }

        return [.. rows.Values];
    }

    private static bool IsValidated(SparsityLevel row) => !double.IsNaN(row.CrossValidatedVariance);

    private static SparsityLevel Summarize(Model model, double[] foldShares)
    {
        double mean = foldShares.Average();
        double squares = foldShares.Sum(share => (share - mean) * (share - mean));
        double variance = squares / (foldShares.Length - 1);
        return new SparsityLevel
        {
            Model = model,
            CrossValidatedVariance = mean,
            StandardError = Math.Sqrt(variance / foldShares.Length),
        };
    }

    /// <summary>Fits and cross-validates some levels, and returns how many of them were finished in time.</summary>
    private int AddLevels(double[] levels)
    {
        // From dense to sparse, so that each fit starts from one that has all it needs.
        double[] ordered = [.. levels.OrderByDescending(path.Density)];
        var models = new List<Model>();
        foreach (double level in ordered)
        {
            // However short the limit, there is one row to carry the warning.
            if (options.IsOutOfTime && rows.Count + models.Count > 0)
            {
                break;
            }

            double fraction = (rows.Count + models.Count) / (3.0 * SparsityPath.CoarseLevels);
            Session.Progress(() => Invariant($"Fitting level {level}"), fraction);
            models.Add(FitLevel(level));
        }

        double[][] shares = Workers.Map(folds.Length, fold => folds[fold].Validate(ordered));
        for (int k = 0; k < models.Count; k++)
        {
            rows[ordered[k]] = Summarize(models[k], Array.ConvertAll(shares, fold => fold[k]));
        }

        return ordered.Take(models.Count).Count(level => IsValidated(rows[level]));
    }

    private void LookCloser()
    {
        double[] levels = path.FinerLevels(rows.Keys, BestLevel());
        int validated = levels.Length == 0 ? 0 : AddLevels(levels);
        if (validated < levels.Length)
        {
            warnings.Add(
                $"{TimeLimit} left {levels.Length - validated} of the levels near the recommended one unfinished, "
                    + "and one of them may be better."
            );
        }
    }

    /// <summary>The sparsest level within one standard error of the best (Breiman and others, 1984).</summary>
    private double BestLevel()
    {
        SparsityLevel best = rows.Values.Where(IsValidated).MaxBy(row => row.CrossValidatedVariance)!;
        double goodEnough = best.CrossValidatedVariance - best.StandardError;
        return rows.Where(row => row.Value.CrossValidatedVariance >= goodEnough)
            .MinBy(row => (row.Value.NonZero, row.Key))
            .Key;
    }

    /// <summary>A larger count allows whatever a smaller one found, so it must not explain less.</summary>
    private void RepairDips()
    {
        if (!path.IsOverCounts)
        {
            return;
        }

        foreach ((SparsityLevel sparser, (double level, SparsityLevel row)) in rows.Values.Zip(rows.Skip(1)))
        {
            if (row.ExplainedVariance < sparser.ExplainedVariance)
            {
                Tall start = Tall.FromColumns(sparser.Model.Loadings).SelectRows(whole.Active);
                SolverOptions run = LevelOptions();
                row.Model = ModelBuilder.Build(whole, PcaFit.Solve(whole, path.Request(level), run, start), run);
            }
        }
    }

    private int SuggestComponents()
    {
        var analysis = ParallelAnalysis.Run(data, path.Scaling, options);
        if (!analysis.IsFinished)
        {
            string effect = analysis.ShufflesMade == 0 ? "is 0 for want of any" : "may be too high";
            warnings.Add(
                $"{TimeLimit} ended the parallel analysis after {analysis.ShufflesMade} of "
                    + $"{ParallelAnalysis.Shuffles} shuffles, so {nameof(SparsityLevel.SuggestedComponents)} {effect}."
            );
        }

        return analysis.Components;
    }

    private Model FitLevel(double level)
    {
        SolverOptions run = LevelOptions();
        Fitted fitted = PcaFit.Solve(whole, path.Request(level), run, warmStarts.For(level) ?? whole.Initial(run));
        warmStarts.Add(level, fitted.Outcome.Point);
        return ModelBuilder.Build(whole, fitted, run);
    }

    /// <summary>Each level's model has a clock of its own, while the time limit runs on.</summary>
    private SolverOptions LevelOptions()
    {
        int defaultStarts = path.IsOverCounts ? CountSearch.DefaultStarts(whole) / StartsDivisor : GammaStarts;
        return (options with { Starts = options.Starts ?? defaultStarts }).Begin();
    }
}

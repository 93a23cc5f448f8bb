using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Training;

/// <summary>One run of a <see cref="SparsityPath"/> on some data, under one time limit.</summary>
internal sealed class PathRun
{
    /// <summary>
    /// Each closer look cuts the gaps to a third, so this many reach single counts from any coarse level.
    /// </summary>
    private const int MostCloserLooks = 5;

    /// <summary>
    /// The evidence of correlation that a path needs for a recommendation. It is far above the usual 2, because it is
    /// the best of many levels, and because folds that train on each other's rows make it vary up to twice as much.
    /// </summary>
    private const double EvidenceAlone = 6;

    /// <summary>Less will do if parallel analysis finds a clear component too.</summary>
    private const double EvidenceWithSupport = 3;

    private readonly SparsityPath path;
    private readonly DataSet data;
    private readonly SolverOptions options;
    private readonly PcaProblem whole;
    private readonly RowSubsets subsets;
    private readonly PathFold[] folds;
    private readonly WarmStarts warmStarts;

    /// <summary>The levels so far, sparsest first.</summary>
    private readonly List<ValidatedLevel> levels = [];
    private readonly List<string> warnings = [];

    /// <summary>Made beside the first levels.</summary>
    private ParallelAnalysis? shuffles;

    public PathRun(SparsityPath path, DataSet data, SolverOptions options)
    {
        this.path = path;
        this.data = data;
        this.options = options;
        whole = new PcaProblem(Covariances.Of(data, path.Scaling), path.Components, path.Criterion);
        int[] foldOfRow = path.AssignFolds(data.Observations, options.Seed);
        subsets = RowSubsets.Of(whole, data);
        folds =
        [
            .. Enumerable.Range(0, path.Folds).Select(fold => new PathFold(path, subsets, foldOfRow, fold, options)),
        ];
        warmStarts = new WarmStarts(path);
    }

    private string TimeLimit => $"{Setting.TimeLimit} {options.TimeLimit}";

    private ValidatedLevel Best => Recommendation.Among(levels.Where(level => level.IsFinished));

    private double Evidence => levels.Where(level => level.IsFinished).Max(level => level.Evidence);

    public SparsityLevel[] Run()
    {
        bool isFinished = AddFirstLevels();
        if (isFinished && Evidence > EvidenceWithSupport)
        {
            LookCloser();
        }

        RepairDips();
        ParallelAnalysis analysis = Analyze();
        ValidatedLevel? recommended = isFinished ? Recommend(analysis) : null;

        SparsityLevel[] rows = [.. levels.Select(level => level.ToRow())];
        foreach ((SparsityLevel row, ValidatedLevel level) in rows.Zip(levels))
        {
            row.Recommended = level == recommended;
            row.SuggestedComponents = analysis.Components;
            row.Warnings = [.. warnings];
        }

        return rows;
    }

    /// <summary>False, with a warning, if time ran out.</summary>
    private bool AddFirstLevels()
    {
        double[] first = [.. path.FirstLevels(whole).Distinct()];
        int finished = AddLevels(first);
        if (finished < first.Length)
        {
            // The levels that are left are the sparsest, so a choice among the others would be too dense.
            warnings.Add(
                $"{TimeLimit} ended the path with {levels.Count} of {first.Length} levels fitted and {finished} "
                    + "cross-validated, so no level is recommended. Raise the limit, or give fewer levels."
            );
        }

        return finished == first.Length;
    }

    private void LookCloser()
    {
        for (int look = 0; look < MostCloserLooks; look++)
        {
            double[] finer = path.FinerLevels([.. levels.Select(level => level.Level)], Best.Level);
            if (finer.Length == 0)
            {
                return;
            }

            int unfinished = finer.Length - AddLevels(finer);
            if (unfinished > 0)
            {
                warnings.Add(
                    $"{TimeLimit} left {unfinished} of the levels near the recommended one unfinished, "
                        + "and one of them may be better."
                );
                return;
            }
        }
    }

    /// <summary>Fits and cross-validates some levels, and returns how many of them were finished in time.</summary>
    private int AddLevels(double[] added)
    {
        // From dense to sparse, so that each fit starts from one that has all it needs.
        double[] ordered = [.. added.OrderByDescending(path.Density)];
        List<Model> models = [];
        var scores = new FoldScore[folds.Length][];
        Action Validate(int fold) => () => scores[fold] = folds[fold].Validate(ordered);
        List<Action> tasks = [() => models = FitLevels(ordered), .. Enumerable.Range(0, folds.Length).Select(Validate)];
        if (shuffles is null)
        {
            tasks.Add(() => shuffles = ParallelAnalysis.Run(data, whole, options));
        }

        subsets.For(tasks.Count, task => tasks[task]());

        ValidatedLevel Validated(Model model, int k) =>
            new(ordered[k], model, Array.ConvertAll(scores, fold => fold[k]));
        ValidatedLevel[] validated = [.. models.Select(Validated)];
        levels.AddRange(validated);
        levels.Sort((first, second) => path.Density(first.Level).CompareTo(path.Density(second.Level)));
        return validated.Count(level => level.IsFinished);
    }

    /// <summary>The models of as many of the levels as there is time for.</summary>
    private List<Model> FitLevels(double[] ordered)
    {
        var models = new List<Model>();
        foreach (double level in ordered)
        {
            // However short the limit, there is one row to carry the warning.
            if (options.IsOutOfTime && levels.Count + models.Count > 0)
            {
                break;
            }

            double fraction = (levels.Count + models.Count) / (1.5 * SparsityPath.CoarseLevels);
            Session.Progress(() => Invariant($"Fitting level {level}"), Math.Min(fraction, 1));
            models.Add(FitLevel(level));
        }

        return models;
    }

    /// <summary>The best level, or null with a warning if the data shows no correlation to choose by.</summary>
    private ValidatedLevel? Recommend(ParallelAnalysis analysis)
    {
        Session.Verbose(
            $"Held-out scores exceed those of uncorrelated variables by {Evidence:0.0} standard deviations."
        );

        // Levels that a caller gives may all be too sparse to show a correlation that is there.
        bool isSupported = analysis.IsClear && (Evidence > EvidenceWithSupport || path.Levels is not null);
        if (Evidence > EvidenceAlone || isSupported)
        {
            return Best;
        }

        warnings.Add(
            "No level is recommended, because on held-out rows none explains clearly more than it would if the "
                + "variables were uncorrelated. The data looks like noise, or has too few rows to tell."
        );
        return null;
    }

    /// <summary>A larger count allows whatever a smaller one found, so it must not explain less.</summary>
    private void RepairDips()
    {
        for (int k = 1; k < levels.Count && path.IsOverCounts; k++)
        {
            Model sparser = levels[k - 1].Model;
            if (levels[k].Model.FittedShare < sparser.FittedShare)
            {
                Tall start = Tall.FromColumns(sparser.Loadings).SelectRows(whole.Active);
                SolverOptions run = LevelOptions(levels[k].Level, start);
                (PcaProblem solved, Fitted fitted) = GapRefit.Solve(whole, path.Request(levels[k].Level), run, start);
                levels[k] = levels[k] with { Model = ModelBuilder.Build(solved, fitted, run) };
            }
        }
    }

    private ParallelAnalysis Analyze()
    {
        ParallelAnalysis analysis = shuffles!;
        if (!analysis.IsFinished)
        {
            string effect = analysis.ShufflesMade == 0 ? "is left at 0" : "may be too high";
            warnings.Add(
                $"{TimeLimit} ended the parallel analysis after {analysis.ShufflesMade} of "
                    + $"{ParallelAnalysis.Shuffles} shuffles, so {nameof(SparsityLevel.SuggestedComponents)} {effect}."
            );
        }

        return analysis;
    }

    private Model FitLevel(double level)
    {
        Tall? start = warmStarts.For(level) ?? whole.Initial(options);
        SolverOptions run = LevelOptions(level, start);
        (PcaProblem solved, Fitted fitted) = GapRefit.Solve(whole, path.Request(level), run, start);
        warmStarts.Add(level, solved.ToAllVariables(fitted.Outcome.Point).SelectRows(whole.Active));
        return ModelBuilder.Build(solved, fitted, run);
    }

    /// <summary>Each level's model has a clock of its own, while the time limit runs on.</summary>
    private SolverOptions LevelOptions(double level, Tall? warm)
    {
        int defaultStarts = PathEffort.Models.Starts(whole, path.Request(level), warm is not null);
        return (options with { Starts = options.Starts ?? defaultStarts }).Begin();
    }
}

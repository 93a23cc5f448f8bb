using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Counts;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Training;

/// <summary>What a path runs over.</summary>
internal enum PathKind
{
    Total,
    PerComponent,
    Gamma,
}

/// <summary>A warm-started, cross-validated path over counts or over γ. Without <paramref name="Levels"/>, it chooses its own.</summary>
internal sealed record SparsityPath(
    int Components,
    Penalty Penalty,
    PathKind Kind,
    double[]? Levels,
    int Folds,
    bool Contiguous,
    Scaling Scaling
)
{
    private const int CoarseLevels = 20;
    private const int FineLevels = 5;

    public SparsityLevel[] Run(DataSet data, SolverOptions options)
    {
        options = options.Begin();
        var whole = new PcaProblem(Covariances.Of(data, Scaling), Components);
        int[] fold = AssignFolds(data.Observations, options.Seed);
        var rows = new SortedDictionary<double, SparsityLevel>();
        var starts = new Dictionary<double, Tall>[Folds + 1];
        double[] levels = Levels
            ?? Spaced(
                Kind == PathKind.Gamma ? (0.01 / Math.Sqrt(whole.Size), 2 / Math.Sqrt(whole.Size)) : CountRange(whole),
                CoarseLevels
            );
        for (int pass = 0; pass < 2 && levels.Length > 0; pass++)
        {
            // From dense to sparse, so that each fit starts from one that has all it needs.
            double[] ordered = [.. levels.Distinct().OrderBy(level => Kind == PathKind.Gamma ? level : -level)];
            Model[] models = [.. ordered.Select(level => Fit(whole, level, options, starts[Folds] ??= []))];
            double[][] scores = Workers.Map(Folds, f => Validate(data, fold, f, ordered, options, starts[f] ??= []));
            foreach ((double level, int k) in ordered.Select((level, k) => (level, k)))
            {
                double mean = scores.Average(row => row[k]),
                    squares = scores.Sum(row => (row[k] - mean) * (row[k] - mean));
                rows[level] = new SparsityLevel
                {
                    Model = models[k],
                    CrossValidatedVariance = mean,
                    StandardError = Math.Sqrt(squares / (Folds - 1) / Folds),
                };
            }

            // A second pass looks more closely just below the recommended count.
            double chosen = Recommend(rows);
            levels =
                Levels is null && Kind != PathKind.Gamma && rows.Keys.Any(level => level < chosen)
                    ? [.. Spaced((rows.Keys.Last(level => level < chosen), chosen), FineLevels + 2).Except(rows.Keys)]
                    : [];
        }

        RepairDips(whole, rows, options);
        rows[Recommend(rows)].Recommended = true;
        int suggested = ParallelAnalysis.Suggest(data, Scaling, options.Seed);
        SparsityLevel[] result = [.. Kind == PathKind.Gamma ? rows.Values.Reverse() : rows.Values];
        Array.ForEach(result, row => row.SuggestedComponents = suggested);
        return result;
    }

    private static double Recommend(SortedDictionary<double, SparsityLevel> rows)
    {
        SparsityLevel best = rows.Values.MaxBy(row => row.CrossValidatedVariance)!;
        return rows.Where(row => row.Value.CrossValidatedVariance >= best.CrossValidatedVariance - best.StandardError)
            .MinBy(row => row.Value.NonZero)
            .Key;
    }

    private (double, double) CountRange(PcaProblem pca) =>
        Kind == PathKind.PerComponent ? (1, pca.Size) : (Components, CountFit.Largest(pca, Penalty));

    private double[] Spaced((double Low, double High) range, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => range.Low * Math.Pow(range.High / range.Low, k / (count - 1.0)))
                .Select(level =>
                    Kind == PathKind.Gamma
                        ? Math.Round(level, 2 - (int)Math.Floor(Math.Log10(level)))
                        : Math.Round(level)
                ),
        ];

    private Sparsity Request(double level) =>
        Kind switch
        {
            PathKind.Gamma => new Sparsity.Penalized(Penalty, [level]),
            PathKind.PerComponent => new Sparsity.PerComponent([(int)level]),
            _ => new Sparsity.Total(Penalty, (int)level),
        };

    /// <summary>The solution at the nearest denser level so far.</summary>
    private Tall? Warm(Dictionary<double, Tall> starts, double level) =>
        starts
            .Where(pair => Kind == PathKind.Gamma ? pair.Key < level : pair.Key > level)
            .OrderBy(pair => Math.Abs(pair.Key - level))
            .FirstOrDefault()
            .Value;

    private Model Fit(
        PcaProblem pca,
        double level,
        SolverOptions options,
        Dictionary<double, Tall> starts,
        Tall? from = null
    )
    {
        Session.Progress(() => Invariant($"Fitting level {level}"), starts.Count / (3.0 * CoarseLevels));
        options = (
            options with
            {
                Starts = options.Starts ?? (Kind == PathKind.Gamma ? 2 : CountSearch.DefaultStarts(pca) / 2),
            }
        ).Begin();
        Fitted fitted = PcaFit.Solve(pca, Request(level), options, from ?? Warm(starts, level) ?? pca.Initial(options));
        starts[level] = fitted.Outcome.Point;
        return ModelBuilder.Build(pca, fitted, options);
    }

    /// <summary>A larger count allows whatever a smaller one found, so it must not explain less.</summary>
    private void RepairDips(PcaProblem pca, SortedDictionary<double, SparsityLevel> rows, SolverOptions options)
    {
        foreach (
            (SparsityLevel sparser, (double level, SparsityLevel row)) in Kind == PathKind.Gamma
                ? []
                : rows.Values.Zip(rows.Skip(1))
        )
        {
            if (row.ExplainedVariance < sparser.ExplainedVariance)
            {
                row.Model = Fit(
                    pca,
                    level,
                    options,
                    [],
                    Tall.FromColumns(sparser.Model.Loadings).SelectRows(pca.Active)
                );
            }
        }
    }

    /// <summary>The share of a fold's variance that each level explains, with everything learnt from the other rows.</summary>
    private double[] Validate(
        DataSet data,
        int[] fold,
        int heldOut,
        double[] levels,
        SolverOptions options,
        Dictionary<double, Tall> starts
    )
    {
        var split = HeldOut.Split(
            data.Variables,
            data.Observations,
            k => data.Values[k],
            k => fold[k] == heldOut,
            Scaling,
            Components
        );
        Tall rows = split.Rows.SelectRows(split.Training.Active);
        double total = Products.Dot(rows, rows);
        return Array.ConvertAll(levels, level =>
        {
            Session.Progress(
                () => Invariant($"Fold {heldOut + 1} of {Folds}, level {level}"),
                (1 + (2.0 * heldOut / Folds)) / 3
            );
            SolverOptions quick = (
                options with
                {
                    Starts = options.Starts
                        ?? (Kind == PathKind.Gamma ? 2 : Math.Max(2, CountSearch.DefaultStarts(split.Training) / 6)),
                }
            ).Begin();
            Tall x = (
                starts[level] = PcaFit.Refit(split.Training, Request(level), quick, Warm(starts, level))
            ).SelectRows(split.Training.Active);
            Matrix scores =
                Products.Gram(rows, x) * AdjustedVariance.Greedy(split.Training.Operator.Compress(x)).Transform;
            return total > 0 ? scores.Dot(scores) / total : 0;
        });
    }

    private int[] AssignFolds(int rows, int seed)
    {
        if (Folds < 2 || Folds > rows || rows - ((rows + Folds - 1) / Folds) <= Components)
        {
            throw new SlpgException(
                "InvalidFolds",
                $"-Folds {Folds} is not possible with {rows} rows. Give 2 to {rows} folds, such that more than {Components} rows are left to fit when one is held out."
            );
        }

        int[] fold = [.. Enumerable.Range(0, rows).Select(k => (int)((long)k * Folds / rows))];
        if (!Contiguous)
        {
            RandomStreams.Folds(seed).Shuffle(fold);
        }

        return fold;
    }
}

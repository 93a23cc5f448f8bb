using Slpg.Kernels;
using Slpg.Models;
using Slpg.Operators;
using Slpg.Pca.Criteria;
using Slpg.Pca.Gaps;
using Slpg.Pca.Preparing;
using Slpg.Pca.Responses;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;

namespace Slpg.Pca.Supervising;

/// <summary>
/// Goes from a study to a model that predicts its response, with the error that it makes on held-out rows.
/// </summary>
/// <param name="Scaling">How the variables are scaled.</param>
internal sealed record SupervisedFit(Scaling Scaling)
{
    public const int DefaultFolds = 5;

    /// <summary>Tuning needs two folds besides the one that is judged.</summary>
    private const int FewestFolds = 3;

    /// <summary>The work grows with the square of the folds.</summary>
    private const int MostFolds = 20;

    /// <summary>Fewer rows cannot fill the folds.</summary>
    private const int FewestRows = 10;

    /// <summary>A model with more than this share of the error of guessing has learnt next to nothing.</summary>
    private const double NearGuessing = 0.9;

    /// <summary>From least squares, which spectra need, to nearly partial least squares, which few rows do.</summary>
    private static readonly double[] Ridges = [1e-6, 1e-4, 1e-3, 0.01, 0.1, 0.3, 1, 3, 10];

    /// <summary>With a smaller ridge, wide data leaves SLPG a flat valley of perfect fits.</summary>
    private static readonly double[] RidgesOfPenalty = [0.01, 0.3, 3];

    private static readonly int[] Counts = [1, 2, 3, 5, 8, 12, 20, 30];

    /// <summary>A count of variables or a penalty, or null to choose a count.</summary>
    public Sparsity? Request { get; init; }

    /// <summary>Null for as many as the response has independent directions.</summary>
    public int? Components { get; init; }

    public int Folds { get; init; } = DefaultFolds;

    public bool Contiguous { get; init; }

    /// <summary>The number of resamples, or 0.</summary>
    public int Resamples { get; init; }

    public Model Run(Study study, SolverOptions options)
    {
        options = options.Begin();
        Response response = study.Response;
        int[] all = [.. Enumerable.Range(0, response.Rows)];
        int[][] folds = DealFolds(response, options.Seed);
        DataSet data = study.Filled;
        Covariance covariance = Covariances.Of(data, Scaling);
        int varying = covariance.ToOperator().Diagonal.Count(variance => variance > 0);
        int directions = response.Targets(all).Columns;
        int components = Math.Min(Math.Clamp(varying, 1, directions), Components ?? directions);
        Trial[] trials = Trials(varying);

        Evidence[][] Predict(int[] rows, int[][] groups) =>
            new Fold(study, rows, covariance.Scaling, components).Predict(trials, groups, options);
        bool isLarge = MemoryBudget.IsLarge(data.Sparse?.Entries ?? (long)all.Length * data.Variables.Length);
        var nested = new NestedFolds(response, trials, folds, Predict, inTurn: isLarge);
        Choice choice = nested.Choose();
        Trial chosen = trials[choice.Index];

        Model model = Trainer.Run(
            covariance,
            chosen.Count > 0 ? Math.Min(components, chosen.Count) : components,
            new Prediction(data, response, all, chosen.Ridge),
            chosen.Request,
            options,
            Resamples > 0 ? new Bootstrap(Resamples, data) : null
        );
        model.Method += Invariant(
            $", ridge {chosen.Ridge}{(Request is null ? " and count" : "")} chosen in {Folds} folds"
        );
        model.Ridge = chosen.Ridge;
        AddHead(model, data, response, choice.Trust);
        response.Describe(model, nested.HeldOut());
        model.Warnings = [.. study.Warnings, .. model.Warnings];
        Review(model, directions, options);
        model.Elapsed = options.Elapsed;
        return model;
    }

    /// <summary>Learns the head on the model's scores, and folds the two into coefficients on the variables.</summary>
    private static void AddHead(Model model, DataSet data, Response response, double[] trust)
    {
        Tall loadings = Tall.FromColumns(model.Loadings);
        int[] used = Supports.UsedRows(loadings);
        int[] all = [.. Enumerable.Range(0, data.Observations)];
        DataSet adjusted = data.Design.Adjusts
            ? data.WithValues(new AdjustedRows(data.Values, data.Design).Values)
            : data;
        Matrix rows = Standardizer.Of(model).Apply(adjusted, all, used);
        Head head = response.Learn(rows * loadings.SelectRows(used).ToMatrix(), all);

        model.Response = [.. response.Columns];
        model.Classes = [.. response.Classes];
        model.Coefficients = loadings.Times(head.Weights * Matrix.Diagonal(trust)).ToColumns();
        model.Intercepts = new double[response.Outputs];
        for (int output = 0; output < response.Outputs; output++)
        {
            double[] coefficients = model.Coefficients[output];
            Simd.Best.Quotient(coefficients, model.Scale, coefficients);
            double atCenter = head.Guess[output] + (trust[output] * head.Offsets[output]);
            model.Intercepts[output] = atCenter - Simd.Best.Dot(coefficients, model.Center);
        }
    }

    private void Review(Model model, int directions, SolverOptions options)
    {
        if (Components > directions)
        {
            model.Warn(
                $"{Setting.Components} is {Components}, but {Wording.List(model.Response)} has use for only "
                    + $"{directions}: one for each number, or one fewer than the classes."
            );
        }

        if (model.CrossValidatedError > NearGuessing * model.GuessingError)
        {
            model.Warn(
                $"On held-out rows the model predicts {Wording.List(model.Response)} hardly better than guessing, "
                    + "so its variables may have been chosen by chance. Give more rows, or other variables."
            );
        }

        if (options.IsOutOfTime && Request is Sparsity.Penalized)
        {
            model.Warn($"{Setting.TimeLimit} {options.TimeLimit} cut the folds' fits short, so their error is rough.");
        }
    }

    private Trial[] Trials(int varying)
    {
        if (Request is Sparsity.Penalized)
        {
            return Array.ConvertAll(RidgesOfPenalty, ridge => new Trial(ridge, Request));
        }

        if (Request is Sparsity.Total total && (total.Count < 1 || total.Count > varying))
        {
            throw new SlpgException(
                "InvalidCount",
                $"{Setting.VariableCount} is {total.Count}, but {Wording.Count(varying, "variable")} can be chosen "
                    + $"from. Give 1 to {varying}, or leave it out."
            );
        }

        IEnumerable<int> counts = Counts.Select(count => Math.Clamp(varying, 1, count)).Distinct();
        Sparsity[] requests = Request is null
            ? [.. counts.Select(count => new Sparsity.Total(Structure.Rows, count))]
            : [Request];
        return [.. from ridge in Ridges from request in requests select new Trial(ridge, request)];
    }

    /// <summary>
    /// Runs of rows, or else rows that are alike dealt out in turn, so that every fold has its share.
    /// </summary>
    private int[][] DealFolds(Response response, int seed)
    {
        if (response.Rows < FewestRows)
        {
            throw new SlpgException(
                "TooFewRows",
                $"A supervised fit needs at least {FewestRows} rows with an outcome, to tune and check it. The data "
                    + $"has {response.Rows}. Give more rows."
            );
        }

        int most = Math.Min(MostFolds, response.Rows);
        if (Folds < FewestFolds || Folds > most)
        {
            throw new SlpgException("InvalidFolds", $"{Setting.Folds} is {Folds}. Give {FewestFolds} to {most}.");
        }

        int[] rows = [.. Enumerable.Range(0, response.Rows)];
        if (Contiguous)
        {
            return [.. rows.GroupBy(row => (long)row * Folds / rows.Length).Select(fold => fold.ToArray())];
        }

        RandomStreams.Folds(seed).Shuffle(rows);
        int[] ordered = [.. rows.OrderBy(response.Stratum)];
        return [.. Enumerable.Range(0, Folds).Select(fold => ordered.Where((_, k) => k % Folds == fold).ToArray())];
    }
}

using Slpg.Kernels;
using Slpg.Models;
using Slpg.Operators;
using Slpg.Pca.Criteria;
using Slpg.Pca.Fitting;
using Slpg.Pca.Preparing;
using Slpg.Pca.Problems;
using Slpg.Pca.Regressing;
using Slpg.Pca.Responses;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Supervising;

/// <summary>
/// Learns from some rows alone: their gaps, adjustment, centre and scale, the variables, and the head. It then says
/// what each trial makes of other rows.
/// </summary>
internal sealed class Fold
{
    /// <summary>A trial needs a typical fit and not the best one.</summary>
    private const double LooseTolerance = 1e-3;
    private const int FewIterations = 300;

    private readonly Study study;
    private readonly int[] rows;
    private readonly int components;
    private readonly DataSet filled;
    private readonly DataSet adjusted;
    private readonly Covariance covariance;

    public Fold(Study study, int[] rows, Scaling scaling, int components)
    {
        this.study = study;
        this.rows = rows;
        this.components = components;
        Design design = study.Data.Design;
        if (study.Data.Sparse is { } sparse)
        {
            covariance = SparseCovariances.Of(study.Data.Variables, sparse, design, rows, scaling);
            filled = adjusted = study.Data;
            return;
        }

        double[][] own = study.RowsAlone(rows);
        covariance = WideRows.Pack(study.Data.Variables, rows.Length, k => own[k], scaling, design.Select(rows));

        double[][] all = [.. study.Data.Values];
        for (int k = 0; k < rows.Length; k++)
        {
            all[rows[k]] = own[k];
        }

        filled = study.Data.WithValues(all);
        Adjuster? adjuster = Adjuster.Of(covariance.Adjustment);
        adjusted = adjuster is null
            ? filled
            : filled.WithValues([.. all.Select((row, k) => adjuster.Removed(row, design[k].Covariates))]);
    }

    /// <summary>The evidence on some groups of held-out rows, as [group][trial].</summary>
    public Evidence[][] Predict(Trial[] trials, int[][] groups, SolverOptions options)
    {
        Evidence[][] evidence = Array.ConvertAll(groups, _ => new Evidence[trials.Length]);
        IEnumerable<Direction> fits =
            trials[0].Count > 0 ? Select(trials) : trials.Select(each => Solve(each, options));
        foreach ((int trial, Direction fit) in Enumerable.Range(0, trials.Length).Zip(fits))
        {
            Head head = study.Response.Learn(Scores(fit, rows), rows);
            for (int group = 0; group < groups.Length; group++)
            {
                evidence[group][trial] = head.Weigh(Scores(fit, groups[group]), groups[group]);
            }
        }

        return evidence;
    }

    /// <summary>The trials of one ridge come together, by rising count, so each goes on from the one before.</summary>
    private IEnumerable<Direction> Select(Trial[] trials)
    {
        var regression = new SubsetRegression(new ColumnCache(covariance.ToOperator()), Cross().ToColumns());
        foreach (IGrouping<double, Trial> ofRidge in trials.GroupBy(trial => trial.Ridge))
        {
            regression.Restart(ofRidge.Key);
            foreach (Trial trial in ofRidge)
            {
                regression.Grow(trial.Count);
                yield return new Direction(
                    regression.Chosen,
                    PredictorSearch.Weights(regression, regression.Count, components)
                );
            }
        }
    }

    /// <summary>The covariances of the scaled variables with the targets.</summary>
    private Tall Cross()
    {
        Matrix targets = study.Response.Targets(rows);
        double[] weights = covariance.Design.RelativeWeights(rows.Length);
        Matrix weighed = Matrix.Create(rows.Length, targets.Columns, (k, t) => Math.Sqrt(weights[k]) * targets[k, t]);

        // The rows have the root of their weights already.
        if (covariance is not SparseCovariance { Data: var sparse })
        {
            return covariance.PackedRows!.Times(weighed / covariance.Divisor);
        }

        // The targets are centred, so they are their own image, with no score for the centre.
        var image = new Matrix(sparse.Rows.Count + 1, targets.Columns);
        for (int k = 0; k < rows.Length; k++)
        {
            weighed.Row(k).CopyTo(image.Row(rows[k]));
        }

        return covariance.ToOperator().Expand(image);
    }

    private Direction Solve(Trial trial, SolverOptions options)
    {
        var pca = new PcaProblem(covariance, components, new Prediction(filled, study.Response, rows, trial.Ridge));
        SolverOptions quick = options with
        {
            Tolerance = Math.Max(options.Tolerance, LooseTolerance),
            MaxIterations = Math.Min(options.MaxIterations, FewIterations),
        };
        Tall loadings = PcaFit.Refit(pca, trial.Request, quick.Begin(), start: null);
        int[] used = Supports.UsedRows(loadings);
        return new Direction(used, loadings.SelectRows(used).ToMatrix());
    }

    /// <summary>A gap in a held-out row counts as the training mean.</summary>
    private Matrix Scores(Direction fit, int[] scored)
    {
        Session.ThrowIfCancelled();
        return new Standardizer(covariance.Mean!, covariance.Scale).Apply(adjusted, scored, fit.Variables)
            * fit.Weights;
    }

    /// <summary>Some variables, and a row for each with its weight in each score.</summary>
    private sealed record Direction(int[] Variables, Matrix Weights);
}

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
    private readonly double[][] adjusted;
    private readonly Covariance covariance;

    public Fold(Study study, int[] rows, Scaling scaling, int components)
    {
        this.study = study;
        this.rows = rows;
        this.components = components;
        double[][] own = study.RowsAlone(rows);
        Design design = study.Data.Design;
        covariance = WideRows.Pack(study.Data.Variables, rows.Length, k => own[k], scaling, design.Select(rows));

        double[][] all = [.. study.Data.Values];
        for (int k = 0; k < rows.Length; k++)
        {
            all[rows[k]] = own[k];
        }

        filled = study.Data.WithValues(all);
        Adjuster? adjuster = Adjuster.Of(covariance.Adjustment);
        adjusted = adjuster is null ? all : [.. all.Select((row, k) => adjuster.Removed(row, design[k].Covariates))];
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
        // The packed rows have the root of their weights already.
        Matrix targets = study.Response.Targets(rows);
        double[] weights = covariance.Design.RelativeWeights(rows.Length);
        Matrix weighed = Matrix.Create(rows.Length, targets.Columns, (k, t) => Math.Sqrt(weights[k]) * targets[k, t]);
        Tall cross = covariance.PackedRows!.Times(weighed / covariance.Divisor);
        var regression = new SubsetRegression(new ColumnCache(covariance.ToOperator()), cross.ToColumns());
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
        var scaled = new Matrix(scored.Length, fit.Variables.Length);
        for (int k = 0; k < scored.Length; k++)
        {
            double[] values = adjusted[scored[k]];
            Span<double> row = scaled.Row(k);
            for (int place = 0; place < row.Length; place++)
            {
                int j = fit.Variables[place];
                row[place] = double.IsNaN(values[j]) ? 0 : (values[j] - covariance.Mean![j]) / covariance.Scale[j];
            }
        }

        return scaled * fit.Weights;
    }

    /// <summary>Some variables, and a row for each with its weight in each score.</summary>
    private sealed record Direction(int[] Variables, Matrix Weights);
}

using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Calibrating;

/// <summary>
/// Works out how large TSquared and Residual are on normal new rows. With more rows than variables, normal theory with a
/// correction for the fitted parameters is enough. On wide data a fit soaks up noise, so the level comes from held-out rows.
/// </summary>
internal static class Calibration
{
    private const int Folds = 10;
    private const int EnoughHeldOut = 400;

    public static ControlLimits? Limits(PcaProblem pca, Tall x, Sparsity request, SolverOptions options)
    {
        double rows = pca.Covariance.Observations;
        Matrix image = pca.Operator.Image(x),
            whitening = Decompositions.Whitening(pca.ScoreCovariance(x, image), out int rank, Model.NegligibleShare);
        double freedom = rows - 1 - rank;
        if (freedom < 3)
        {
            return null;
        }

        (double first, double second, double third) = ResidualPowers(pca, image * whitening, freedom);
        double inflation = Inflation(rows, rank, pca.Covariance.Standardized),
            mean = inflation * first,
            floor = 1e-10 * pca.Total * pca.Unit;
        var limits = new ControlLimits
        {
            Method = "NormalTheory",
            TSquaredScale = rank * ((rows * rows) - 1) / (rows * (rows - rank)),
            TSquaredFreedom = [rank, rows - rank],
            ResidualShift = floor,
            ResidualFreedom = [1, 1],
        };
        if (!(first > floor))
        {
            return limits;
        }

        double variance = 0;
        if (
            pca.Covariance is WideCovariance wide
            && CrossValidate(wide, pca.Spread(x), request, options) is var (residuals, spread)
        )
        {
            double average = residuals.Average(),
                dimensions = spread.Sum() * spread.Sum() / spread.Sum(value => value * value);
            mean = average * inflation / Inflation(rows - (rows / FoldCount(wide)), rank, wide.Standardized);
            variance =
                residuals.Sum(value => (value - average) * (value - average))
                / (residuals.Length - 1)
                * Math.Pow(mean / average, 2);
            limits = limits with
            {
                Method = "CrossValidation",
                TSquaredScale = spread.Sum(),
                TSquaredFreedom = [dimensions, rows - rank],
            };
        }

        // A sum of weighted χ² variables, matched in three moments. The F form allows for its mean being an estimate,
        // and the last factor for its spread being one, as Student's t does near the usual limits.
        variance = Math.Max(variance, 2 * second * Math.Pow(mean / first, 2)) * (1 + (4 / freedom));
        double shape = Math.Min(second * second * second / (third * third), 2 * mean * mean / variance),
            scale = Math.Sqrt(shape * variance / 2);
        return limits with
        {
            ResidualShift = mean - scale + floor,
            ResidualScale = scale,
            ResidualFreedom = [shape, shape * freedom],
        };
    }

    /// <summary>How much larger a new row's residual is than an unbiased estimate, because the centre, slopes and scale were fitted.</summary>
    private static double Inflation(double rows, int rank, bool standardized) =>
        (1 + (1 / rows))
        * (1 + (rank / Math.Max(rows - rank - 2, 1)))
        * (standardized ? (rows - 1) / Math.Max(rows - 3, 1) : 1);

    /// <summary>Unbiased estimates of tr Σ, tr Σ² and tr Σ³ for the residuals' covariance Σ, in the covariance's own units.</summary>
    private static (double, double, double) ResidualPowers(PcaProblem pca, Matrix whitenedImage, double freedom)
    {
        Tall rest;
        if (pca.Operator is FactorOperator factor)
        {
            // The residuals' Gram matrix over the rows has the same eigenvalues, and is the smaller one.
            Tall basis = Tall.From(Math.Sqrt(1 / (pca.Covariance.Observations - 1.0) / pca.Unit) * whitenedImage);
            rest = Tall.From(factor.Dual().ToMatrix());
            for (int side = 0; side < 2; side++)
            {
                Products.Multiply(basis, -Products.Gram(basis, rest), rest, 1);
                rest = rest.Transpose();
            }
        }
        else
        {
            Tall explained = pca.Operator.Expand(whitenedImage);
            rest = Tall.From(pca.Operator.ToMatrix());
            Products.Multiply(explained, -explained.ToMatrix().Transpose(), rest, 1);
        }

        double v = freedom,
            unit = pca.Unit * (pca.Covariance.Observations - 1) / v;
        double t1 = Enumerable.Range(0, rest.Rows).Sum(i => rest[i, i]),
            t2 = Products.Dot(rest, rest),
            t3 = Products.Gram(rest).Dot(rest.ToMatrix());
        double second = Math.Max(v * v / ((v - 1) * (v + 2)) * (t2 - (t1 * t1 / v)), t1 * t1 / pca.Size);
        double third =
            Math.Pow(v, 4)
            / ((v - 1) * (v - 2) * (v + 2) * (v + 4))
            * (t3 - (3 * t2 * t1 / v) + (2 * t1 * t1 * t1 / (v * v)));
        third = Math.Min(Math.Max(third, second * second / t1), Math.Pow(second, 1.5));
        return (unit * t1, unit * unit * second, unit * unit * unit * third);
    }

    private static int FoldCount(Covariance covariance) => (int)Math.Min(Folds, covariance.Observations);

    /// <summary>
    /// The residuals of held-out rows, and the mean square of each of their whitened scores. Folds are runs of rows,
    /// since neighbours in a log resemble each other more than next week will.
    /// </summary>
    private static (double[] Residuals, double[] Spread)? CrossValidate(
        WideCovariance wide,
        Tall loadings,
        Sparsity request,
        SolverOptions options
    )
    {
        int rows = (int)wide.Observations,
            folds = FoldCount(wide),
            used = Math.Clamp(EnoughHeldOut * folds / rows, 1, folds);

        // A penalised fit forgets its start as it converges. A fit to a count would keep the variables that the held-out rows helped to choose.
        Tall? start = request is Sparsity.Penalized ? loadings : null;
        SolverOptions refit = (
            options with
            {
                Starts = start is null ? 3 : 1,
                TimeLimit = null,
                Tolerance = Math.Max(options.Tolerance, 1e-3),
            }
        ).Begin();
        var residuals = new List<double>();
        double[] spread = new double[loadings.Columns];
        for (int step = 0; step < used; step++)
        {
            Session.Progress(() => "Cross-validating the outlier limits", (double)step / used);
            int fold = step * folds / used;
            HeldOut split;
            try
            {
                split = HeldOut.Split(
                    wide.Variables,
                    rows,
                    wide.Observation,
                    k => (long)k * folds / rows == fold,
                    wide.Scaling,
                    loadings.Columns,
                    wide.Scale
                );
            }
            catch (SlpgException error) when (error.Id is "NoVariance" or "TooManyComponents")
            {
                return null;
            }

            Tall x = PcaFit.Refit(split.Training, request, refit, start);
            CovarianceOperator covariance = CovarianceOperator.Of(split.Training.Covariance);
            Matrix image = covariance.Image(x),
                whitening = Decompositions.Whitening(covariance.Compress(x, image), out _, Model.NegligibleShare);
            Matrix scores = Products.Gram(split.Rows, x) * whitening;
            Products.Multiply(covariance.Expand(image * whitening), -scores.Transpose(), split.Rows, 1);
            residuals.AddRange(split.Rows.ToColumns().Select(residual => Simd.Best.Dot(residual, residual)));
            spread =
            [
                .. spread.Zip(scores.Transpose().ToArray(), (sum, column) => sum + Simd.Best.Dot(column, column)),
            ];
        }

        return ([.. residuals], Array.ConvertAll(spread, sum => sum / residuals.Count));
    }
}

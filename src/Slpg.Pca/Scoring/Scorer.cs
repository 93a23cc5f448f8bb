using Slpg.Kernels;
using Slpg.Models;

namespace Slpg.Pca.Scoring;

/// <summary>One row's scores. A row with gaps has only its label and <paramref name="Missing"/>.</summary>
internal sealed record Score(
    string Label,
    double[]? Components,
    double? TSquared,
    double? Residual,
    bool? IsOutlier,
    string[] TopContributors,
    string[] Missing
);

/// <summary>Scores rows against a model, one at a time, so that a row scores the same alone or in a batch.</summary>
internal sealed class Scorer
{
    private const int MostContributors = 5;
    private readonly Model model;
    private readonly double[] center;
    private readonly Matrix loadings;
    private readonly Matrix regression;
    private readonly Matrix precision;
    private readonly int[] constant;
    private double[]? sensitivity;

    public Scorer(Model model, double confidence)
    {
        if (!(confidence is > 0 and < 1))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"-Confidence is {confidence}. Give a probability between 0 and 1, such as 0.99.")
            );
        }

        center = model.Center
            ?? throw new SlpgException(
                "MeansUnknown",
                "This model was fitted to a bare covariance matrix, so it has no means to centre new rows with. Fit it to the data, or to a covariance saved as JSON."
            );
        Matrix whitening = Decompositions.Whitening(new Matrix(model.ScoreCovariance), out _, Model.NegligibleShare);
        (this.model, loadings, regression, precision) = (
            model,
            new Matrix(model.Loadings),
            new Matrix(model.Regression),
            whitening * whitening.Transpose()
        );
        Dictionary<string, int> index = Names.Index(model.Variables);
        constant = Array.ConvertAll(model.ConstantVariables, name => index[name]);
        Limits = model.Limits?.At(confidence);
    }

    /// <summary>Null if the model had too few rows to set any.</summary>
    public (double TSquared, double Residual)? Limits { get; }

    /// <summary>Scores a row in the model's order of variables, with NaN for a gap. With <paramref name="fillGaps"/>, a gap counts as the training mean.</summary>
    public Score Score(string label, ReadOnlySpan<double> row, bool fillGaps = false)
    {
        double[] scaled = new double[center.Length];
        Simd.Best.Combine(1, row, -1, center, scaled);
        Simd.Best.Quotient(scaled, model.Scale, scaled);
        string[] missing = [];
        if (double.IsNaN(Simd.Best.SumAbs(scaled)))
        {
            missing = [.. model.Variables.Where((_, i) => double.IsNaN(scaled[i]))];

            // A counter that was constant often goes blank when its process ends, and no score depends on it.
            if (!fillGaps && missing.Length > constant.Count(i => double.IsNaN(scaled[i])))
            {
                return new Score(label, null, null, null, null, [], missing);
            }

            scaled = Array.ConvertAll(scaled, value => double.IsNaN(value) ? 0 : value);
        }

        Matrix scores = Project(loadings, scaled),
            weighted = precision * scores;
        double[] residual = [.. scaled];
        AddCombination(regression, -scores, residual);
        double tSquared = scores.Dot(weighted),
            error = Simd.Best.Dot(residual, residual);
        int[] moved = Array.FindAll(constant, i => Math.Abs(scaled[i]) > 1e-12 * Math.Abs(center[i]));

        // Written so that a statistic that overflowed counts as beyond its limit.
        bool? beyond = Limits is var (tLimit, residualLimit) ? !(tSquared <= tLimit && error <= residualLimit) : null;
        IEnumerable<int> blamed = moved
            .OrderByDescending(i => Math.Abs(scaled[i]))
            .Take(MostContributors)
            .Union(beyond == true ? Contributors(weighted, residual) : []);
        return new Score(
            label,
            scores.Data,
            tSquared,
            error,
            moved.Length > 0 ? true : beyond,
            [.. blamed.Select(i => model.Variables[i])],
            missing
        );
    }

    private static Matrix Project(Matrix rows, double[] vector) =>
        Matrix.Create(rows.Rows, 1, (j, _) => Simd.Best.Dot(rows.Row(j), vector));

    private static void AddCombination(Matrix rows, Matrix weights, double[] sum)
    {
        for (int j = 0; j < rows.Rows; j++)
        {
            Simd.Best.Combine(1, sum, weights.Data[j], rows.Row(j), sum);
        }
    }

    /// <summary>
    /// Reconstruction-based contributions (Alcala and Qin): how far the index aᵀΦa = TSquared/limit + Residual/limit would fall if
    /// one variable alone were corrected. Unlike plain residuals, this does not smear one variable's fault over its relatives.
    /// </summary>
    private IEnumerable<int> Contributors(Matrix weighted, double[] residual)
    {
        (double tLimit, double residualLimit) = Limits!.Value;
        double[] pull = Array.ConvertAll(residual, value => value / residualLimit);
        AddCombination(loadings, (weighted / tLimit) - (Project(regression, residual) / residualLimit), pull);
        sensitivity ??= Sensitivity(tLimit, residualLimit);
        Simd.Best.Quotient(pull, sensitivity, pull);
        int[] ranked = Array.TrueForAll(pull, double.IsFinite)
            ? Selection.Ranked(pull, MostContributors)
            : [Array.FindIndex(pull, value => !double.IsFinite(value))];
        return ranked.Where((i, rank) => rank == 0 || Math.Abs(pull[i]) > 0.5 * Math.Abs(pull[ranked[0]]));
    }

    /// <summary>The square roots of Φ's diagonal.</summary>
    private double[] Sensitivity(double tLimit, double residualLimit)
    {
        Matrix x = loadings.Transpose(),
            slopes = regression.Transpose();
        Matrix form = (x * ((precision / tLimit) + (regression * slopes / residualLimit))).Plus(
            -2 / residualLimit,
            slopes
        );
        return
        [
            .. Enumerable
                .Range(0, x.Rows)
                .Select(i => Math.Sqrt(Math.Max(Simd.Best.Dot(form.Row(i), x.Row(i)) + (1 / residualLimit), 0))),
        ];
    }
}

using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Operators;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Statistics;

/// <summary>Makes the covariances of tables that are mostly zeros.</summary>
internal static class SparseCovariances
{
    /// <summary>
    /// Centring after multiplying loses as many digits as a mean's square has over its variance. Counts lose none.
    /// </summary>
    private const double MostMeanSquareOverVariance = 1e4;

    /// <summary>
    /// The data in the form that a fit is to use, which depends on its numbers and not on how it came.
    /// </summary>
    public static DataSet Suited(DataSet data)
    {
        SparseRows? rows = data.Design.Adjusts
            ? null
            : data.Sparse ?? SparseRowsBuilder.IfSuited(data.Values, data.Variables.Length);
        if (rows is null || !SparseRows.Suits(rows.Count, rows.Width, rows.Entries))
        {
            return data.Full();
        }

        double[] ones = [.. Enumerable.Repeat(1.0, rows.Count)];
        (double[] means, double[] squares) = Moments(rows, ones);
        bool LosesDigits(double mean, double sum) =>
            sum > 0 && rows.Count * mean * mean > MostMeanSquareOverVariance * sum;
        return means.Zip(squares, LosesDigits).Contains(true) ? data.Full() : data.WithValues(rows);
    }

    /// <summary>The covariance of some of the rows, which may repeat.</summary>
    public static SparseCovariance Of(string[] variables, SparseRows rows, Design design, int[] chosen, Scaling scaling)
    {
        Design own = design.Select(chosen);
        Mass mass = own.MassOf(chosen.Length);
        Covariances.RequireRows(mass);
        double[] weights = new double[rows.Count];
        foreach (int row in chosen)
        {
            weights[row] += (design.Weights?[row] ?? 1) / mass.MeanWeight;
        }

        (double[] means, double[] squares) = Moments(rows, weights);
        double divisor = mass.Divisor / mass.MeanWeight;
        double[] scale = new double[rows.Width];
        double[] multipliers = new double[rows.Width];
        for (int j = 0; j < scale.Length; j++)
        {
            scale[j] = Standardizer.ScaleFor(variables[j], means[j], squares[j] / divisor, scaling);
            squares[j] += scaling.Center ? 0 : chosen.Length * means[j] * means[j];
            squares[j] /= scale[j] * scale[j];
            multipliers[j] = squares[j] > 0 ? 1 / scale[j] : 0;
        }

        double[] center = scaling.Center ? [.. means] : new double[rows.Width];
        return new SparseCovariance
        {
            Variables = [.. variables],
            Observations = chosen.Length,
            TotalWeight = design.Weights is null ? null : mass.Total,
            EffectiveObservations = design.Weights is null ? null : mass.Effective,
            Mean = means,
            Scale = scale,
            Centered = scaling.Center,
            Standardized = scaling.Standardize,
            Indicators = scaling.Indicators,
            Design = own,
            Data = new ScaledSparseRows(rows, Array.ConvertAll(weights, Math.Sqrt), center, multipliers),
            Squares = squares,
        };
    }

    /// <summary>Each column's weighted mean, and its sum of squares about that. A constant has exactly none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double[] Means, double[] Squares) Moments(SparseRows rows, double[] weights)
    {
        // The entries are measured from their column's first, and the zeros join them at the end.
        var sums = new (double Origin, double Weight, double Sum, double Squares)[rows.Width];
        double total = 0;
        for (int row = 0; row < rows.Count; row++)
        {
            double weight = weights[row];
            ReadOnlySpan<int> columns = weight > 0 ? rows.ColumnsOf(row) : [];
            ReadOnlySpan<double> values = rows.ValuesOf(row);
            total += weight;
            for (int k = 0; k < columns.Length; k++)
            {
                ref (double Origin, double Weight, double Sum, double Squares) own = ref sums[columns[k]];
                own.Origin = own.Weight > 0 ? own.Origin : values[k];
                double deviation = values[k] - own.Origin;
                own.Weight += weight;
                own.Sum += weight * deviation;
                own.Squares += weight * deviation * deviation;
            }
        }

        double[] means = new double[rows.Width];
        double[] squares = new double[rows.Width];
        for (int j = 0; j < means.Length; j++)
        {
            (double origin, double weight, double sum, double ofEntries) = sums[j];
            double shift = weight > 0 ? sum / weight : 0;
            double mean = origin + shift;
            means[j] = mean * (weight / total);
            squares[j] = Math.Max(ofEntries - (shift * sum), 0) + (mean * means[j] * (total - weight));
        }

        return (means, squares);
    }
}

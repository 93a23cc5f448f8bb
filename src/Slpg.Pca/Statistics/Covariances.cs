using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Gaps;
using Slpg.Pca.Preparing;
using Slpg.Preparation;

namespace Slpg.Pca.Statistics;

/// <summary>Makes covariances from rows, from moments and from other covariances. Each owns its arrays.</summary>
internal static class Covariances
{
    public static Covariance Of(DataSet data, Scaling scaling)
    {
        scaling = scaling.For(data.Preparation);
        string[] variables = [.. data.Variables];
        Covariance result = HasGaps(data)
            ? ThroughGaps(variables, data.Values, scaling)
            : OfRows(variables, data.Observations, k => data.Values[k], scaling);
        result.LeftOut = [.. data.LeftOut];
        result.Preparation = [.. data.Preparation];
        if (!result.HoldsRows)
        {
            RowSample.Of(result.Filled?.Completed ?? data.Values).GiveTo(result);
        }

        return result;
    }

    public static bool HasGaps(DataSet data) =>
        new Recipe(data.Preparation).FitsThroughGaps && Array.Exists(data.Values, GappyCells.HasGap);

    /// <summary>Estimates the covariance of rows that have NaN for a gap. It holds on to the rows.</summary>
    public static Covariance ThroughGaps(string[] variables, double[][] rows, Scaling scaling)
    {
        RequireRows(rows.Length);
        FilledRows filled = Completion.Of(variables, rows);
        Covariance result = OfRows(variables, rows.Length, k => filled.Completed[k], scaling);
        result.Filled = filled;
        return result;
    }

    /// <summary><paramref name="row"/> may be called from several threads.</summary>
    public static Covariance OfRows(string[] variables, int count, Func<int, double[]> row, Scaling scaling)
    {
        RequireRows(count);
        if (count <= variables.Length)
        {
            return WideRows.Pack(variables, count, row, scaling);
        }

        var moments = new Moments(variables.Length);
        for (int k = 0; k < count; k++)
        {
            moments.Add(row(k));
        }

        (double[] mean, Matrix scatter) = moments.Finish();
        return OfMoments(variables, count, mean, scatter, scaling);
    }

    /// <summary>From the rows' mean, and the sum of (x − mean)(x − mean)ᵀ over them.</summary>
    public static Covariance OfMoments(string[] variables, long count, double[] mean, Matrix scatter, Scaling scaling)
    {
        RequireRows(count);
        int size = variables.Length;
        double[] scale = new double[size];
        for (int i = 0; i < size; i++)
        {
            scale[i] = Standardizer.ScaleFor(variables[i], mean[i], scatter[i, i] / (count - 1), scaling);
        }

        var packed = new Tall(size, size);
        double[] row = new double[size];
        for (int i = 0; i < size; i++)
        {
            Session.ThrowIfCancelled();
            for (int j = 0; j < size; j++)
            {
                double ofMeans = scaling.Center ? 0 : count * (mean[i] * mean[j]);
                row[j] = (scatter[i, j] + ofMeans) / (count - 1) / (scale[i] * scale[j]);
            }

            // A correlation matrix has exact ones, which rounding would miss.
            if (scaling.Center && scaling.Standardize && row[i] > 0 && !scaling.IsIndicator(variables[i]))
            {
                row[i] = 1;
            }

            packed.SetColumn(i, row);
        }

        return new Covariance
        {
            Variables = variables,
            Observations = count,
            Mean = mean,
            Scale = scale,
            Centered = scaling.Center,
            Standardized = scaling.Standardize,
            Indicators = scaling.Indicators,
            Packed = packed,
        };
    }

    /// <summary>The covariance of all the parts' rows. Variables are matched by name.</summary>
    public static Covariance Merge(IReadOnlyList<Covariance> parts, Scaling scaling) =>
        CovarianceMerge.Of(parts, scaling);

    /// <summary>The same rows, centred and scaled another way.</summary>
    public static Covariance Rescale(Covariance source, Scaling scaling)
    {
        if (scaling == source.Scaling)
        {
            return source.Copy();
        }

        if (source.Mean is not null && source.Observations > 0)
        {
            Covariance merged = Merge([source], scaling);
            merged.Sample = source.Sample;
            merged.Farthest = source.Farthest;
            merged.Filled = source.Filled;
            return merged;
        }

        if (scaling.Center != source.Centered)
        {
            throw new SlpgException(
                "MeansUnknown",
                $"{Setting.NoCenter} needs the means and the number of rows, and this covariance has only its matrix. "
                    + "Leave it out, or start from the data."
            );
        }

        // With two rows around a zero mean, the scatter is the matrix itself.
        double[] zeros = new double[source.Variables.Length];
        Covariance rescaled = OfMoments(source.Variables, 2, zeros, Unscaled(source), scaling);
        Covariance result = source.Copy();
        result.Packed = rescaled.Packed;
        result.Scale = rescaled.Scale;
        result.Standardized = rescaled.Standardized;
        return result;
    }

    /// <summary>The covariance of some of the variables.</summary>
    public static Covariance Select(Covariance source, int[] variables)
    {
        T[] Pick<T>(T[] values) => Array.ConvertAll(variables, i => values[i]);

        Covariance result = source.Copy();
        result.KeepStored(variables);
        result.Variables = Pick(source.Variables);
        result.Mean = source.Mean is null ? null : Pick(source.Mean);
        result.Scale = Pick(source.Scale);
        result.Sample = source.Sample?.Select(Pick).ToArray();
        result.Farthest = source.Farthest?.ToDictionary(row => row.Key, row => Pick(row.Value));
        result.Filled = source.Filled?.Select(Pick);
        result.Preparation = new Recipe(source.Preparation).For(result.Variables);
        return result;
    }

    /// <summary>The matrix in the data's own units.</summary>
    public static Matrix Unscaled(Covariance source)
    {
        double[][] values = source.Values;
        double[] scale = source.Scale;
        return Matrix.Create(values.Length, values.Length, (i, j) => values[i][j] * (scale[i] * scale[j]));
    }

    private static void RequireRows(long count)
    {
        if (count < 2)
        {
            throw new SlpgException(
                "TooFewRows",
                $"A covariance needs at least two rows, and the data has {count}. Give more rows."
            );
        }
    }
}

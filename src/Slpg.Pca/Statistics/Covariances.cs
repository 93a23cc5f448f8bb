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
        Design design = data.Design;
        int[] all = [.. Enumerable.Range(0, data.Observations)];
        Covariance result =
            data.Sparse is { } sparse ? SparseCovariances.Of(variables, sparse, design, all, scaling)
            : HasGaps(data) ? ThroughGaps(variables, data.Values, scaling, design)
            : OfRows(variables, data.Observations, k => data.Values[k], scaling, design);
        result.LeftOut = [.. data.LeftOut];
        result.Preparation = [.. data.Preparation];
        if (!result.HoldsRows && data.Sparse is null)
        {
            RowSample.Of(result.Filled?.Completed ?? data.Values, design).GiveTo(result);
        }

        return result;
    }

    public static bool HasGaps(DataSet data) =>
        data.Sparse is null
        && new Recipe(data.Preparation).FitsThroughGaps
        && Array.Exists(data.Values, GappyCells.HasGap);

    /// <summary>Estimates the covariance of rows that have NaN for a gap. It holds on to the rows.</summary>
    public static Covariance ThroughGaps(string[] variables, double[][] rows, Scaling scaling, Design design)
    {
        RequireRows(design.MassOf(rows.Length));
        FilledRows filled = Completion.Of(variables, rows, design);
        Covariance result = OfRows(variables, rows.Length, k => filled.Completed[k], scaling, design);
        result.Filled = filled;
        return result;
    }

    /// <summary><paramref name="row"/> may be called from several threads.</summary>
    public static Covariance OfRows(
        string[] variables,
        int count,
        Func<int, double[]> row,
        Scaling scaling,
        Design? design = null
    )
    {
        design ??= Design.Plain;
        RequireRows(design.MassOf(count));
        if (count <= variables.Length)
        {
            return WideRows.Pack(variables, count, row, scaling, design);
        }

        var moments = new Moments(variables.Length);
        for (int k = 0; k < count; k++)
        {
            moments.Add(row(k), design.Weights?[k] ?? 1);
        }

        Summary summary = moments.Finish().Without(TermSums.Learn(design, count, row));
        Covariance result = OfSummary(variables, summary with { IsWeighted = design.Weights is not null }, scaling);
        result.Design = design;
        return result;
    }

    public static Covariance OfSummary(string[] variables, Summary summary, Scaling scaling)
    {
        (Mass mass, double[] mean, Matrix scatter) = summary;
        RequireRows(mass);
        int size = variables.Length;
        double divisor = mass.Divisor;
        double[] scale = new double[size];
        for (int i = 0; i < size; i++)
        {
            scale[i] = Standardizer.ScaleFor(variables[i], mean[i], scatter[i, i] / divisor, scaling);
        }

        var packed = new Tall(size, size);
        double[] row = new double[size];
        for (int i = 0; i < size; i++)
        {
            Session.ThrowIfCancelled();
            for (int j = 0; j < size; j++)
            {
                double ofMeans = scaling.Center ? 0 : mass.Total * (mean[i] * mean[j]);
                row[j] = (scatter[i, j] + ofMeans) / divisor / (scale[i] * scale[j]);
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
            Observations = mass.Rows,
            TotalWeight = summary.IsWeighted ? mass.Total : null,
            EffectiveObservations = summary.IsWeighted ? mass.Effective : null,
            Adjustment = summary.Adjustment,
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
            merged.Design = source.Design;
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
        Covariance rescaled = OfSummary(
            source.Variables,
            new Summary(Mass.OfRows(2), zeros, Unscaled(source)),
            scaling
        );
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
        result.Adjustment = source.Adjustment?.Copy(variables);
        result.Sample = source.Sample?.Select(row => row with { Values = Pick(row.Values) });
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

    public static void RequireRows(Mass mass)
    {
        // Nearer to one row than this, the divisor would be mostly rounding.
        const double FewestEffective = 1 + 1e-9;

        if (mass.Rows < 2)
        {
            throw new SlpgException(
                "TooFewRows",
                $"A covariance needs at least two rows, and the data has {mass.Rows}. Give more rows."
            );
        }

        if (!(mass.Effective > FewestEffective))
        {
            throw new SlpgException(
                "TooFewRows",
                $"One row has all the weight, so there is no covariance. Check the column in {Setting.Weight}."
            );
        }
    }
}

using Slpg.Kernels;
using Slpg.Models;

namespace Slpg.Pca.Statistics;

/// <summary>Makes covariances from rows, from moments and from other covariances.</summary>
internal static class Covariances
{
    public static Covariance Of(DataSet data, Scaling scaling)
    {
        Covariance result = OfRows(data.Variables, data.Observations, k => data.Values[k], scaling);
        result.LeftOut = data.LeftOut;
        return result;
    }

    /// <summary><paramref name="row"/> may be called from several threads.</summary>
    public static Covariance OfRows(string[] variables, int count, Func<int, double[]> row, Scaling scaling)
    {
        RequireRows(count);
        if (count <= variables.Length)
        {
            return Wide(variables, count, row, scaling);
        }

        var moments = new Moments(variables.Length);
        for (int k = 0; k < count; k++)
        {
            moments.Add(row(k));
        }

        (double[] mean, Matrix scatter) = moments.Finish();
        return OfMoments(variables, count, mean, scatter, scaling);
    }

    public static Covariance OfMoments(string[] variables, long count, double[] mean, Matrix scatter, Scaling scaling)
    {
        RequireRows(count);
        int n = variables.Length;
        double[] scale =

            [
                .. Enumerable
                    .Range(0, n)
                    .Select(i => Spread(variables[i], mean[i], scatter[i, i] / (count - 1), scaling)),
            ],
            row = new double[n];
        var packed = new Tall(n, n);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                row[j] =
                    (scatter[i, j] + (scaling.Center ? 0 : count * (mean[i] * mean[j])))
                    / (count - 1)
                    / (scale[i] * scale[j]);
            }

            row[i] = scaling is { Center: true, Standardize: true } && row[i] > 0 ? 1 : row[i];
            packed.SetColumn(i, row);
        }

        return Describe(new Covariance { Packed = packed }, variables, count, mean, scale, scaling);
    }

    /// <summary>The same rows, centred and scaled another way.</summary>
    public static Covariance Rescale(Covariance source, Scaling scaling)
    {
        if (scaling == source.Scaling)
        {
            return source;
        }

        if (source.Mean is not null && source.Observations > 0)
        {
            return Merge([source], scaling);
        }

        if (scaling.Center != source.Centered)
        {
            throw new SlpgException(
                "MeansUnknown",
                "-NoCenter needs the means and the number of rows, and this covariance has only its matrix. Leave it out, or start from the data."
            );
        }

        // Any two rows around a zero mean have the same correlations as the matrix.
        Covariance result = OfMoments(
            source.Variables,
            2,
            new double[source.Variables.Length],
            Unscaled(source),
            scaling
        );
        (result.Observations, result.Mean, result.LeftOut) = (source.Observations, source.Mean, source.LeftOut);
        return result;
    }

    /// <summary>The covariance of some of the variables.</summary>
    public static Covariance Select(Covariance source, int[] variables)
    {
        Tall rows = source.Packed.SelectRows(variables);
        Covariance result =
            source is WideCovariance
                ? new WideCovariance { Packed = rows }
                : new Covariance { Packed = rows.SelectColumns(variables) };
        T[] Pick<T>(T[] values) => Array.ConvertAll(variables, i => values[i]);
        result.LeftOut = source.LeftOut;
        return Describe(
            result,
            Pick(source.Variables),
            source.Observations,
            source.Mean is null ? null : Pick(source.Mean),
            Pick(source.Scale),
            source.Scaling
        );
    }

    /// <summary>The covariance of all the parts' rows. Variables are matched by name.</summary>
    public static Covariance Merge(IReadOnlyList<Covariance> parts, Scaling scaling)
    {
        string[] variables = parts[0].Variables;
        int[][] places = [.. parts.Select((part, index) => Places(variables, part, index))];
        long count = parts.Sum(part => part.Observations);
        double[] Arrange(int part, double[] values) => Array.ConvertAll(places[part], i => values[i]);

        Covariance result;
        if (count <= variables.Length && parts.All(part => part is WideCovariance))
        {
            (int Part, int Row)[] rows =
            [
                .. parts.SelectMany(
                    (part, index) => Enumerable.Range(0, (int)part.Observations).Select(k => (index, k))
                ),
            ];
            result = OfRows(
                variables,
                rows.Length,
                k => Arrange(rows[k].Part, ((WideCovariance)parts[rows[k].Part]).Observation(rows[k].Row)),
                scaling
            );
        }
        else
        {
            var moments = new Moments(variables.Length);
            foreach ((Covariance part, int index) in parts.Select((part, index) => (part, index)))
            {
                Matrix scatter = Scatter(part);
                int[] at = places[index];
                moments.Add(
                    part.Observations,
                    Arrange(index, part.Mean!),
                    Matrix.Create(at.Length, at.Length, (i, j) => scatter[at[i], at[j]])
                );
            }

            (double[] mean, Matrix total) = moments.Finish();
            result = OfMoments(variables, count, mean, total, scaling);
        }

        result.LeftOut =
        [
            .. parts.SelectMany(part => part.LeftOut.Where(item => item.Kind == "Column")).Distinct(),
            .. parts.SelectMany(part => part.LeftOut.Where(item => item.Kind != "Column")),
        ];
        return result;
    }

    private static WideCovariance Wide(string[] variables, int count, Func<int, double[]> row, Scaling scaling)
    {
        const int RowsPerTask = 16;
        int n = variables.Length;
        Tall packed = new(n, count),
            offset = new(n, 1),
            origin = Tall.FromColumns([row(0)]);
        Workers.For((count + RowsPerTask - 1) / RowsPerTask, task =>
        {
            for (int k = task * RowsPerTask; k < Math.Min(count, (task + 1) * RowsPerTask); k++)
            {
                packed.SetColumn(k, row(k));
            }
        });

        // Subtracting the first row before the mean keeps a constant column exactly zero.
        Matrix minus = Matrix.Create(1, count, (_, _) => -1),
            average = Matrix.Create(count, 1, (_, _) => 1.0 / count),
            plus = -minus;
        double[] mean = new double[n],
            scale = new double[n];
        Sweep.Run(packed, 8 * count, [], (block, _) =>
        {
            Simd.Best.Multiply(origin, minus, packed, block, 1);
            Simd.Best.Multiply(packed, average, offset, block);
            Simd.Best.Multiply(offset, minus, packed, block, 1);
            Simd.Best.Combine(1, origin[block], 1, offset[block], offset[block]);
            Span<double> factors = stackalloc double[block.Rows];
            Simd.Best.RowDots(packed, packed, block, factors);
            for (int k = 0, i = block.Start * Tall.PanelRows; k < block.Rows && i < n; k++, i++)
            {
                (mean[i], scale[i]) = (
                    offset[i, 0],
                    Spread(variables[i], offset[i, 0], factors[k] / (count - 1), scaling)
                );
                factors[k] = 1 / scale[i];
            }

            if (!scaling.Center)
            {
                Simd.Best.Multiply(offset, plus, packed, block, 1);
            }

            if (scaling.Standardize)
            {
                Simd.Best.ScaleRows(factors, packed, packed, block);
            }
        });
        return Describe(new WideCovariance { Packed = packed }, variables, count, mean, scale, scaling);
    }

    private static T Describe<T>(
        T result,
        string[] variables,
        long count,
        double[]? mean,
        double[] scale,
        Scaling scaling
    )
        where T : Covariance
    {
        (result.Variables, result.Observations, result.Mean, result.Scale) = (variables, count, mean, scale);
        (result.Centered, result.Standardized) = scaling;
        return result;
    }

    private static double Spread(string variable, double mean, double variance, Scaling scaling)
    {
        if (
            !(variance < 1e280)
            || (!scaling.Center && Math.Abs(mean) > 1e140)
            || (variance < 1e-280 && Math.Abs(mean) is > 0 and < 1e-130)
        )
        {
            throw new SlpgException(
                "OutOfRange",
                $"The values of '{variable}' are too large or too small to square in double precision. Change its unit, or use -ExcludeProperty."
            );
        }

        return scaling.Standardize && variance > 0 ? Math.Sqrt(variance) : 1;
    }

    private static Matrix Unscaled(Covariance source)
    {
        double[][] values = source.Values;
        return Matrix.Create(values.Length, values.Length, (i, j) =>
            values[i][j] * (source.Scale[i] * source.Scale[j])
        );
    }

    private static Matrix Scatter(Covariance part)
    {
        Matrix sums = (part.Observations - 1) * Unscaled(part);
        if (part.Centered)
        {
            return sums;
        }

        // What is left of a constant column after removing its mean is rounding.
        double[] mean = part.Mean!;
        bool[] varies =
        [
            .. mean.Select((value, i) => sums[i, i] - (part.Observations * value * value) > 1e-14 * sums[i, i]),
        ];
        return Matrix.Create(sums.Rows, sums.Rows, (i, j) =>
            varies[i] && varies[j] ? sums[i, j] - (part.Observations * (mean[i] * mean[j])) : 0
        );
    }

    private static int[] Places(string[] variables, Covariance part, int index)
    {
        if (part.Mean is null || part.Observations < 2)
        {
            throw new SlpgException(
                "MeansUnknown",
                $"Covariance {index + 1} has no means or row count, so it cannot be merged. A CSV file keeps only the matrix: save the parts as JSON."
            );
        }

        string[] own = Names.Align(part.Variables, variables);
        Dictionary<string, int> place = Names.Index(own);
        string? odd = variables.FirstOrDefault(name => !place.ContainsKey(name))
            ?? own.Except(variables, Names.Comparer).FirstOrDefault();
        return odd is null
            ? Array.ConvertAll(variables, name => place[name])
            : throw new SlpgException(
                "VariablesDiffer",
                $"'{odd}' is in only one of covariances 1 and {index + 1}. Make the parts with the same -Property."
            );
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

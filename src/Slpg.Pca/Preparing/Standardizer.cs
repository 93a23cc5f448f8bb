using Slpg.Kernels;
using Slpg.Models;

namespace Slpg.Pca.Preparing;

/// <summary>
/// The last step of preparation, which is learnt from the training rows: it subtracts a centre and
/// divides by a scale. Held-out rows and new rows both go through it.
/// </summary>
internal sealed record Standardizer(double[] Center, double[] Scale)
{
    // Sums of squares must stay well inside the range of a double, which is about 1e±308.
    private const double LargestVariance = 1e280;
    private const double SmallestVariance = 1e-280;
    private const double LargestUncenteredMean = 1e140;

    /// <summary>Beside a mean this small, a variance of zero may be an underflow and not a constant.</summary>
    private const double UnderflowingMean = 1e-130;

    public static Standardizer Of(Covariance covariance) => new(RequireKnown(covariance.Center), covariance.Scale);

    public static Standardizer Of(Model model) => new(RequireKnown(model.Center), model.Scale);

    /// <summary>What a variable with these moments is divided by.</summary>
    public static double ScaleFor(string variable, double mean, double variance, Scaling scaling)
    {
        bool overflows = !(variance < LargestVariance) || (!scaling.Center && Math.Abs(mean) > LargestUncenteredMean);
        bool underflows = variance < SmallestVariance && mean != 0 && Math.Abs(mean) < UnderflowingMean;
        if (overflows || underflows)
        {
            throw new SlpgException(
                "OutOfRange",
                $"The values of '{variable}' are too large or too small to square in double precision. "
                    + $"Change its unit, or use {Setting.ExcludeProperty}."
            );
        }

        // Factor analysis of mixed data (Pagès, 2004) divides an indicator by the root of its category's share p.
        // Written this way, its variance comes to exactly 1 − p although variances divide by N − 1.
        if (scaling.IsIndicator(variable) && variance > 0 && mean < 1)
        {
            return Math.Sqrt(variance / (1 - mean));
        }

        return scaling.Standardize && variance > 0 ? Math.Sqrt(variance) : 1;
    }

    /// <summary>Centres and scales a row. A gap stays NaN.</summary>
    public void Apply(ReadOnlySpan<double> row, Span<double> scaled)
    {
        Simd.Best.Combine(1, row, -1, Center, scaled);
        Simd.Best.Quotient(scaled, Scale, scaled);
    }

    /// <summary>Some rows' values in some variables, centred and scaled. A gap counts as the centre.</summary>
    public Matrix Apply(DataSet data, int[] rows, int[] variables)
    {
        Matrix block = data.Block(rows, variables);
        for (int k = 0; k < rows.Length; k++)
        {
            Span<double> row = block.Row(k);
            for (int place = 0; place < row.Length; place++)
            {
                int j = variables[place];
                row[place] = double.IsNaN(row[place]) ? 0 : (row[place] - Center[j]) / Scale[j];
            }
        }

        return block;
    }

    /// <summary>Undoes the centring and scaling of a row, in place.</summary>
    public void Restore(Span<double> scaled)
    {
        Simd.Best.Hadamard(scaled, Scale, scaled);
        Simd.Best.Combine(1, scaled, 1, Center, scaled);
    }

    /// <summary>Some rows as columns: centred, scaled, and times the root of any weight.</summary>
    public Tall ApplyToAll(int count, Func<int, double[]> row, Func<int, double>? weight = null)
    {
        var columns = new Tall(Scale.Length, count);
        double[] scaled = new double[Scale.Length];
        for (int k = 0; k < count; k++)
        {
            Session.ThrowIfCancelled();
            Apply(row(k), scaled);
            if (weight is not null)
            {
                Simd.Best.Combine(Math.Sqrt(weight(k)), scaled, 0, scaled, scaled);
            }

            columns.SetColumn(k, scaled);
        }

        return columns;
    }

    private static double[] RequireKnown(double[]? center) =>
        center
        ?? throw new SlpgException(
            "MeansUnknown",
            "This model was fitted to a bare covariance matrix or to a monitor's deviations, so it has no means to "
                + "centre new rows with. Fit it to the data, or to a covariance saved as JSON."
        );
}

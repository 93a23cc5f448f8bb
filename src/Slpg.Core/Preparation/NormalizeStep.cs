namespace Slpg.Preparation;

/// <summary>Gives every row the same size, by the values that it has.</summary>
/// <param name="method">One of the four below.</param>
internal sealed class NormalizeStep(string method) : IRowStep
{
    /// <summary>The values add up to 1.</summary>
    public const string Total = "Total";

    /// <summary>They add up to <see cref="TotalOfCounts"/>, since ln(1 + x) hardly changes shares.</summary>
    public const string TotalForLog = "Total 10000";

    /// <summary>Their squares add up to 1.</summary>
    public const string Length = "Length";

    /// <summary>Their mean is 0 and their standard deviation 1 (Barnes, Dhanoa and Lister, 1989).</summary>
    public const string Snv = "Snv";

    /// <summary>As is usual for the counts of single cells.</summary>
    public const double TotalOfCounts = 10_000;

    private double center;
    private double size;

    public string? Obstacle => size > 0 ? null : Lack;

    public bool KeepsZeros => method != Snv;

    private string Lack =>
        method switch
        {
            Length => "only zeros, which cannot be normalised",
            Snv => "no spread to normalise by",
            _ => "no total above 0 to normalise by",
        };

    public static bool Knows(string method) => method is Total or TotalForLog or Length or Snv;

    public void Survey(ReadOnlySpan<double> row, int[] variables)
    {
        // Measured from one of the values, so that a flat row has exactly no spread.
        double origin = method == Snv ? FirstValue(row, variables) : 0;
        int count = 0;
        double sum = 0;
        double squares = 0;
        foreach (int variable in variables)
        {
            double value = row[variable] - origin;
            if (!double.IsNaN(value))
            {
                count++;
                sum += value;
                squares += value * value;
            }
        }

        center = method == Snv ? origin + (sum / count) : 0;
        size = method switch
        {
            Total => sum,
            TotalForLog => sum / TotalOfCounts,
            Length => Math.Sqrt(squares),
            _ => Math.Sqrt((squares - (sum * sum / count)) / (count - 1)),
        };
    }

    public double Apply(double value, double seconds) => size > 0 ? (value - center) / size : double.NaN;

    private static double FirstValue(ReadOnlySpan<double> row, int[] variables)
    {
        foreach (int variable in variables)
        {
            if (!double.IsNaN(row[variable]))
            {
                return row[variable];
            }
        }

        return 0;
    }
}

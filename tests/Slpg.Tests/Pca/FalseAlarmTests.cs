using Slpg.Pca.Scoring;
using Slpg.Pca.Structures;

namespace Slpg.Tests;

/// <summary>The simulation behind the table of false alarms in docs/scoring.md, which must agree with it.</summary>
public class FalseAlarmTests
{
    private const int Models = 30;
    private const int NewRows = 600;
    private const int PlantedSize = 6;

    /// <summary>Another processor rounds differently, which can move a fit and so a rate's last digit.</summary>
    private const double PercentageTolerance = 0.15;

    [Theory]
    [InlineData(1000, 20, 3, "NonZero")]
    [InlineData(200, 20, 3, "KeepVariance")]
    [InlineData(200, 20, 3, "VariableCount")]
    [InlineData(40, 20, 3, "NonZero")]
    [InlineData(60, 50, 3, "Gamma")]
    [InlineData(100, 300, 3, "NonZero")]
    [InlineData(60, 100, 3, "KeepVariance")]
    [InlineData(60, 100, 3, "VariableCount")]
    [InlineData(40, 600, 3, "NonZero")]
    [InlineData(40, 600, 3, "Gamma")]
    public void False_alarms_come_at_the_stated_rate(int rows, int variables, int components, string fit)
    {
        (double strict, double loose) = Simulate(rows, variables, components, fit);
        Assert.InRange(strict, 0.5, 2);
        Assert.InRange(loose, 3, 7.5);
        RequireDocumented(rows, variables, components, fit, strict, loose);
    }

    [Fact]
    public void With_hardly_more_rows_than_variables_the_limits_err_on_the_quiet_side()
    {
        (double strict, double loose) = Simulate(21, 20, 6, "NonZero");
        Assert.InRange(strict, 0.5, 1);
        Assert.InRange(loose, 2.5, 5);
        RequireDocumented(21, 20, 6, "NonZero", strict, loose);
    }

    /// <summary>The percentages of new rows that are flagged at a confidence of 0.99 and of 0.95.</summary>
    private static (double Strict, double Loose) Simulate(int rows, int variables, int components, string fit)
    {
        bool isPenalized = fit == "Gamma";
        double strict = 0;
        double loose = 0;
        for (int seed = 0; seed < Models; seed++)
        {
            Covariance covariance = Cov(Rows(Planted(rows, variables, PlantedSize, seed)), standardize: !isPenalized);
            Model model = Fit(covariance, components, Request(fit, variables), new() { Starts = isPenalized ? 1 : 4 });
            double[][] fresh = Planted(NewRows, variables, PlantedSize, 1000 + seed).ToArray();
            strict += PercentFlagged(new Scorer(model, 0.99), fresh) / Models;
            loose += PercentFlagged(new Scorer(model, 0.95), fresh) / Models;
        }

        return (strict, loose);
    }

    private static Sparsity Request(string fit, int variables) =>
        fit switch
        {
            "Gamma" => L1(0.2 / Math.Sqrt(variables)),
            "KeepVariance" => new Sparsity.KeepVariance(Structure.Entries, Sparsity.DefaultKeepVariance),
            "VariableCount" => new Sparsity.Total(Structure.Rows, 3 * PlantedSize),
            _ => Each(PlantedSize),
        };

    private static double PercentFlagged(Scorer scorer, double[][] rows) =>
        100.0 * rows.Count(row => scorer.Score("", row).IsOutlier == true) / rows.Length;

    private static void RequireDocumented(int rows, int variables, int components, string fit, params double[] rates)
    {
        string start = FormattableString.Invariant($"| {rows:N0} × {variables} | {components} | `-{fit}` |");
        string measured = FormattableString.Invariant($"{start} {rates[0]:0.0}% | {rates[1]:0.0}% |");
        string page = Path.Combine(RepositoryRoot, "docs", "scoring.md");
        string line = File.ReadLines(page).FirstOrDefault(line => line.StartsWith(start, StringComparison.Ordinal));
        Assert.True(line is not null, $"The manual lacks {measured}");

        string[] cells = line[start.Length..].Split(['%', '|', ' '], StringSplitOptions.RemoveEmptyEntries);
        double[] documented = Array.ConvertAll(cells, cell => System.Xml.XmlConvert.ToDouble(cell));
        bool agree = documented.Zip(rates).All(pair => Math.Abs(pair.First - pair.Second) <= PercentageTolerance);
        Assert.True(agree, $"The manual should have {measured}");
    }
}

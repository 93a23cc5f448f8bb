using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;

namespace Slpg.Tests;

/// <summary>Made-up damage to clean tables, and the measures of how well a fit got over it.</summary>
internal static class Spoiled
{
    public static ReadOptions ThroughGaps => new() { Missing = MissingPolicy.Fit };

    /// <summary>A sample by its name, or planted data by its shape, such as "100x300".</summary>
    public static DataSet Table(string name, int seed = 0)
    {
        if (!char.IsDigit(name[0]))
        {
            return Load($"{name}.csv");
        }

        int[] shape = Array.ConvertAll(name.Split('x'), System.Xml.XmlConvert.ToInt32);
        return Rows(Planted(shape[0], shape[1], 6, seed));
    }

    public static DataSet WithGaps(this DataSet clean, double share, int seed)
    {
        Random random = RandomStreams.Start(seed, 77);
        DataSet data = clean.Copy();
        data.Values = [.. data.Values.Select(row => row.Select(Blank).ToArray())];
        return data;

        double Blank(double value) => random.NextDouble() < share ? double.NaN : value;
    }

    /// <summary>The table with a share of its rows replaced by bad ones of some kind, and their indices.</summary>
    public static (DataSet Data, int[] Bad) WithBadRows(this DataSet clean, string kind, double share, int seed)
    {
        int[] order = [.. Enumerable.Range(0, clean.Observations)];
        RandomStreams.Start(seed, 78).Shuffle(order);
        int[] bad = order[..(int)(share * order.Length)];
        Covariance units = Cov(clean);
        Matrix noise = Gaussian(clean.Observations + 1, clean.Variables.Length, 500 + seed);
        double Spoil(int k, int j)
        {
            double value = clean.Values[k][j];
            double common = noise[clean.Observations, j];
            double InUnits(double deviations) => units.Mean[j] + (deviations * units.Scale[j]);
            return kind switch
            {
                "scaled" => 100 * value,
                "noisy" => InUnits(5 * noise[k, j]),
                "shifted" => value + (3 * common * units.Scale[j]),
                "clustered" => InUnits((3 * common) + (0.01 * noise[k, j])),
                "leverage" => value + (j < 6 ? 10 * Math.Sign(common) * units.Scale[j] : 0),
                _ => throw new ArgumentException(kind),
            };
        }

        DataSet data = clean.Copy();
        foreach (int k in bad)
        {
            data.Values[k] = [.. data.Values[k].Select((_, j) => Spoil(k, j))];
        }

        return (data, bad);
    }

    public static TrainingTable Through(this DataSet data, ReadOptions options) =>
        Collect(table => MemorySources.Read(data, table), options, keepRows: false);

    public static Model FitWith(this DataSet data, ReadOptions options) =>
        Fit(data.Through(options).ToCovariance(new(true, true)), 3, Each(6), new() { Starts = 4 });

    /// <summary>The adjusted share of a clean table's standardised variance that a model's loadings explain.</summary>
    public static double ExplainedOn(this Model model, DataSet clean)
    {
        var loadings = model.Loadings.ToOracle();
        var scores = loadings * Cov(clean).Values.ToOracle() * loadings.Transpose();
        return scores.Cholesky().Factor.Diagonal().PointwisePower(2).Sum() / clean.Variables.Length;
    }

    public static double PercentFlagged(this Model model, DataSet rows)
    {
        var scorer = new Scorer(model, 0.99);
        return 100.0 * rows.Values.Count(row => scorer.ScoreAroundGaps("", row).IsOutlier == true) / rows.Observations;
    }
}

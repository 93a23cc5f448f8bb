using Slpg.Kernels;
using Slpg.Pca.Robust;
using Slpg.Pca.Statistics;
using Slpg.Preparation;

namespace Slpg.Pca.Training;

/// <summary>Tells when a few wild rows hold much of the variance that a model explains.</summary>
internal sealed class DecidingRows
{
    /// <summary>Scores at ten times the median distance are beyond a merely skewed variable's tail.</summary>
    private const double WildScoreRatio = 10 * 10;

    /// <summary>Four times the median is enough for rows that are half as far out again as any of the rest.</summary>
    private const double DetachedScoreRatio = 4 * 4;
    private const double GapRatio = 1.5 * 1.5;

    /// <summary>
    /// A wild row is also at twice the median distance over all variables. Among thousands of them, an ordinary row is
    /// far out in some few, and a sparse component may well pick those.
    /// </summary>
    private const double WildLengthRatio = 2 * 2;

    private const double DecidingShare = 1.0 / 3;

    /// <summary>A row with a smaller share of the worst row's square has no say, and naming it would mislead.</summary>
    private const double NegligibleBesideWorst = 0.01;

    /// <summary>Fewer wild rows in a sample say little about their share of the whole.</summary>
    private const int LeastWildInSample = 20;

    private const int RowsNamed = 3;

    private readonly Tall loadings;
    private readonly Tall typical;
    private readonly double[] center;
    private readonly double wildDistance;
    private readonly double[][] typicalScores;
    private double? usualLength;

    /// <param name="typical">Prepared rows as columns: all of them, or an even sample.</param>
    private DecidingRows(Tall loadings, Tall typical)
    {
        this.loadings = loadings;
        this.typical = typical;
        typicalScores = Products.Gram(typical, loadings).ToArray();
        center =
        [
            .. Enumerable.Range(0, loadings.Columns).Select(j => Medians.Of(typicalScores.Select(row => row[j]))),
        ];
        wildDistance = WildDistance(Array.ConvertAll(typicalScores, Distance));
    }

    /// <summary>Null if no few rows decide the model, or if the covariance came without any rows.</summary>
    public static string? Warning(Model model, Covariance covariance)
    {
        bool isRobust = new Recipe(covariance.Preparation).Values(Setting.Robust.Name).Length > 0;
        if (isRobust || covariance.Observations < BadRows.LeastRows || RowSample.Weighed(covariance) is not { } typical)
        {
            return null;
        }

        var check = new DecidingRows(Tall.FromColumns(model.Loadings), typical);
        double whole = covariance.Divisor * new Matrix(model.ScoreCovariance).Trace();
        if (typical.Columns == covariance.Observations)
        {
            return Describe(check.Wild(typical, check.typicalScores), place => place, whole);
        }

        return check.AmongSample() ?? check.AmongFarthest(covariance, whole);
    }

    private static double Square(double[] vector) => Simd.Best.Dot(vector, vector);

    /// <summary>The squared distance from the median scores at which rows are wild.</summary>
    private static double WildDistance(double[] distances)
    {
        double usual = Medians.Of(distances);
        if (!(usual > 0))
        {
            return double.PositiveInfinity;
        }

        double[] far = [.. distances.Where(distance => GapRatio * distance > DetachedScoreRatio * usual).Order()];
        double before = 0;
        foreach (double distance in far)
        {
            if (distance > DetachedScoreRatio * usual && distance > GapRatio * before)
            {
                return Math.Min(distance, WildScoreRatio * usual);
            }

            before = distance;
        }

        return WildScoreRatio * usual;
    }

    private static string? Describe(List<WildRow> wild, Func<int, long> indexOf, double whole)
    {
        double largest = wild.Count > 0 ? wild.Max(row => row.Square) : 0;
        wild.RemoveAll(row => row.Square < NegligibleBesideWorst * largest);
        double share = wild.Sum(row => row.Square) / whole;
        if (!(share > DecidingShare))
        {
            return null;
        }

        IEnumerable<WildRow> worst = wild.OrderByDescending(row => row.Square).Take(RowsNamed);
        string numbers = string.Join(", ", worst.Select(row => Invariant($"{indexOf(row.Place) + 1}")));
        string more = wild.Count > RowsNamed ? ", ..." : "";
        string who = $"{Wording.Count(wild.Count, "row")} (number {numbers}{more} of those fitted)";
        return Advice($"{who} {(wild.Count == 1 ? "holds" : "hold")}", share);
    }

    private static string Advice(string whoHolds, double share) =>
        $"A few rows decide this fit: {whoHolds} {Wording.Percent(Math.Min(share, 1))} of the components' variance. "
        + $"Use {Setting.Robust} to leave bad rows out and list them, or {Setting.Log} if the variables are skewed.";

    private string? AmongSample()
    {
        List<WildRow> wild = Wild(typical, typicalScores);
        double share = wild.Sum(row => row.Square) / typicalScores.Sum(Square);
        string who = $"about {Wording.Percent((double)wild.Count / typical.Columns)} of the rows hold";
        return wild.Count >= LeastWildInSample && share > DecidingShare ? Advice(who, share) : null;
    }

    private string? AmongFarthest(Covariance covariance, double whole)
    {
        if (covariance.Sample?.Farthest is not { Length: > 0 } farthest)
        {
            return null;
        }

        Tall rows = RowSample.Weighed(covariance, farthest);
        return Describe(Wild(rows, Products.Gram(rows, loadings).ToArray()), place => farthest[place].Index, whole);
    }

    private List<WildRow> Wild(Tall rows, double[][] scores)
    {
        var wild = new List<WildRow>();
        for (int k = 0; k < scores.Length; k++)
        {
            if (Distance(scores[k]) >= wildDistance && IsLong(rows.Column(k)))
            {
                wild.Add(new WildRow(k, Square(scores[k])));
            }
        }

        return wild;
    }

    private bool IsLong(double[] row)
    {
        usualLength ??= Medians.Of(Products.SquaredColumnLengths(typical));
        return Square(row) > WildLengthRatio * usualLength;
    }

    private double Distance(double[] scores)
    {
        double sum = 0;
        for (int j = 0; j < scores.Length; j++)
        {
            sum += (scores[j] - center[j]) * (scores[j] - center[j]);
        }

        return sum;
    }

    /// <summary>A row's place among those looked at, and the sum of its squared scores.</summary>
    private readonly record struct WildRow(int Place, double Square);
}

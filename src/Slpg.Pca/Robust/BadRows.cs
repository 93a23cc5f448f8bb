using MathNet.Numerics.Distributions;
using Slpg.Kernels;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Robust;

/// <summary>
/// Finds the rows that do not belong with the rest. As in ROBPCA (Hubert, Rousseeuw and Vanden Branden, 2005), a row is
/// judged by its distance from the leading directions, and by its distance along them from a core of the least
/// outlying rows. The verdict does not depend on the variables' units, or on the fit that follows.
/// </summary>
internal sealed class BadRows
{
    /// <summary>The share of bad rows that is withstood wherever they lie.</summary>
    public const double ResistedShare = 0.2;

    /// <summary>Fewer rows cannot show what is usual.</summary>
    public const int LeastRows = 10;

    /// <summary>The share of rows that is taken to be good. It leaves a margin beyond the share resisted.</summary>
    private const double CoreShare = 0.75;

    /// <summary>The first core is smaller, since bad rows may be less outlying than a long tail of good ones.</summary>
    private const double FirstCoreShare = 0.6;

    /// <summary>
    /// A row at ten times the median distance is bad however many there are, unless the tail is long.
    /// </summary>
    private const double GrossRatio = 100;
    private const double Majority = 0.5;

    /// <summary>Among more variables than this, a few wild cells are lost in a row's residual.</summary>
    private const int ManyVariables = 50;

    /// <summary>On normal data, the rows' peaks are at most about as spread as a χ² with so many degrees.</summary>
    private const int PeakDimensions = 30;

    /// <summary>Each round lets the core grow by the rows near it. It seldom grows after a few.</summary>
    private const int MostRounds = 8;

    /// <summary>Bad rows resemble each other if so many do, and that would happen so seldom by chance.</summary>
    private const int FewestAlike = 3;
    private const double AlikeChance = 0.001;

    /// <summary>So many bad rows show whether they do.</summary>
    private const int MostAsked = 100;

    private readonly RobustRows rows;
    private readonly string?[] reasons;

    private BadRows(double[][] values)
    {
        rows = new RobustRows(values);
        reasons = new string?[values.Length];
    }

    /// <summary>For each row, why it is bad, or null if it is not.</summary>
    public string?[] Reasons => reasons;

    /// <summary>Judges every row. A gap is NaN.</summary>
    public static BadRows Find(double[][] values)
    {
        if (values.Length < LeastRows)
        {
            throw new SlpgException(
                "TooFewRows",
                $"{Setting.Robust} needs at least {LeastRows} rows to tell what is usual, and the data has "
                    + $"{values.Length}. Give more rows, or leave {Setting.Robust} out."
            );
        }

        var search = new BadRows(values);
        if (search.rows.Width > 0)
        {
            search.MarkGrossRows();
            search.MarkOtherRows();
        }

        return search;
    }

    /// <summary>
    /// The bad rows whose nearest neighbour is bad too, if there are more of them than chance would give. Slips lie
    /// each in its own direction, and the rows of a group in one.
    /// </summary>
    public int[] Alike()
    {
        int[] bad = [.. Enumerable.Range(0, reasons.Length).Where(k => reasons[k] is not null)];
        if (bad.Length < FewestAlike)
        {
            return [];
        }

        int[] asked = Array.ConvertAll(EvenSample.Of(bad.Length, MostAsked), k => bad[k]);
        int[] others = Consulted([.. Enumerable.Range(0, reasons.Length)]);
        int[] nearest = rows.NearestInDirection(asked, others);
        int[] alike = [.. asked.Where((_, k) => reasons[nearest[k]] is not null)];
        double chance = 1 - Binomial.CDF((double)bad.Length / reasons.Length, asked.Length, alike.Length - 1);
        return alike.Length >= FewestAlike && chance < AlikeChance ? alike : [];
    }

    private int[] Unmarked() => [.. Enumerable.Range(0, reasons.Length).Where(k => reasons[k] is null)];

    private static int[] Consulted(int[] among) =>
        Array.ConvertAll(EvenSample.Of(among.Length, RobustRows.MostRowsConsulted), k => among[k]);

    private void MarkGrossRows()
    {
        double[] lengths = Array.ConvertAll(Consulted(Unmarked()), k => rows.Lengths[k]);
        double cutoff = Cutoff.For(lengths, rows.Width, Majority);
        Mark(rows.Lengths, Math.Max(cutoff, GrossRatio * Medians.Of(lengths)), "far from the other rows");
    }

    private void MarkOtherRows()
    {
        int[] judges = Consulted(Unmarked());
        double CutoffOf(double[] distances, int dimensions) =>
            Cutoff.For(judges.Select(k => distances[k]), dimensions, CoreShare);

        int residualDimensions = rows.Width - rows.Scores.Columns;
        if (residualDimensions > 0)
        {
            double floor = ScoreDistances.NegligibleVariance * residualDimensions;
            double[] residuals = Array.ConvertAll(rows.Residuals, residual => residual + floor);
            Mark(residuals, CutoffOf(residuals, residualDimensions), "far from the other rows' pattern");
        }

        if (rows.Width > ManyVariables)
        {
            Mark(rows.Peaks, CutoffOf(rows.Peaks, PeakDimensions), "far out in a few variables");
        }

        int[] core = Core(judges);
        for (int round = 1; ; round++)
        {
            double[] distances = ScoreDistances.From(rows.Scores, core);
            double cutoff = CutoffOf(distances, rows.Scores.Columns);
            int[] near = Array.FindAll(judges, k => reasons[k] is null && distances[k] <= cutoff);
            if (round == MostRounds || near.Length < 2 || near.SequenceEqual(core))
            {
                Mark(distances, cutoff, "far out along the other rows' pattern");
                return;
            }

            core = near;
        }
    }

    /// <summary>The least outlying of the rows that are still unmarked.</summary>
    private int[] Core(int[] judges)
    {
        int[] unmarked = Array.FindAll(judges, k => reasons[k] is null);
        Tall scores = rows.Scores.SelectRows(unmarked);
        double[] outlyingness = ScoreDistances.Outlyingness(scores);
        IEnumerable<int> nearestFirst = Enumerable.Range(0, unmarked.Length).OrderBy(place => outlyingness[place]);
        return
        [
            .. nearestFirst
                .Take((int)Math.Ceiling(FirstCoreShare * unmarked.Length))
                .Select(place => unmarked[place])
                .Order(),
        ];
    }

    private void Mark(double[] distances, double cutoff, string reason)
    {
        for (int k = 0; k < reasons.Length; k++)
        {
            if (distances[k] > cutoff)
            {
                reasons[k] ??= reason;
            }
        }
    }
}

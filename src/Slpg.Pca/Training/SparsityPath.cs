using Slpg.Models;
using Slpg.Pca.Criteria;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>
/// A warm-started, cross-validated path over counts or over γ. Without <paramref name="Levels"/>, it chooses its own.
/// </summary>
internal sealed record SparsityPath(
    int Components,
    Structure Structure,
    PathKind Kind,
    double[]? Levels,
    int Folds,
    bool Contiguous,
    Scaling Scaling
)
{
    public const int CoarseLevels = 20;

    /// <summary>A closer look divides the gap on either side of the best count into so many parts.</summary>
    private const int PartsPerGap = 3;

    /// <summary>Up to this count the best one is found exactly. Nobody reads every name of a larger model.</summary>
    private const int LargestExactCount = 100;

    /// <summary>A larger count is found to this share, within which cross-validation sees no difference.</summary>
    private const double CoarseResolution = 0.2;

    /// <summary>The useful range of γ√n: from hardly any zeros to one variable per component.</summary>
    private const double LeastGamma = 0.01;
    private const double MostGamma = 2;

    /// <summary>γ is rounded to so many digits, so that a user can type it.</summary>
    private const int GammaDigits = 3;

    public ICriterion Criterion { get; init; } = ScoreVariance.Instance;

    public bool IsOverCounts => Kind != PathKind.Gamma;

    /// <summary>A row for each level, sparsest first. One time limit covers all of the work.</summary>
    public SparsityLevel[] Run(DataSet data, SolverOptions options) =>
        new PathRun(this with { Scaling = Scaling.For(data.Preparation) }, data, options.Begin()).Run();

    public Sparsity Request(double level) =>
        Kind switch
        {
            PathKind.Gamma => new Sparsity.Penalized(Structure, [level]),
            PathKind.PerComponent => new Sparsity.PerComponent([(int)level]),
            _ => new Sparsity.Total(Structure, (int)level),
        };

    /// <summary>A key that is larger for a level with more non-zeros.</summary>
    public double Density(double level) => IsOverCounts ? level : -level;

    /// <summary>The levels that were given, or else a spread over the whole useful range.</summary>
    public double[] FirstLevels(PcaProblem pca) =>
        Levels
        ?? Kind switch
        {
            PathKind.Gamma => Spaced(LeastGamma / Math.Sqrt(pca.Size), MostGamma / Math.Sqrt(pca.Size), CoarseLevels),
            PathKind.PerComponent => Spaced(1, pca.Criterion.MostVariables(pca), CoarseLevels),
            _ => Spaced(Components, Structure.LargestUseful(pca), CoarseLevels),
        };

    /// <summary>Further counts on both sides of the one that looks best, unless the levels were given.</summary>
    public double[] FinerLevels(double[] tried, double chosen)
    {
        if (Levels is not null || !IsOverCounts)
        {
            return [];
        }

        double below = tried.Where(level => level < chosen).DefaultIfEmpty(chosen).Max();
        double above = tried.Where(level => level > chosen).DefaultIfEmpty(chosen).Min();
        double resolution = chosen <= LargestExactCount ? 1 : CoarseResolution * chosen;
        double[] Divide(double low, double high) => high - low > resolution ? Spaced(low, high, PartsPerGap + 1) : [];
        return [.. Divide(below, chosen).Concat(Divide(chosen, above)).Except(tried)];
    }

    /// <summary>The fold in which each row is held out.</summary>
    public int[] AssignFolds(int rows, int seed)
    {
        RequireFolds(rows);
        int[] folds = [.. Enumerable.Range(0, rows).Select(k => (int)((long)k * Folds / rows))];
        if (!Contiguous)
        {
            RandomStreams.Folds(seed).Shuffle(folds);
        }

        return folds;
    }

    /// <summary>Levels from one end to the other, evenly spaced on a logarithmic scale.</summary>
    private double[] Spaced(double low, double high, int count) =>
        [.. Enumerable.Range(0, count).Select(k => Round(low * Math.Pow(high / low, k / (count - 1.0))))];

    private double Round(double level)
    {
        if (IsOverCounts)
        {
            return Math.Round(level);
        }

        int leadingDigit = (int)Math.Floor(Math.Log10(level));
        return Math.Round(level, GammaDigits - 1 - leadingDigit);
    }

    private void RequireFolds(int rows)
    {
        if (rows - 1 <= Components)
        {
            throw new SlpgException(
                "InvalidFolds",
                $"With {rows} rows, no number of {Setting.Folds} leaves more than {Components} to fit. "
                    + $"Ask for fewer {Setting.Components}, or give at least {Components + 2} rows."
            );
        }

        int LargestFold() => (rows + Folds - 1) / Folds;
        if (Folds < 2 || Folds > rows || rows - LargestFold() <= Components)
        {
            throw new SlpgException(
                "InvalidFolds",
                $"{Setting.Folds} {Folds} is not possible with {rows} rows. Give 2 to {rows} folds, "
                    + $"such that more than {Components} rows are left to fit when one is held out."
            );
        }
    }
}

using MathNet.Numerics.Statistics;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Gaps;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Preparation;

namespace Slpg.Pca.Training;

/// <summary>
/// Parallel analysis (Horn, 1965) by permutation (Buja and Eyuboglu, 1992): counts the leading eigenvalues that beat
/// those of the same data with each column shuffled.
/// </summary>
/// <param name="Components">How many beat every shuffle that was made. It is 0 if none was made.</param>
/// <param name="ShufflesMade">Fewer than <see cref="Shuffles"/> if time ran out.</param>
internal sealed record ParallelAnalysis(int Components, int ShufflesMade)
{
    /// <summary>Beating all of 19 shuffles is a test at the 5% level.</summary>
    public const int Shuffles = 19;

    /// <summary>Nobody reads more components than this, and each one costs time in every shuffle.</summary>
    private const int MostComponents = 50;

    /// <summary>An eigenvalue's error is the square of this residual, far below the spread between shuffles.</summary>
    private const double EigenTolerance = 1e-4;

    /// <summary>Shuffling changes nothing about a lone variable, and rounding must not make it a component.</summary>
    private const double TieMargin = 1e-9;

    /// <summary>
    /// Noise beats every shuffle one time in twenty, but hardly ever by this many of their standard deviations.
    /// </summary>
    private const double ClearMargin = 2;

    /// <summary>Whether the largest eigenvalue is beyond any doubt.</summary>
    public bool IsClear { get; private init; }

    public bool IsFinished => ShufflesMade == Shuffles;

    /// <summary>
    /// The columns are taken in the problem's order, so that the shuffles do not depend on the data's.
    /// </summary>
    public static ParallelAnalysis Run(DataSet data, PcaProblem pca, SolverOptions options)
    {
        if (options.IsOutOfTime)
        {
            return new ParallelAnalysis(0, 0);
        }

        int count = Math.Min(MostComponents, Math.Min(pca.Size, data.Observations - 1));
        Scaling scaling = pca.Covariance.Scaling with { Center = true };
        Func<Random?, Covariance> next = data.Sparse is null ? Dense(data, pca, scaling) : Sparse(data, pca, scaling);
        double[] Eigenvalues(Random? random)
        {
            var covariance = next(random).ToOperator();

            // In such a unit, the eigensolver's squares stay within range. Under a design a shuffle changes the total.
            double unit = data.Design.IsPlain ? pca.Unit : covariance.Diagonal.Sum();
            return LeadingEigen.ValuesOf(covariance.Scaled(1 / unit), count, EigenTolerance);
        }

        double[] observed = Eigenvalues(random: null);
        double[] byChance = new double[count];
        var largestByChance = new List<double>();
        while (largestByChance.Count < Shuffles && !options.IsOutOfTime)
        {
            Session.Progress(() => "Parallel analysis", (double)largestByChance.Count / Shuffles);
            double[] eigenvalues = Eigenvalues(RandomStreams.Shuffle(options.Seed, largestByChance.Count));
            byChance = [.. eigenvalues.Zip(byChance, Math.Max)];
            largestByChance.Add(eigenvalues[0]);
        }

        if (largestByChance.Count == 0)
        {
            return new ParallelAnalysis(0, 0);
        }

        int aboveChance = observed.TakeWhile((value, j) => value > byChance[j] * (1 + TieMargin)).Count();
        double clearLimit = byChance[0] + (ClearMargin * largestByChance.StandardDeviation());
        return new ParallelAnalysis(aboveChance, largestByChance.Count)
        {
            IsClear = aboveChance > 0 && observed[0] > clearLimit,
        };
    }

    /// <summary>Gives the covariance of the rows, after a further shuffle if it has random numbers.</summary>
    private static Func<Random?, Covariance> Dense(DataSet data, PcaProblem pca, Scaling scaling)
    {
        string[] variables = Array.ConvertAll(pca.Active, i => data.Variables[i]);
        Design design = data.Design;

        // A mean adds nothing that a shuffle would take away, whereas a model's predictions would.
        double[][] values = new AdjustedRows(ExpectedValues.Fill(data.Values, design), design).Values;
        double[][] shuffled = Array.ConvertAll(values, row => Array.ConvertAll(pca.Active, i => row[i]));
        int[] leaders = Leaders(variables, new Recipe(data.Preparation));
        return random =>
        {
            if (random is not null)
            {
                ShuffleColumns(shuffled, leaders, random);
            }

            return Covariances.OfRows(variables, shuffled.Length, k => shuffled[k], scaling, design);
        };
    }

    private static Func<Random?, Covariance> Sparse(DataSet data, PcaProblem pca, Scaling scaling)
    {
        int[] all = [.. Enumerable.Range(0, data.Observations)];
        int[] order = [.. pca.Active.Union(Enumerable.Range(0, data.Variables.Length))];
        return random =>
        {
            SparseRows rows = random is null ? data.Sparse! : data.Sparse!.Shuffled(order, random);
            return SparseCovariances.Of(data.Variables, rows, data.Design, all, scaling);
        };
    }

    /// <summary>
    /// For each variable, the first that it is shuffled with, which is usually itself. The indicators of one column
    /// exclude each other by construction, and that must not pass for a component.
    /// </summary>
    private static int[] Leaders(string[] variables, Recipe recipe)
    {
        int[] leaders = [.. Enumerable.Range(0, variables.Length)];
        Dictionary<string, int> index = Names.Index(variables);
        IEnumerable<PreparationStep> indicators = recipe.Indicators.Where(step => index.ContainsKey(step.Variable));
        foreach (IGrouping<string, int> column in indicators.GroupBy(step => step.Value, step => index[step.Variable]))
        {
            int first = column.Min();
            foreach (int variable in column)
            {
                leaders[variable] = first;
            }
        }

        return leaders;
    }

    /// <summary>A Fisher-Yates shuffle of every column, each in its leader's way, in one pass over the rows.</summary>
    private static void ShuffleColumns(double[][] rows, int[] leaders, Random random)
    {
        int[] drawn = new int[leaders.Length];
        for (int k = 1; k < rows.Length; k++)
        {
            Session.ThrowIfCancelled();
            double[] row = rows[k];
            for (int i = 0; i < row.Length; i++)
            {
                drawn[i] = leaders[i] == i ? random.Next(k + 1) : drawn[leaders[i]];
                double[] other = rows[drawn[i]];
                (row[i], other[i]) = (other[i], row[i]);
            }
        }
    }
}

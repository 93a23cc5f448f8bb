using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Pca.Statistics;

/// <summary>Combines covariances into the one that a single pass over all their rows would give.</summary>
internal static class CovarianceMerge
{
    /// <summary>The share of a constant column's sum of squares that is left once its mean is removed.</summary>
    private const double RoundingShare = 1e-14;

    public static Covariance Of(IReadOnlyList<Covariance> covariances, Scaling scaling)
    {
        string[] variables = [.. covariances[0].Variables];
        Part[] parts = [.. covariances.Select((covariance, index) => Part.Of(covariance, index + 1, variables))];
        PreparationStep[] preparation = JoinPreparation(covariances);
        scaling = scaling.For(preparation);
        long count = covariances.Sum(covariance => covariance.Observations);
        bool staysWide = count <= variables.Length && covariances.All(covariance => covariance.HoldsRows);

        Covariance result = staysWide ? JoinRows(parts, variables, scaling) : JoinMoments(parts, variables, scaling);
        result.LeftOut = JoinLeftOut(covariances);
        result.Preparation = preparation;
        return result;
    }

    private static Covariance JoinRows(Part[] parts, string[] variables, Scaling scaling)
    {
        var rows = new List<(Part Part, int Index)>();
        foreach (Part part in parts)
        {
            rows.AddRange(Enumerable.Range(0, (int)part.Covariance.Observations).Select(index => (part, index)));
        }

        return Covariances.OfRows(variables, rows.Count, k => rows[k].Part.Observation(rows[k].Index), scaling);
    }

    private static Covariance JoinMoments(Part[] parts, string[] variables, Scaling scaling)
    {
        var moments = new Moments(variables.Length);
        foreach (Part part in parts)
        {
            Covariance covariance = part.Covariance;
            moments.Add(covariance.Observations, part.Arrange(covariance.Mean!), part.Arrange(Scatter(covariance)));
        }

        (double[] mean, Matrix scatter) = moments.Finish();
        return Covariances.OfMoments(variables, moments.Count, mean, scatter, scaling);
    }

    /// <summary>The parts may have been read in different ways, but their numbers must mean the same.</summary>
    private static PreparationStep[] JoinPreparation(IReadOnlyList<Covariance> covariances)
    {
        var joined = new Recipe(covariances[0].Preparation);
        for (int index = 1; index < covariances.Count; index++)
        {
            var next = new Recipe(covariances[index].Preparation);
            string? variable = joined.FirstConflict(next);
            if (variable is not null)
            {
                throw new SlpgException(
                    "PreparationDiffers",
                    $"'{variable}' has {next.Describe(variable)} in covariance {index + 1}, but "
                        + $"{joined.Describe(variable)} in those before it. Make the parts in the same way."
                );
            }

            joined = new Recipe([.. joined.Steps.Union(next.Steps)]);
        }

        return [.. joined.Steps];
    }

    /// <summary>Each column once, and then every row.</summary>
    private static LeftOutItem[] JoinLeftOut(IReadOnlyList<Covariance> covariances)
    {
        ILookup<bool, LeftOutItem> byIsColumn = covariances
            .SelectMany(covariance => covariance.LeftOut)
            .ToLookup(item => item.Kind == "Column");
        return [.. byIsColumn[true].Distinct(), .. byIsColumn[false]];
    }

    /// <summary>The sum of (x − mean)(x − mean)ᵀ over a covariance's rows.</summary>
    private static Matrix Scatter(Covariance covariance)
    {
        long count = covariance.Observations;
        Matrix sums = covariance.Divisor * Covariances.Unscaled(covariance);
        if (covariance.Centered)
        {
            return sums;
        }

        double[] mean = covariance.Mean!;
        bool Varies(int i) => sums[i, i] - (count * mean[i] * mean[i]) > RoundingShare * sums[i, i];
        double Centered(int i, int j) => Varies(i) && Varies(j) ? sums[i, j] - (count * (mean[i] * mean[j])) : 0;
        return Matrix.Create(sums.Rows, sums.Rows, Centered);
    }

    /// <summary>A covariance, and where each of the merged variables is in it.</summary>
    private sealed record Part(Covariance Covariance, int[] Places)
    {
        public static Part Of(Covariance covariance, int number, string[] variables)
        {
            if (covariance.Mean is null || covariance.Observations < 2)
            {
                throw new SlpgException(
                    "MeansUnknown",
                    $"Covariance {number} has no means or row count, so it cannot be merged. "
                        + "A CSV file keeps only the matrix: save the parts as JSON."
                );
            }

            string[] own = covariance.Variables;
            IEnumerable<string> lacking = variables.Except(own, Names.Comparer);
            IEnumerable<string> extra = own.Except(variables, Names.Comparer);
            string? odd = lacking.Concat(extra).FirstOrDefault();
            if (odd is not null)
            {
                throw new SlpgException(
                    "VariablesDiffer",
                    $"'{odd}' is in only one of covariances 1 and {number}. "
                        + $"Make the parts with the same {Setting.Property}."
                );
            }

            Dictionary<string, int> place = Names.Index(own);
            return new Part(covariance, Array.ConvertAll(variables, name => place[name]));
        }

        public double[] Observation(int index) => Arrange(WideRows.Observation(Covariance, index));

        public double[] Arrange(double[] values) => Array.ConvertAll(Places, i => values[i]);

        public Matrix Arrange(Matrix square) =>
            Matrix.Create(Places.Length, Places.Length, (i, j) => square[Places[i], Places[j]]);
    }
}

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
        RequireOneDesign(covariances);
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

        Design design = JoinDesigns([.. parts.Select(part => part.Covariance.Design)]);
        double[] Row(int k) => rows[k].Part.Observation(rows[k].Index);
        return Covariances.OfRows(variables, rows.Count, Row, scaling, design);
    }

    private static Design JoinDesigns(Design[] designs)
    {
        RoleColumn Join(RoleColumn first)
        {
            RoleColumn[] parts =
            [
                .. designs.Select(design =>
                    design.Covariates.First(each => Names.Comparer.Equals(each.Name, first.Name))
                ),
            ];
            return first.Words is null
                ? first with
                {
                    Numbers = [.. parts.SelectMany(part => part.Numbers!)],
                }
                : first with
                {
                    Words = [.. parts.SelectMany(part => part.Words!)],
                };
        }

        double[]? weights = designs[0].Weights is null ? null : [.. designs.SelectMany(design => design.Weights!)];
        return new Design(weights, Array.ConvertAll(designs[0].Covariates, Join));
    }

    private static Covariance JoinMoments(Part[] parts, string[] variables, Scaling scaling)
    {
        var terms = new JointTerms([.. parts.Select(part => part.Covariance.Adjustment).OfType<Adjustment>()]);
        var moments = new Moments(variables.Length + terms.Count);
        foreach (Part part in parts)
        {
            Summary joint = terms.Widen(part.Summarize());
            moments.Add(joint.Mass, joint.Mean, joint.Scatter);
        }

        bool isWeighted = parts[0].Covariance.TotalWeight is not null;
        return Covariances.OfSummary(
            variables,
            terms.Adjust(moments.Finish()) with
            {
                IsWeighted = isWeighted,
            },
            scaling
        );
    }

    /// <summary>Weights on one side alone would be on no common scale.</summary>
    private static void RequireOneDesign(IReadOnlyList<Covariance> covariances)
    {
        static string Describe(Covariance covariance)
        {
            IEnumerable<string> columns = new Recipe(covariance.Preparation).Covariates.Select(step =>
                $"{step.Variable} {step.Value}".TrimEnd()
            );
            string weights = covariance.TotalWeight is null ? "no weights" : "weights";
            return covariance.Adjustment is null
                ? $"{weights} and is not adjusted"
                : $"{weights} and is adjusted for {Wording.List(columns.Order(Names.Comparer), int.MaxValue)}";
        }

        string[] designs = [.. covariances.Select(Describe)];
        int odd = Array.FindIndex(designs, design => !Names.Comparer.Equals(design, designs[0]));
        if (odd >= 0)
        {
            throw new SlpgException(
                "PreparationDiffers",
                $"Covariance {odd + 1} has {designs[odd]}, but the first has {designs[0]}. "
                    + $"Make the parts with the same {Setting.Weight} and {Setting.AdjustFor}."
            );
        }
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

    /// <summary>The weighted sum of (x − mean)(x − mean)ᵀ over a covariance's rows.</summary>
    private static Matrix Scatter(Covariance covariance)
    {
        double count = covariance.Mass.Total;
        Matrix sums = covariance.Mass.Divisor * Covariances.Unscaled(covariance);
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
        private readonly Unpacker? rows = Covariance.HoldsRows ? Unpacker.Of(Covariance) : null;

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

        public double[] Observation(int index) => Arrange(rows!.Row(index));

        public Summary Summarize() =>
            new(Covariance.Mass, Arrange(Covariance.Mean!), Arrange(Scatter(Covariance)))
            {
                Adjustment = Covariance.Adjustment?.Copy(Places),
            };

        private double[] Arrange(double[] values) => Array.ConvertAll(Places, i => values[i]);

        private Matrix Arrange(Matrix square) =>
            Matrix.Create(Places.Length, Places.Length, (i, j) => square[Places[i], Places[j]]);
    }
}

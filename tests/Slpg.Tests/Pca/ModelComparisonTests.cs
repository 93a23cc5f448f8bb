using CsCheck;
using Slpg.Pca.Comparing;
using Slpg.Preparation;

namespace Slpg.Tests;

public class ModelComparisonTests
{
    [Fact]
    public void The_pairing_is_the_best_of_all_permutations() =>
        ForAll(Gen.Select(Gen.Int[1, 6], Gen.Int, Gen.Bool), 200, draw =>
        {
            (int size, int seed, bool hasTies) = draw;
            var random = new Random(seed);
            Matrix gains = Matrix.Create(size, size, (_, _) => hasTies ? random.Next(3) : random.NextDouble());

            int[] columns = Assignment.Best(gains);
            Assert.Equal(Enumerable.Range(0, size), columns.Order());
            Assert.Equal(BestSum(gains, columns), columns.Select((column, row) => gains[row, column]).Sum(), 12);
        });

    [Fact]
    public void Order_sign_and_case_make_no_difference()
    {
        ModelComparison result = ModelComparer.Compare(
            ModelOf("a b c", [0.6, 0.8, 0], [0, 0, 1]),
            ModelOf("C unused B A", [1, 0, 0, 0], [0, 0, -0.8, -0.6])
        );

        Assert.Equal(1, result.Similarity, 14);
        Assert.Equal(["PC2", "PC1"], result.Components.Select(pair => pair.Difference));
        Assert.Equal([true, false], result.Components.Select(pair => pair.IsFlipped));
        Assert.Empty(result.Added.Concat(result.Removed).Concat(result.Warnings));
    }

    [Fact]
    public void Variables_and_components_may_come_and_go()
    {
        Model small = ModelOf("a b", [0.6, 0.8]);
        Model large = ModelOf("b c d", [0, 0, 1], [0.6, 0.8, 0]);

        ModelComparison grown = ModelComparer.Compare(small, large);
        Assert.Equal(0.48 / 2, grown.Similarity, 14);
        Assert.Equal(["d", "c"], grown.Added);
        Assert.Equal(["a"], grown.Removed);
        Assert.Equal(["PC1"], grown.AddedComponents);
        ComponentPair pair = Assert.Single(grown.Components);
        Assert.Equal(("PC2", "c", "a"), (pair.Difference, pair.Added, pair.Removed));

        ModelComparison shrunk = ModelComparer.Compare(large, small);
        Assert.Equal(grown.Similarity, shrunk.Similarity, 14);
        Assert.Equal(grown.Added, shrunk.Removed);
        Assert.Equal(grown.AddedComponents, shrunk.RemovedComponents);
    }

    [Fact]
    public void Turned_components_span_the_same_subspace()
    {
        Model turned = ModelOf("a b", [0.8, 0.6], [-0.6, 0.8]);
        ModelComparison result = ModelComparer.Compare(ModelOf("a b", [1, 0], [0, 1]), turned);

        Assert.Equal(0.8, result.Similarity, 14);
        Assert.Equal(1, result.SubspaceSimilarity, 14);
    }

    [Fact]
    public void Loadings_that_mean_different_things_get_a_warning()
    {
        Model logged = ModelOf("a", [1.0]);
        logged.Preparation = [Recipe.Step("Log", "a")];
        logged.Standardized = true;

        Assert.Equal(2, ModelComparer.Compare(ModelOf("a", [1.0]), logged).Warnings.Length);
        Assert.Contains("no variable in common", ModelComparer.Compare(ModelOf("b", [1.0]), logged).Warnings[0]);
    }

    private static double BestSum(Matrix gains, int[] free) =>
        free.Select(column => gains[free.Length - 1, column] + BestSum(gains, [.. free.Except([column])]))
            .DefaultIfEmpty(0)
            .Max();

    private static Model ModelOf(string variables, params double[][] loadings) =>
        new()
        {
            Variables = variables.Split(' '),
            Loadings = loadings,
            Components = [.. loadings.Select((_, j) => new Component { Name = $"PC{j + 1}" })],
        };
}

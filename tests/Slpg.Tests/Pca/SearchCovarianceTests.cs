using CsCheck;
using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Counts;
using Slpg.Pca.Sparse;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>The parts that a search for a count is built from.</summary>
public class SearchCovarianceTests
{
    [Theory]
    [InlineData(30, 50, true, typeof(FormedCovariance), 1e-13)]
    [InlineData(30, 333, true, typeof(SingleCovariance), 1e-6)]
    [InlineData(30, 333, false, typeof(PackedCovariance), 1e-13)]
    [InlineData(400, 333, true, typeof(FormedCovariance), 1e-13)]
    public void Every_form_multiplies_as_the_matrix_does(
        int rows,
        int variables,
        bool allowsSingle,
        Type form,
        double tolerance
    )
    {
        Covariance covariance = Cov(Rows(Gaussian(rows, variables, 1)));
        var searched = SearchCovariance.Of(covariance.ToOperator(), allowsSingle);
        Oracle whole = covariance.Values.ToOracle();
        Assert.IsType(form, searched);

        foreach (int spacing in new[] { 1, 3 })
        {
            int[] chosen = [.. Enumerable.Range(0, variables).Where(i => i % spacing == 0)];
            Oracle matrix = Oracle.Build.Dense(chosen.Length, chosen.Length, (i, j) => whole[chosen[i], chosen[j]]);
            Matrix x = Gaussian(chosen.Length, 3, 2).Map(value => Math.Abs(value) > 1 ? value : 0);
            Matrix factor = Gaussian(3, 7, 3);

            using SparseProduct product = searched.Restrict(chosen).Times(SparseColumns.From(Tall.From(x)));
            using PaddedColumns expanded = product.Expand(factor);

            Near(x.ToOracle().Transpose() * matrix * x.ToOracle(), product.Scores().ToOracle(), tolerance);
            Near(matrix * x.ToOracle() * factor.ToOracle(), expanded.ToTall().ToMatrix().ToOracle(), tolerance);
        }
    }

    [Fact]
    public void A_matrix_that_is_too_large_to_copy_multiplies_by_its_columns()
    {
        Covariance covariance = Cov(Rows(Gaussian(120, 100, 1)));
        Matrix x = Gaussian(100, 2, 2).Map(value => value > 1.7 ? value : 0);

        using SparseProduct product = new PackedCovariance(covariance.ToOperator()).Times(
            SparseColumns.From(Tall.From(x))
        );

        Oracle expected = covariance.Values.ToOracle() * x.ToOracle();
        Near(expected, product.Expand(Matrix.Identity(2)).ToTall().ToMatrix().ToOracle(), 1e-13);
    }

    [Fact]
    public void Sparse_loadings_keep_their_entries_through_a_choice_of_rows() =>
        ForAll(Gen.Select(Gen.Int[1, 200], Gen.Int[1, 4]), 50, shape =>
        {
            Matrix dense = Gaussian(shape.Item1, shape.Item2, 1).Map(value => value > 0.8 ? value : 0);
            var x = SparseColumns.From(Tall.From(dense));
            int[] used = x.UsedRows().ToArray();

            SparseColumns back = x.SelectRows(used).ScatterRows(used, x.Rows);

            Assert.Equal(Enumerable.Range(0, dense.Rows).Where(i => dense.Row(i).ContainsAnyExcept(0)), used);
            Assert.Equal(dense.Data, back.ToTall().ToMatrix().Data);
        });

    [Fact]
    public void A_reordered_view_is_the_same_as_a_reordered_copy()
    {
        var stored = (FactorOperator)Cov(Rows(Gaussian(9, 300, 1))).ToOperator();
        int[] order = [.. Enumerable.Range(0, 300)];
        new Random(1).Shuffle(order);
        var copy = (FactorOperator)stored.Reordered(order).Scaled(0.1);
        var view = (FactorOperator)new ReorderedFactor(stored, order).Scaled(0.1);
        var x = Tall.From(Gaussian(300, 2, 2));
        Func<FactorOperator, Matrix>[] uses =
        [
            covariance => covariance.Apply(x).ToMatrix(),
            covariance => covariance.Columns([5, 200]).ToMatrix(),
            covariance => covariance.Restrict([1, 7, 299]).ToMatrix(),
            covariance => covariance.Dual().ToMatrix(),
            covariance => covariance.Factor(out _).ToMatrix(),
            covariance => Matrix.From(300, 1, covariance.Diagonal),
            covariance =>
                new SingleCovariance(covariance.Rounded(), covariance.Diagonal).Columns([5, 200]).ToTall().ToMatrix(),
        ];

        Assert.All(uses, use => Near(use(copy).ToOracle(), use(view).ToOracle(), 1e-13));
    }

    [Fact]
    public void Recombination_joins_the_best_components_of_candidates_that_each_lack_one()
    {
        double[] variances = [9, 8, 7, 1, 0.5];
        var covariance = SearchCovariance.Of(new DenseOperator(Tall.From(Matrix.Diagonal(variances))), false);
        SparseColumns[] candidates = [SparseColumns.Units(5, [0, 3, 4]), SparseColumns.Units(5, [3, 2, 1])];

        SparseColumns[] mixed = new Recombination(covariance, candidates, price: 0).Best(100);

        // Of the ten choices of three among five, two have been tried.
        Assert.Equal(8, mixed.Length);
        Assert.Equal([0, 1, 2], mixed[0].UsedRows().ToArray());
    }

    [Theory]
    [InlineData(20)]
    [InlineData(2000)]
    public void Centres_are_drawn_in_proportion_to_their_weights(int places)
    {
        const int Draws = 4000;
        double[] weights = new double[places];
        weights[3] = 1;
        weights[places / 2] = 2;
        weights[^1] = 5;
        var random = new Random(1);

        int[] drawn = [.. Enumerable.Range(0, Draws).Select(_ => WeightedDraws.Distinct(weights, 1, random).Single())];

        foreach (IGrouping<int, int> place in drawn.GroupBy(place => place))
        {
            Assert.Equal(weights[place.Key] / 8, (double)place.Count() / Draws, 0.025);
        }
    }

    [Fact]
    public void A_weak_component_beside_a_huge_variable_is_sought_in_double_precision()
    {
        Matrix planted = Planted(40, 400, 6, 1);
        Matrix data = Matrix.Create(40, 400, (i, j) => j == 399 ? 1e9 * planted[i, j] : planted[i, j]);
        Covariance covariance = Cov(Rows(data), standardize: false);

        Model model = Fit(covariance, 2, Each(1, 6));

        Assert.IsType<PackedCovariance>(ProblemOf(covariance, 2).Searched);
        Assert.Equal(6, model.Components[1].NonZero);
        Assert.Equal(0, model.Loadings[1][399]);
    }
}

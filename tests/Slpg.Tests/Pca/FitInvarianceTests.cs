using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

/// <summary>What must not change a fit.</summary>
public class FitInvarianceTests
{
    private static readonly double[][] Wine = Load("wine.csv").Values;

    [Fact]
    public void A_penalised_fit_to_large_data_differs_only_by_rounding_when_the_columns_are_reversed()
    {
        Matrix data = Planted(41, 100_000, 5000, 1);
        Matrix reversed = Matrix.Create(data.Rows, data.Columns, (i, j) => data[i, data.Columns - 1 - j]);
        Model forwards = Fit(Cov(Rows(data)), 2, L21(0.002));
        Model backwards = Fit(Cov(Rows(reversed)), 2, L21(0.002));
        Near(forwards.Loadings, [.. backwards.Loadings.Select(column => column.Reverse().ToArray())], 1e-4);
    }

    [Fact]
    public void The_order_of_the_rows_changes_nothing()
    {
        double[][] shuffled = [.. Wine];
        new Random(1).Shuffle(shuffled);

        Near(Loadings(new Matrix(Wine)), Loadings(new Matrix(shuffled)), 1e-9);
    }

    // The columns keep their names by place, so only the values can tell the fit which is which.
    [Theory]
    [InlineData(60, 25, true)]
    [InlineData(60, 25, false)]
    [InlineData(15, 300, true)]
    public void The_order_of_the_columns_changes_no_bit(int rows, int variables, bool standardize)
    {
        Matrix noise = Gaussian(rows, variables, 1);
        int[] order = [.. Enumerable.Range(0, variables)];
        new Random(1).Shuffle(order);
        Covariance plain = Cov(Rows(noise), standardize);
        Covariance shuffled = Cov(Rows(Matrix.Create(rows, variables, (k, i) => noise[k, order[i]])), standardize);
        Sparsity[] requests =
        [
            L1(0.03),
            L21(0.05),
            Each(4),
            InAll(10),
            Shared(6),
            new Sparsity.KeepVariance(Structure.Entries, 0.5),
        ];

        foreach (Sparsity request in requests)
        {
            double[][] expected = Fit(plain, 3, request, new() { Starts = 10 }).Loadings;
            double[][] actual = Fit(shuffled, 3, request, new() { Starts = 10 }).Loadings;
            Assert.Equal(expected.Select(column => Array.ConvertAll(order, i => column[i])), actual);
        }
    }

    [Fact]
    public void Copies_of_a_variable_are_chosen_by_name()
    {
        Matrix matrix = new([
            [2, 2, 0],
            [2, 2, 0],
            [0, 0, 1],
        ]);
        string Chosen(params string[] names) =>
            Fit(GivenCovariance.From(names, matrix, "M"), 1, Each(1)).Components[0].TopVariables;

        Assert.Equal(Chosen("a", "b", "c"), Chosen("b", "a", "c"));
    }

    [Fact]
    public void An_offset_of_1e9_changes_nothing()
    {
        Matrix shifted = Matrix.Create(178, 13, (i, j) => Wine[i][j] + (j == 0 ? 1e9 : 0));

        Near(Loadings(new Matrix(Wine)), Loadings(shifted), 1e-6);
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e100)]
    public void The_datas_units_change_nothing(double unit)
    {
        Matrix data = Planted(30, 200, 5, 1);

        Model plain = Fit(Cov(Rows(data), standardize: false), 2, L1(0.03));
        Model scaled = Fit(Cov(Rows(unit * data), standardize: false), 2, L1(0.03));

        Near(plain.Loadings, scaled.Loadings, 1e-7);
    }

    [Fact]
    public void Wide_rows_give_what_their_matrix_gives()
    {
        Covariance wide = Cov(Rows(Planted(20, 80, 6, 2)));
        Covariance formed = GivenCovariance.From(wide.Variables, new Matrix(wide.Values), "M");
        var options = new SolverOptions { Tolerance = 1e-9 };

        Assert.IsType<WideCovariance>(wide);
        Near(Fit(formed, 3, L1(0.05), options).Loadings, Fit(wide, 3, L1(0.05), options).Loadings, 1e-6);
    }

    [Fact]
    public void The_number_of_threads_changes_no_bit()
    {
        static double[][][] FitOn(int threads)
        {
            using Session.Scope scope = new Session { ThreadLimit = threads }.Enter();
            Covariance covariance = Cov(Rows(Planted(40, 4000, 30, 5)));
            return
            [
                Fit(covariance, 4, L1(0.005)).Loadings,
                Fit(covariance, 2, L21(0.02), new() { Starts = 10 }).Loadings,
                Fit(covariance, 3, Each(20), new() { Starts = 4 }).Loadings,
            ];
        }

        Assert.Equal(FitOn(threads: 1), FitOn(threads: 8));
    }

    [Fact]
    public void A_constant_column_stays_with_zero_loadings()
    {
        Matrix data = Matrix.Create(178, 13, (i, j) => j == 2 ? 1e9 + 0.1 : Wine[i][j]);

        Model model = Fit(Cov(Rows(data)), 3, L1(0));

        Assert.Equal(["v3"], model.ConstantVariables);
        Assert.All(model.Loadings, column => Assert.Equal(0, column[2]));
    }

    private static double[][] Loadings(Matrix data) => Fit(Cov(Rows(data)), 3, L1(0.1)).Loadings;
}

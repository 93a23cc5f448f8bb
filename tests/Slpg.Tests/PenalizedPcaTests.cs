using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Training;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class PenalizedPcaTests
{
    private static readonly DataSet Wine = Load("wine.csv");

    public static IEnumerable<object[]> GridData =>
        from name in new[] { "wine", "wdbc", "collinear", "duplicated", "constant", "wide" }
        from standardize in new[] { true, false }
        select new object[] { name, standardize };

    [Theory, MemberData(nameof(GridData))]
    public void The_whole_grid_converges(string name, bool standardize)
    {
        Matrix noise = Planted(40, 9, 2, 7);
        Covariance covariance = Cov(
            name switch
            {
                "collinear" => Rows((Gaussian(40, 3, 1) * Gaussian(3, 9, 2)) + (1e-5 * noise)),
                "duplicated" => Rows(
                    Matrix.Create(40, 9, (i, j) => j < 3 ? noise[i, 0] * (j == 2 ? -1 : 1) : noise[i, j])
                ),
                "constant" => Rows(Matrix.Create(40, 9, (i, j) => j % 4 == 1 ? 0.1 : noise[i, j])),
                "wide" => Rows(Planted(15, 120, 8, 3)),
                _ => Load(name + ".csv"),
            },
            standardize
        );
        int n = CovarianceOperator.Of(covariance).Diagonal.Count(value => value > 0);
        foreach (int p in new[] { 1, 3, 6, n }.Where(p => p < covariance.Observations))
        {
            foreach (
                Sparsity request in new[] { 0.01, 0.1, 0.5, 2 }.SelectMany(g =>
                    new[] { L1(g / Math.Sqrt(n)), L21(g / Math.Sqrt(n)) }
                )
            )
            {
                foreach (double tolerance in new[] { 1e-4, 1e-10 })
                {
                    Model model = Fit(covariance, p, request, new() { Tolerance = tolerance });
                    Assert.True(
                        model.Converged && model.Stationarity <= tolerance,
                        $"p = {p}, {model.Method}, tolerance {tolerance}: {model.StopReason}"
                    );
                    Oracle x = model.Loadings.ToOracle();
                    Near(Oracle.Build.DenseIdentity(p), x.TransposeAndMultiply(x), 1e-12);
                }
            }
        }
    }

    // The figures are those of an independent NumPy implementation, from the eigenvectors and from its best start.
    [Theory]
    [InlineData("wine.csv", 3, 0.1, Penalty.L1, -0.2309744, -0.2311936)]
    [InlineData("wine.csv", 3, 0.25, Penalty.L21, 0.4403499, 0.4312478)]
    [InlineData("wdbc.csv", 5, 0.03, Penalty.L1, -0.5068549, -0.5163087)]
    [InlineData("wdbc.csv", 5, 0.1, Penalty.L21, 0.1695648, 0.165819)]
    public void The_reference_objectives_are_reached(
        string file,
        int p,
        double gamma,
        Penalty penalty,
        double fromEigenvectors,
        double best
    )
    {
        Covariance covariance = Cov(Load(file));
        var request = new Sparsity.Penalized(penalty, [gamma]);
        Assert.InRange(
            Fit(covariance, p, request).Objective,
            double.MinValue,
            fromEigenvectors + (0.03 * Math.Abs(fromEigenvectors))
        );
        Assert.InRange(
            Fit(covariance, p, request, new() { Starts = 40 }).Objective,
            double.MinValue,
            best + (0.01 * Math.Abs(best))
        );
    }

    [Theory, InlineData(InnerSolver.Auto), InlineData(InnerSolver.FixedPoint), InlineData(InnerSolver.Newton)]
    public void The_figures_describe_the_loadings_and_the_optimality_conditions_hold(InnerSolver inner)
    {
        Covariance covariance = Cov(Wine);
        Model model = Fit(covariance, 3, L1(0.05), new() { Tolerance = 1e-10, InnerSolver = inner });
        Oracle l = covariance.Values.ToOracle(),
            x = model.Loadings.ToOracle().Transpose(),
            scores = x.Transpose() * l * x;
        double top = Eigenvalues(l)[0];
        Assert.Equal((-scores.Trace() / top / 2) + (0.05 * x.PointwiseAbs().RowSums().Sum()), model.Objective, 1e-12);
        Assert.Equal(scores.Cholesky().Factor.Diagonal().PointwisePower(2).Sum() / 13, model.ExplainedVariance, 1e-12);
        Assert.All(model.Loadings, column => Assert.True(column.Max() > -column.Min()));
        Assert.Equal(model.Components.OrderByDescending(component => component.Variance), model.Components);

        // On the support, ∇f + γ sign(X) = XΛ for some symmetric Λ. Off it, the same expression is within γ of zero.
        (int I, int J)[] live =
        [
            .. from i in Enumerable.Range(0, 13) from j in Enumerable.Range(0, 3) where x[i, j] != 0 select (i, j),
        ];
        (int A, int B)[] pairs = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];
        double Effect(int i, int j, (int A, int B) pair) =>
            j == pair.A ? x[i, pair.B]
            : j == pair.B ? x[i, pair.A]
            : 0;
        Oracle gradient = -l * x / top;
        var multiplier = Oracle
            .Build.Dense(live.Length, 6, (k, m) => Effect(live[k].I, live[k].J, pairs[m]))
            .Svd()
            .Solve(
                MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(live.Length, k =>
                    gradient[live[k].I, live[k].J] + (0.05 * Math.Sign(x[live[k].I, live[k].J]))
                )
            );
        Oracle rest = gradient.MapIndexed(
            (i, j, value) => value - pairs.Select((pair, m) => multiplier[m] * Effect(i, j, pair)).Sum()
        );
        Assert.All(rest.EnumerateIndexed(), e =>
            Assert.InRange(
                Math.Abs(e.Item3 + (0.05 * Math.Sign(x[e.Item1, e.Item2]))),
                0,
                x[e.Item1, e.Item2] == 0 ? 0.05 : 1e-8
            )
        );
        Assert.InRange(live.Length, 4, 30);
    }

    [Theory, InlineData(Penalty.L1), InlineData(Penalty.L21)]
    public void Gamma_zero_is_ordinary_PCA(Penalty penalty)
    {
        Model model = Fit(Cov(Wine), 4, new Sparsity.Penalized(penalty, [0]));
        Near(
            [
                [.. Eigenvalues(Cov(Wine).Values.ToOracle()).Take(4).Select(value => value / 13)],
            ],
            [
                [.. model.Components.Select(component => component.Variance)],
            ],
            1e-12
        );
    }

    [Fact]
    public void A_diagonal_matrix_gives_its_shares()
    {
        Model model = Fit(GivenCovariance.From(["a", "b", "c", "d"], Matrix.Diagonal([4, 3, 2, 1]), "M"), 2, L1(0.1));
        Near(
            [
                [0.4, 0.3],
            ],
            [
                [.. model.Components.Select(component => component.Variance)],
            ],
            1e-14
        );
        Assert.Equal(["+a", "+b"], model.Components.Select(component => component.TopVariables));
    }

    [Fact]
    public void An_offset_of_1e9_and_the_order_of_rows_change_nothing()
    {
        double[][] expected = Fit(Cov(Wine), 3, L1(0.1)).Loadings,
            shuffled = [.. Wine.Values];
        new Random(1).Shuffle(shuffled);
        Near(expected, Fit(Cov(Rows(new Matrix(shuffled))), 3, L1(0.1)).Loadings, 1e-9);
        Near(
            expected,
            Fit(
                Cov(Rows(Matrix.Create(178, 13, (i, j) => Wine.Values[i][j] + (j == 0 ? 1e9 : 0)))),
                3,
                L1(0.1)
            ).Loadings,
            1e-6
        );
    }

    [Theory, InlineData(1e-100), InlineData(1e100)]
    public void The_datas_units_change_nothing(double unit) =>
        Near(
            Fit(Cov(Rows(Planted(30, 200, 5, 1)), false), 2, L1(0.03)).Loadings,
            Fit(Cov(Rows(unit * Planted(30, 200, 5, 1)), false), 2, L1(0.03)).Loadings,
            1e-7
        );

    [Fact]
    public void Wide_rows_give_what_their_matrix_gives()
    {
        Covariance wide = Cov(Rows(Planted(20, 80, 6, 2)));
        Assert.IsType<WideCovariance>(wide);
        Near(
            Fit(
                GivenCovariance.From(wide.Variables, new Matrix(wide.Values), "M"),
                3,
                L1(0.05),
                new() { Tolerance = 1e-9 }
            ).Loadings,
            Fit(wide, 3, L1(0.05), new() { Tolerance = 1e-9 }).Loadings,
            1e-6
        );
    }

    [Fact]
    public void The_number_of_threads_changes_no_bit()
    {
        double[][][] Run(int threads)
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

        Assert.Equal(Run(1), Run(8));
    }

    [Fact]
    public void An_L21_model_has_uncorrelated_scores_and_a_weight_for_each_row()
    {
        Model model = Fit(Cov(Wine), 2, L21([.. Enumerable.Range(0, 13).Select(i => i < 4 ? 0 : 5.0)]));
        Assert.Equal(0, model.ScoreCovariance[0][1], 1e-12);
        Assert.All(model.Loadings, column =>
            Assert.Equal(Enumerable.Range(0, 13).Select(i => i < 4), column.Select(value => value != 0))
        );
    }

    [Fact]
    public void A_constant_column_stays_with_zero_loadings()
    {
        Model model = Fit(
            Cov(Rows(Matrix.Create(178, 13, (i, j) => j == 2 ? 1e9 + 0.1 : Wine.Values[i][j]))),
            3,
            L1(0)
        );
        Assert.Equal(["v3"], model.ConstantVariables);
        Assert.All(model.Loadings, column => Assert.Equal(0, column[2]));
    }

    [Fact]
    public void Starting_from_a_result_stops_at_once()
    {
        Model model = Fit(Cov(Wine), 3, L1(0.1));
        Assert.Equal(0, Fit(Cov(Wine), 3, L1(0.1), new() { InitialPoint = model.Point }).Iterations);
    }

    [Fact]
    public void The_warm_up_runs_cleanly_since_nobody_would_see_it_fail() => Assert.Null(Record.Exception(WarmUp.Run));

    [Fact]
    public void Doubtful_fits_warn()
    {
        Assert.Contains(
            "one variable per component",
            Assert.Single(Fit(Cov(Wine), 3, L1(5)).Warnings),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "'proline' holds 99.8%",
            Assert.Single(Fit(Cov(Wine, false), 2, L1(0)).Warnings),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "collinear",
            Assert.Single(Fit(Cov(Rows(Gaussian(30, 2, 1) * Gaussian(2, 6, 2))), 3, L1(0)).Warnings),
            StringComparison.Ordinal
        );
        Assert.Empty(Fit(Cov(Wine), 3, L1(0.1)).Warnings);
    }

    [Fact]
    public void Impossible_fits_are_refused()
    {
        Refused("TooManyComponents", () => Fit(Cov(Wine), 14, L1(0.1)), "at most 13");
        Refused("TooManyComponents", () => Fit(Cov(Rows(Gaussian(4, 9, 1))), 4, L1(0.1)), "4 rows", "at most 3");
        Refused("InvalidGamma", () => Fit(Cov(Wine), 2, L1(-0.1)), "negative");
        Refused("InvalidGamma", () => Fit(Cov(Wine), 2, L21(1, 2)), "13 variables");
        Refused("NoVariance", () => Fit(Cov(Rows(new Matrix(5, 3))), 1, L1(0)));
    }

    [
        Theory,
        InlineData(0.004, "0.4%"),
        InlineData(0.00004, "0.004%"),
        InlineData(4e-9, "4.0e-7%"),
        InlineData(0.328, "32.8%"),
        InlineData(0, "0%")
    ]
    public void A_small_share_does_not_print_as_zero(double share, string text) =>
        Assert.Equal(text, Wording.Percent(share));
}

using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using OracleVector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Slpg.Tests;

public class PenalizedPcaTests
{
    private static readonly Covariance Wine = Cov(Load("wine.csv"));

    public static IEnumerable<object[]> GridData =>
        from name in new[] { "wine", "wdbc", "collinear", "duplicated", "constant", "wide" }
        from standardize in new[] { true, false }
        select new object[] { name, standardize };

    [Theory, MemberData(nameof(GridData))]
    public void The_whole_grid_converges(string name, bool standardize)
    {
        Covariance covariance = Cov(GridRows(name), standardize);
        int varying = covariance.ToOperator().Diagonal.Count(variance => variance > 0);
        var grid =
            from components in new[] { 1, 3, 6, varying }
            where components < covariance.Observations
            from strength in new[] { 0.01, 0.1, 0.5, 2 }
            from penalty in new[] { Penalty.L1, Penalty.L21 }
            from tolerance in new[] { 1e-4, 1e-10 }
            select (
                components,
                new Sparsity.Penalized(Structure.Of(penalty), [strength / Math.Sqrt(varying)]),
                tolerance
            );

        foreach ((int components, Sparsity request, double tolerance) in grid)
        {
            Model model = Fit(covariance, components, request, new() { Tolerance = tolerance });

            string description = $"{components} components, {model.Method}, tolerance {tolerance}: {model.StopReason}";
            Assert.True(model.Converged && model.Stationarity <= tolerance, description);
            Oracle loadings = model.Loadings.ToOracle();
            Near(Oracle.Build.DenseIdentity(components), loadings.TransposeAndMultiply(loadings), 1e-12);
        }
    }

    // The figures are those of an independent NumPy implementation, from the eigenvectors and from its best start.
    // The margins are the ones that the manual states.
    [Theory]
    [InlineData("wine.csv", 3, 0.1, Penalty.L1, -0.2309744, -0.2311936)]
    [InlineData("wine.csv", 3, 0.25, Penalty.L21, 0.4403499, 0.4312478)]
    [InlineData("wdbc.csv", 5, 0.03, Penalty.L1, -0.5068549, -0.5163087)]
    [InlineData("wdbc.csv", 5, 0.1, Penalty.L21, 0.1695648, 0.165819)]
    public void The_reference_objectives_are_reached(
        string file,
        int components,
        double gamma,
        Penalty penalty,
        double fromEigenvectors,
        double best
    )
    {
        Covariance covariance = Cov(Load(file));
        var request = new Sparsity.Penalized(Structure.Of(penalty), [gamma]);

        double fromOneStart = Fit(covariance, components, request).Objective;
        double fromManyStarts = Fit(covariance, components, request, new() { Starts = 40 }).Objective;

        Assert.InRange(fromOneStart, double.MinValue, fromEigenvectors + (0.0006 * Math.Abs(fromEigenvectors)));
        Assert.InRange(fromManyStarts, double.MinValue, best + (0.0001 * Math.Abs(best)));
    }

    [Theory]
    [InlineData(InnerSolver.Auto)]
    [InlineData(InnerSolver.FixedPoint)]
    [InlineData(InnerSolver.Newton)]
    public void The_figures_describe_the_loadings_and_the_optimality_conditions_hold(InnerSolver inner)
    {
        const double Gamma = 0.05;
        Model model = Fit(Wine, 3, L1(Gamma), new() { Tolerance = 1e-10, InnerSolver = inner });

        Oracle covariance = Wine.Values.ToOracle();
        Oracle x = model.Loadings.ToOracle().Transpose();
        Oracle scores = x.Transpose() * covariance * x;
        double largestEigenvalue = Eigenvalues(covariance)[0];
        double objective = (-scores.Trace() / largestEigenvalue / 2) + (Gamma * x.Enumerate().Sum(Math.Abs));
        double adjustedVariance = scores.Cholesky().Factor.Diagonal().PointwisePower(2).Sum();

        Assert.Equal(objective, model.Objective, 1e-12);
        Assert.Equal(adjustedVariance / covariance.Trace(), model.ExplainedVariance, 1e-12);
        Assert.All(model.Loadings, column => Assert.True(column.Max() > -column.Min()));
        Assert.Equal(model.Components.OrderByDescending(component => component.Variance), model.Components);
        Assert.InRange(model.NonZero, 4, 30);
        AssertStationary(x, -covariance * x / largestEigenvalue, Gamma);
    }

    [Theory]
    [InlineData(Penalty.L1)]
    [InlineData(Penalty.L21)]
    public void Gamma_zero_is_ordinary_PCA(Penalty penalty)
    {
        Model model = Fit(Wine, 4, new Sparsity.Penalized(Structure.Of(penalty), [0]));

        double[] eigenvalues = Eigenvalues(Wine.Values.ToOracle());
        Assert.All(model.Components, (component, j) => Assert.Equal(eigenvalues[j] / 13, component.Variance, 1e-12));
    }

    [Fact]
    public void A_diagonal_matrix_gives_its_shares()
    {
        Covariance diagonal = GivenCovariance.From(["a", "b", "c", "d"], Matrix.Diagonal([4, 3, 2, 1]), "M");

        Model model = Fit(diagonal, 2, L1(0.1));

        Assert.Equal(0.4, model.Components[0].Variance, 1e-14);
        Assert.Equal(0.3, model.Components[1].Variance, 1e-14);
        Assert.Equal(["+a", "+b"], model.Components.Select(component => component.TopVariables));
    }

    [Fact]
    public void An_L21_model_has_uncorrelated_scores_and_a_weight_for_each_row()
    {
        bool[] isFree = [.. Enumerable.Range(0, 13).Select(i => i < 4)];

        Model model = Fit(Wine, 2, L21([.. isFree.Select(free => free ? 0 : 5.0)]));

        Assert.Equal(0, model.ScoreCovariance[0][1], 1e-12);
        Assert.All(model.Loadings, column => Assert.Equal(isFree, column.Select(value => value != 0)));
    }

    [Fact]
    public void Starting_from_a_result_stops_at_once()
    {
        Model model = Fit(Wine, 3, L1(0.1));

        Assert.Equal(0, Fit(Wine, 3, L1(0.1), new() { InitialPoint = model.Point }).Iterations);
    }

    private static DataSet GridRows(string name)
    {
        Matrix plain = Planted(40, 9, 2, 7);
        double[] copySigns = [1, 1, -1];
        return name switch
        {
            "collinear" => Rows((Gaussian(40, 3, 1) * Gaussian(3, 9, 2)) + (1e-5 * plain)),
            "duplicated" => Rows(Matrix.Create(40, 9, (i, j) => j < 3 ? copySigns[j] * plain[i, 0] : plain[i, j])),
            "constant" => Rows(Matrix.Create(40, 9, (i, j) => j % 4 == 1 ? 0.1 : plain[i, j])),
            "wide" => Rows(Planted(15, 120, 8, 3)),
            _ => Load(name + ".csv"),
        };
    }

    /// <summary>
    /// On the support, ∇f + γ sign(X) = XΛ for some symmetric Λ. Off it, ∇f − XΛ is within γ of zero.
    /// </summary>
    private static void AssertStationary(Oracle x, Oracle gradient, double gamma)
    {
        Oracle subgradient = gradient + (gamma * x.PointwiseSign());
        Oracle residual = subgradient - (x * FitMultiplier(x, subgradient));
        foreach ((int i, int j, double value) in residual.EnumerateIndexed())
        {
            Assert.InRange(Math.Abs(value), 0, x[i, j] == 0 ? gamma : 1e-8);
        }
    }

    /// <summary>The symmetric Λ for which XΛ is nearest to a target on the support of X, by least squares.</summary>
    private static Oracle FitMultiplier(Oracle x, Oracle target)
    {
        int p = x.ColumnCount;
        Oracle[] basis =
        [
            .. from a in Enumerable.Range(0, p)
            from b in Enumerable.Range(0, a + 1)
            select Oracle.Build.Dense(p, p, (i, j) => (i, j) == (a, b) || (i, j) == (b, a) ? 1 : 0),
        ];
        OracleVector OnSupport(Oracle matrix) =>
            OracleVector.Build.DenseOfEnumerable(matrix.Enumerate().Where((_, k) => x.AsColumnMajorArray()[k] != 0));

        Oracle design = Oracle.Build.DenseOfColumnVectors(basis.Select(element => OnSupport(x * element)));
        OracleVector weights = design.Svd().Solve(OnSupport(target));
        return basis.Select((element, k) => weights[k] * element).Aggregate((sum, term) => sum + term);
    }
}

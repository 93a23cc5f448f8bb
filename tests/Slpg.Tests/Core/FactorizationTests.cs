using CsCheck;
using Slpg.Kernels;
using Slpg.Pca.Statistics;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>The factorisations for large matrices. They work at any size, so most cases are small and quick.</summary>
public class FactorizationTests
{
    private const double Rounding = 1e-13;

    private static readonly Dictionary<string, Func<Matrix>> HardMatrices = new()
    {
        ["zero"] = () => new Matrix(9, 9),
        ["identity"] = () => Matrix.Identity(9),
        ["all ones"] = () => new Matrix(40, 40) + 1,
        ["low rank"] = () => Gaussian(60, 3, 1) * Gaussian(60, 3, 1).Transpose(),
        ["zero diagonal"] = () => Neighbours(30),
        ["close pairs"] = () => Neighbours(21) + Matrix.Create(21, 21, (i, j) => i == j ? Math.Abs(i - 10) : 0),
        ["graded"] = () => Matrix.Create(40, 40, (i, j) => Math.Pow(0.1, i + j) * (i == j ? 2 : 1)),
        ["equal blocks"] = () => Matrix.Create(30, 30, (i, j) => i / 5 == j / 5 ? 1 : 0),
    };

    public static TheoryData<string> HardCases => [.. HardMatrices.Keys];

    private static Gen<(int Size, int Seed)> Sizes => Gen.Select(Gen.Int[1, 45], Gen.Int[0, 999]);

    [Fact]
    public void Eigenpairs_match_MathNet() =>
        ForAll(Sizes, 40, given => AssertEigenpairs(Gaussian(given.Size, given.Size, given.Seed).Symmetric()));

    [Theory, MemberData(nameof(HardCases))]
    public void Eigenpairs_of_hard_matrices_match_MathNet(string name) => AssertEigenpairs(HardMatrices[name]());

    [Theory, InlineData(1e200), InlineData(1e-200)]
    public void Eigenvalues_follow_the_scale_of_the_matrix(double scale)
    {
        Matrix symmetric = Gaussian(20, 20, 1).Symmetric();
        double[] values = SymmetricEigen.Of(scale * symmetric).Values;
        Near([Eigenvalues(symmetric.ToOracle())], [Array.ConvertAll(values, value => value / scale)], Rounding);
    }

    [Fact]
    public void A_NaN_reaches_the_eigenvalues()
    {
        Matrix symmetric = Gaussian(20, 20, 1).Symmetric();
        symmetric[3, 7] = double.NaN;
        Assert.Contains(SymmetricEigen.Of(symmetric).Values, double.IsNaN);
    }

    [Fact]
    public void The_polar_factor_matches_MathNet()
    {
        ForAll(Sizes, 30, given =>
        {
            Matrix square = Gaussian(given.Size, given.Size, given.Seed);
            var svd = square.ToOracle().Svd();
            Near(svd.U * svd.VT, PolarFactor.Of(square).ToOracle(), 1e-10);
        });
    }

    [Theory, MemberData(nameof(HardCases))]
    public void The_polar_factor_of_a_hard_matrix_is_orthogonal_and_nearest(string name)
    {
        Matrix square = HardMatrices[name]();
        Matrix polar = PolarFactor.Of(square);

        // No orthogonal matrix has a larger inner product with it than the sum of its singular values.
        double most = square.ToOracle().Svd().S.Sum();
        AssertOrthogonal(polar);
        Assert.Equal(most, polar.Dot(square), 1e-7 * most);
    }

    [Fact]
    public void Square_and_tall_systems_match_MathNet()
    {
        ForAll(Sizes, 30, given =>
        {
            Matrix square = Gaussian(given.Size, given.Size, given.Seed);
            Matrix sides = Gaussian(given.Size, 3, ~given.Seed);
            Near(square.ToOracle().Solve(sides.ToOracle()), GaussianElimination.Solve(square, sides).ToOracle(), 1e-10);

            Matrix tall = Gaussian(given.Size + 9, given.Size, given.Seed);
            Matrix tallSides = Gaussian(given.Size + 9, 3, ~given.Seed);
            Near(tall.ToOracle().Solve(tallSides.ToOracle()), LeastSquares.Solve(tall, tallSides).ToOracle(), 1e-12);
        });
    }

    [Fact]
    public void Large_matrices_get_the_factorisations_that_can_be_cancelled()
    {
        const int Size = 400;
        Matrix square = Gaussian(Size, Size, 1);
        Matrix tall = Gaussian(Size + 1, Size, 2);
        Matrix side = Gaussian(Size, 1, 3);
        Matrix tallSide = Gaussian(Size + 1, 1, 4);

        // MathNet would round differently.
        Assert.Equal(SymmetricEigen.Of(square).Values, Decompositions.Eigen(square).Values);
        Assert.Equal(PolarFactor.Of(square).Row(0), Decompositions.Polar(square).Row(0));
        Assert.Equal(GaussianElimination.Solve(square, side).Data, square.Solve(side).Data);
        Assert.Equal(LeastSquares.Solve(tall, tallSide).Data, tall.Solve(tallSide).Data);
    }

    [Fact]
    public void Solve_refuses_a_system_without_a_single_answer()
    {
        Matrix repeatedRow = Gaussian(400, 400, 1);
        repeatedRow.Row(3).CopyTo(repeatedRow.Row(200));
        Matrix wide = Gaussian(400, 420, 2);
        wide.Row(3).CopyTo(wide.Row(200));
        Matrix repeatedColumn = wide.Transpose();

        Refused("SingularMatrix", () => new Matrix(3, 3).Solve(Matrix.Identity(3)));
        Refused("SingularMatrix", () => repeatedRow.Solve(Gaussian(400, 1, 3)));
        Refused("SingularMatrix", () => repeatedColumn.Solve(Gaussian(420, 1, 3)));
        Refused("ShapeMismatch", () => wide.Solve(Gaussian(400, 1, 3)), "more unknowns");
    }

    [Theory, InlineData(30, 500), InlineData(150, 400), InlineData(400, 120), InlineData(5, 90)]
    public void Leading_eigenvalues_match_MathNet(int rows, int variables)
    {
        Covariance covariance = Cov(Rows(Gaussian(rows, variables, 4)));
        var eigen = LeadingEigen.Of(covariance.ToOperator(), 4);

        Oracle matrix = covariance.Values.ToOracle();
        Oracle vectors = eigen.Vectors.ToMatrix().ToOracle();
        Near([Eigenvalues(matrix)[..4]], [eigen.Values], 1e-12);
        Near(vectors * Matrix.Diagonal(eigen.Values).ToOracle(), matrix * vectors, 1e-8);
    }

    /// <summary>Ones beside the diagonal.</summary>
    private static Matrix Neighbours(int size) => Matrix.Create(size, size, (i, j) => Math.Abs(i - j) == 1 ? 1 : 0);

    private static void AssertEigenpairs(Matrix symmetric)
    {
        (double[] values, Matrix vectors) = SymmetricEigen.Of(symmetric);

        Oracle oracle = vectors.ToOracle();
        Oracle rebuilt = oracle * Oracle.Build.DenseOfDiagonalArray(values) * oracle.Transpose();
        Near([Eigenvalues(symmetric.ToOracle())], [values], Rounding);
        Near(symmetric.ToOracle(), rebuilt, Rounding);
        AssertOrthogonal(vectors);
    }

    private static void AssertOrthogonal(Matrix square)
    {
        Oracle oracle = square.ToOracle();
        Near(Oracle.Build.DenseIdentity(square.Rows), oracle.TransposeThisAndMultiply(oracle), Rounding);
    }
}

using CsCheck;
using MathNet.Numerics.Statistics;
using Slpg.Models;
using Slpg.Pca.Statistics;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class CovarianceTests
{
    /// <summary>Half are short enough to be wide, and half span one to four blocks of rows.</summary>
    private static Gen<int> RowCounts => Gen.OneOf(Gen.Int[4, 30], Gen.Int[510, 1550]);

    private static Gen<(int Rows, int Variables, int Seed)> Tables =>
        Gen.Select(RowCounts, Gen.Int[1, 60], Gen.Int[0, 999]);

    [Fact]
    public void One_pass_matches_two()
    {
        ForAll(Tables, 40, table => CompareWithTwoPasses(Gaussian(table.Rows, table.Variables, table.Seed) + 5));
    }

    [Theory]
    [InlineData(3000, 4)]
    [InlineData(5, 9)]
    public void A_large_offset_costs_no_accuracy(int rows, int variables)
    {
        // Multiples of 1/64 are exact beside 1e9, so the two tables differ only by the offset.
        Matrix data = Gaussian(rows, variables, 1).Map(value => Math.Round(64 * value) / 64);
        Near(Cov(Rows(data), false).Values, Cov(Rows(data + 1e9), false).Values, 1e-14);
    }

    [Fact]
    public void Merging_parts_gives_the_whole()
    {
        ForAll(Tables, 40, table => MergeTwoParts(table.Rows, table.Variables, table.Seed));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void A_constant_column_stays_constant_through_a_merge(int rows)
    {
        Covariance Part(int seed)
        {
            Matrix noise = Gaussian(rows, 10, seed);
            return Cov(Rows(Matrix.Create(rows, 10, (i, j) => j == 0 ? 0.1 : noise[i, j])));
        }

        Assert.Equal(0, Covariances.Merge([Part(1), Part(2)], new Scaling(true, true)).Values[0][0]);
    }

    [Fact]
    public void Parts_that_do_not_fit_are_refused()
    {
        Covariance three = Cov(Rows(Gaussian(9, 3, 1)));
        Covariance four = Cov(Rows(Gaussian(9, 4, 1)));
        Covariance bare = GivenCovariance.From(three.Variables, Matrix.Identity(3), "M");
        Refused("VariablesDiffer", () => Covariances.Merge([three, four], new Scaling(true)), "'v4'");
        Refused("VariablesDiffer", () => Covariances.Merge([four, three], new Scaling(true)), "'v4'");
        Refused("MeansUnknown", () => Covariances.Merge([three, bare], new Scaling(true)), "Covariance 2", "JSON");
    }

    [Fact]
    public void Matrices_that_are_no_covariance_are_refused()
    {
        Refused("NotSymmetric", () => Square(1, 0.5, 0.4, 1), "'b'", "'a'");
        Refused("NotPositiveSemidefinite", () => Square(1, 0, 0, -1), "variance of 'b'");
        Refused("NotPositiveSemidefinite", () => Square(1, 2, 2, 1), "correlation beyond 1");
        Refused("NotPositiveSemidefinite", () => Square(1, 0.9, -0.9, 0.9, 1, 0.9, -0.9, 0.9, 1), "'c'");
    }

    [Fact]
    public void Data_that_has_no_covariance_is_refused()
    {
        Refused("TooFewRows", () => Cov(Rows(Gaussian(1, 3, 1))), "at least two");
        Refused("OutOfRange", () => Cov(Rows(1e200 * Gaussian(9, 3, 1))), "'v1'");
        Refused("OutOfRange", () => Cov(Rows(1e-200 * Gaussian(3, 9, 1))), "too small");
        Refused("OutOfMemory", () => new Moments(1_000_000), "GB");
    }

    [Fact]
    public void A_singular_matrix_is_a_covariance_too()
    {
        Covariance singular = Square(4, 2, 0, 2, 1, 0, 0, 0, 0);
        Assert.Equal(1, Covariances.Rescale(singular, new Scaling(true, true)).Values[0][1], 1e-15);
    }

    private static Covariance Square(params double[] entries)
    {
        int size = (int)Math.Sqrt(entries.Length);
        string[] names = ["a", "b", "c"];
        return GivenCovariance.From(names[..size], Matrix.From(size, size, entries), "M");
    }

    private static void CompareWithTwoPasses(Matrix data)
    {
        Oracle rows = data.ToOracle();
        Oracle uncentered = rows.TransposeThisAndMultiply(rows) / (data.Rows - 1);
        Oracle correlations = Correlation.PearsonMatrix(data.Transpose().ToArray());
        Near(TwoPassCovariance(rows), Cov(Rows(data), standardize: false).Values.ToOracle(), 1e-13);
        Near(uncentered, Covariances.Of(Rows(data), new Scaling(Center: false)).Values.ToOracle(), 1e-13);
        Near(correlations, Cov(Rows(data)).Values.ToOracle(), 1e-13);
    }

    /// <summary>The second part has its variables in reverse, and in capitals.</summary>
    private static void MergeTwoParts(int rowCount, int variables, int seed)
    {
        double[][] rows = (Gaussian(rowCount, variables, seed) + (seed % 7)).ToArray();
        var scaling = new Scaling(Center: seed % 3 > 0, Standardize: seed % 2 == 0);
        int cut = 2 + (seed % (rowCount - 3));
        DataSet first = Rows(new Matrix(rows[..cut]));
        var second = new DataSet
        {
            Variables = [.. first.Variables.Reverse().Select(name => name.ToUpperInvariant())],
            Values = [.. rows[cut..].Select(row => row.Reverse().ToArray())],
        };

        Covariance[] parts = [Covariances.Of(first, scaling), Covariances.Of(second, scaling)];
        Covariance merged = Covariances.Merge(parts, scaling);
        Covariance whole = Covariances.Of(Rows(new Matrix(rows)), scaling);
        Assert.Equal(rowCount, merged.Observations);
        Near(whole.Values, merged.Values, 1e-11);
        Near([whole.Mean, whole.Scale], [merged.Mean, merged.Scale], 1e-12);
    }
}

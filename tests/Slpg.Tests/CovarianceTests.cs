using CsCheck;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Tests;

public class CovarianceTests
{
    private static Gen<(int Rows, int Variables, int Seed)> Tables =>
        Gen.Select(Gen.Int[0, 53].Select(k => k < 27 ? k + 4 : 40 * k - 570), Gen.Int[1, 60], Gen.Int[0, 999]);

    [Fact]
    public void One_pass_matches_two() => ForAll(Tables, 40, c =>
        {
            Matrix data = Gaussian(c.Rows, c.Variables, c.Seed) + 5;
            Near(TwoPassCovariance(data.ToOracle()), Cov(Rows(data), false).Values.ToOracle(), 1e-13);
            Near(
                data.ToOracle().TransposeThisAndMultiply(data.ToOracle()) / (c.Rows - 1),
                Covariances.Of(Rows(data), new Scaling(false)).Values.ToOracle(),
                1e-13
            );
            Near(
                MathNet.Numerics.Statistics.Correlation.PearsonMatrix(data.Transpose().ToArray()),
                Cov(Rows(data)).Values.ToOracle(),
                1e-13
            );
        });

    [Theory, InlineData(3000, 4), InlineData(5, 9)]
    public void A_large_offset_costs_no_accuracy(int rows, int variables)
    {
        // Multiples of 1/64 are exact beside 1e9, so the two tables differ only by the offset.
        Matrix data = Gaussian(rows, variables, 1).Map(value => Math.Round(64 * value) / 64);
        Near(Cov(Rows(data), false).Values, Cov(Rows(data + 1e9), false).Values, 1e-14);
    }

    [Fact]
    public void Merging_parts_gives_the_whole() => ForAll(Tables, 40, c =>
        {
            double[][] rows = (Gaussian(c.Rows, c.Variables, c.Seed) + c.Seed % 7).ToArray();
            var scaling = new Scaling(c.Seed % 3 > 0, c.Seed % 2 == 0);
            int cut = 2 + (c.Seed % (c.Rows - 3));
            DataSet first = Rows(new Matrix(rows[..cut]));
            var reversed = new DataSet
            {
                Variables = [.. first.Variables.Reverse().Select(name => name.ToUpperInvariant())],
                Values = [.. rows[cut..].Select(row => row.Reverse().ToArray())],
            };
            Covariance merged = Covariances.Merge(
                    [Covariances.Of(first, scaling), Covariances.Of(reversed, scaling)],
                    scaling
                ),
                whole = Covariances.Of(Rows(new Matrix(rows)), scaling);
            Assert.Equal(c.Rows, merged.Observations);
            Near(whole.Values, merged.Values, 1e-11);
            Near([whole.Mean, whole.Scale], [merged.Mean, merged.Scale], 1e-12);
        });

    [Theory, InlineData(3), InlineData(40)]
    public void A_constant_column_stays_constant_through_a_merge(int rows)
    {
        Covariance Part(int seed) =>
            Cov(Rows(Matrix.Create(rows, 10, (i, j) => j == 0 ? 0.1 : Gaussian(rows, 10, seed)[i, j])));
        Assert.Equal(0, Covariances.Merge([Part(1), Part(2)], new Scaling(true, true)).Values[0][0]);
    }

    [Fact]
    public void Parts_that_do_not_fit_are_refused()
    {
        Covariance three = Cov(Rows(Gaussian(9, 3, 1))),
            bare = GivenCovariance.From(three.Variables, Matrix.Identity(3), "M");
        Refused(
            "VariablesDiffer",
            () => Covariances.Merge([three, Cov(Rows(Gaussian(9, 4, 1)))], new Scaling(true)),
            "'v4'"
        );
        Refused("MeansUnknown", () => Covariances.Merge([three, bare], new Scaling(true)), "Covariance 2", "JSON");
    }

    [Fact]
    public void Bad_matrices_are_refused()
    {
        Refused(
            "NotSymmetric",
            () =>
                GivenCovariance.From(
                    ["a", "b"],
                    new Matrix([
                        [1, 0.5],
                        [0.4, 1],
                    ]),
                    "M"
                ),
            "'b'",
            "'a'"
        );
        Refused("NotPositiveSemidefinite", () => GivenCovariance.From(
                ["a", "b"],
                new Matrix([
                    [1, 2],
                    [2, 1],
                ]),
                "M"
            ));
        Refused(
            "NotPositiveSemidefinite",
            () =>
                GivenCovariance.From(
                    ["a", "b", "c"],
                    new Matrix([
                        [1, 0.9, -0.9],
                        [0.9, 1, 0.9],
                        [-0.9, 0.9, 1],
                    ]),
                    "M"
                ),
            "'c'"
        );
        Refused("TooFewRows", () => Cov(Rows(Gaussian(1, 3, 1))), "at least two");
        Refused("OutOfRange", () => Cov(Rows(1e200 * Gaussian(9, 3, 1))), "'v1'");
        Refused("OutOfRange", () => Cov(Rows(1e-200 * Gaussian(3, 9, 1))), "too small");
        Refused("OutOfMemory", () => new Moments(1_000_000), "GB");
    }

    [Fact]
    public void A_singular_matrix_is_a_covariance_too() =>
        Assert.Equal(
            1,
            Covariances
                .Rescale(
                    GivenCovariance.From(
                        ["a", "b", "c"],
                        new Matrix([
                            [4, 2, 0],
                            [2, 1, 0],
                            [0, 0, 0],
                        ]),
                        "M"
                    ),
                    new Scaling(true, true)
                )
                .Values[0][1],
            1e-15
        );
}

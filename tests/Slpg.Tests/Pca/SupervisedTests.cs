using CsCheck;
using Slpg.Models;
using Slpg.Pca.Structures;
using Slpg.Pca.Supervising;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class SupervisedTests
{
    [Fact]
    public void Coefficients_are_in_the_variables_own_units() =>
        ForAll(Gen.Select(Gen.Int[0, 9999], Gen.Bool), 10, each =>
        {
            Matrix noise = Gaussian(150, 21, each.Item1);
            Matrix rows = Matrix.Create(150, 20, (k, j) => (100 * j) + ((j + 1) * noise[k, j]));
            double[] outcome = Column(150, k => 7 + (3 * rows[k, 1]) - (0.5 * rows[k, 8]) + (0.01 * noise[k, 20]));

            Model model = Learn(WithNumbers(rows, outcome), count: 2, standardize: each.Item2);

            Oracle design = Oracle.Build.Dense(150, 3, (k, j) => j == 0 ? 1 : rows[k, j == 1 ? 1 : 8]);
            double[] exact = design.QR().Solve(Oracle.Build.DenseOfColumnArrays(outcome)).ToColumnMajorArray();
            Assert.Equal(2, model.VariablesUsed);
            Assert.Equal(exact[0], model.Intercepts[0], 0.5);
            Assert.Equal(exact[1], model.Coefficients[0][1], 0.003);
            Assert.Equal(exact[2], model.Coefficients[0][8], 0.0005);
        });

    [Fact]
    public void Without_a_count_it_finds_the_variables_that_matter()
    {
        Matrix rows = Gaussian(200, 101, 1);
        double[] outcome = Column(200, k => rows[k, 4] + rows[k, 40] - rows[k, 70] + (0.5 * rows[k, 100]));

        Model model = Learn(WithNumbers(Matrix.Create(200, 100, (k, j) => rows[k, j]), outcome));

        Assert.Equal([4, 40, 70], Enumerable.Range(0, 100).Where(model.IsUsed));
        Assert.Equal(0.5 / Math.Sqrt(3.25), model.CrossValidatedError.Value, 0.04);
    }

    [Fact]
    public void The_error_of_two_normal_classes_is_near_the_least_possible()
    {
        Matrix noise = Gaussian(1500, 10, 2);
        string[] classes = [.. Enumerable.Range(0, 1500).Select(k => k % 4 == 0 ? "rare" : "common")];
        Matrix rows = Matrix.Create(1500, 10, (k, j) => noise[k, j] + (j == 3 && k % 4 == 0 ? 2 : 0));

        Model model = Learn(WithClasses(rows, classes));

        // The best rule cuts half way between the means, and its log odds rise by 2 a unit.
        double least = Enumerable
            .Range(0, 1500)
            .GroupBy(k => k % 4 == 0)
            .Average(rare => rare.Average(k => rows[k, 3] > 1 == rare.Key ? 0 : 1));
        Assert.Equal(least, model.CrossValidatedError.Value, 0.01);
        Assert.Equal(2, model.Coefficients[1][3] - model.Coefficients[0][3], 0.25);
        Assert.Equal([1125, 375], model.Confusion.Select(row => row.Sum()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_outcome_that_is_noise_gets_the_error_of_guessing(bool hasClasses)
    {
        Model Shuffled(int seed)
        {
            Matrix rows = Gaussian(45, 500, seed);
            string[] classes = [.. Enumerable.Range(0, 45).Select(k => "abc"[k % 3].ToString())];
            return Learn(hasClasses ? WithClasses(rows, classes) : WithNumbers(rows, Gaussian(1, 45, -seed).Data), 10);
        }

        Model[] models = [.. Enumerable.Range(1, 12).Select(Shuffled)];

        Assert.InRange(models.Average(model => model.CrossValidatedError / model.GuessingError).Value, 0.93, 1.1);
        Assert.InRange(models.Count(model => model.Warnings.Any(text => text.Contains("guessing"))), 8, 12);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        Matrix rows = Planted(60, 200, 5, 1);
        DataSet data = WithNumbers(rows, Column(60, k => rows[k, 0] + rows[k, 150] + rows[k, 151]));
        Model On(int threads)
        {
            using Session.Scope scope = Session.Current.WithAtMost(threads).Enter();
            return Learn(data);
        }

        Assert.Equal(On(1).Coefficients, On(2).Coefficients);
        Assert.Equal(On(1).CrossValidatedError, On(2).CrossValidatedError);
    }

    [Fact]
    public void A_copy_of_the_outcome_is_left_out_even_as_a_logarithm()
    {
        Matrix rows = Gaussian(40, 5, 1);
        Model model = Learn(WithNumbers(rows, Column(40, k => Math.Exp(rows[k, 2]))));

        Assert.Equal(4, model.Variables.Length);
        Assert.Contains("a copy of", Assert.Single(model.LeftOut).Reason);
    }

    [Fact]
    public void Outcomes_that_cannot_be_learnt_are_refused()
    {
        Matrix rows = Gaussian(12, 3, 1);
        string[] names = [.. Enumerable.Range(0, 12).Select(k => $"name{k}")];
        Refused("InvalidResponse", () => Learn(WithNumbers(rows, new double[12])), "the same in every row");
        Refused("InvalidResponse", () => Learn(WithClasses(rows, names)), "needs two classes");
        Refused("InvalidCount", () => Learn(WithNumbers(rows, Gaussian(1, 12, 2).Data), count: 4), "1 to 3");
        Refused("TooFewRows", () => Learn(WithNumbers(Gaussian(6, 3, 1), Gaussian(1, 6, 2).Data)), "10 rows");
    }

    private static double[] Column(int rows, Func<int, double> value) => [.. Enumerable.Range(0, rows).Select(value)];

    private static DataSet WithNumbers(Matrix rows, double[] outcome) =>
        With(rows, new RoleColumn(Setting.Response, "y", outcome, null));

    private static DataSet WithClasses(Matrix rows, string[] outcome) =>
        With(rows, new RoleColumn(Setting.Response, "y", null, outcome));

    private static DataSet With(Matrix rows, RoleColumn outcome)
    {
        DataSet data = Rows(rows);
        data.RoleColumns = [outcome];
        return data;
    }

    private static Model Learn(DataSet data, int? count = null, bool standardize = true)
    {
        Sparsity request = count is null ? null : new Sparsity.Total(Structure.Rows, count.Value);
        return new SupervisedFit(new Scaling(true, standardize)) { Request = request }.Run(
            new Study(data, []),
            new SolverOptions()
        );
    }
}

using Slpg.Pca.Robust;
using Slpg.Pca.Training;

namespace Slpg.Tests;

public class LoneRowTests
{
    [Fact]
    public void A_component_made_of_one_row_names_it()
    {
        Model model = FitTo(WithLoneRow());

        double[] scores = [.. WithLoneRow().Values.Select(row => Score(model, row))];
        Assert.Equal(16, Assert.Single(model.LoneRows).Index);
        Assert.Equal(scores[16] * scores[16] / scores.Sum(score => score * score), model.LoneRows[0].Share, 1e-9);
        Assert.Contains(model.Warnings, warning => warning.Contains("row 17 of those fitted holds"));
    }

    [Fact]
    public void Leaving_such_rows_out_leaves_no_such_component()
    {
        (DataSet kept, Model model) = LoneRows.Without(WithLoneRow(), FitTo, model => model);

        Assert.Equal(49, kept.Observations);
        Assert.Empty(model.LoneRows);
        Assert.Contains("of a component by itself", Assert.Single(model.LeftOut).Reason);
        Assert.Contains(model.Warnings, warning => warning.Contains("left out 1 row"));
    }

    [Theory]
    [InlineData(10, 6)]
    [InlineData(30, 300)]
    public void Normal_rows_are_never_lone(int rows, int variables)
    {
        IEnumerable<Model> models = Enumerable
            .Range(0, 20)
            .Select(seed => FitTo(Rows(Gaussian(rows, variables, seed))));
        Assert.All(models, model => Assert.Empty(model.LoneRows));
    }

    [Theory]
    [InlineData(true, 8)]
    [InlineData(false, 0)]
    public void Bad_rows_are_alike_only_if_they_lie_together(bool together, int alike)
    {
        Matrix shifts = Gaussian(8, 30, 2);
        Matrix rows = Gaussian(100, 30, 1);
        double Entry(int k, int j) => rows[k, j] + (k < 8 ? 5 * shifts[together ? 0 : k, j] : 0);

        var found = BadRows.Find(Matrix.Create(100, 30, Entry).ToArray());

        Assert.Equal(8, found.Reasons.Count(reason => reason is not null));
        Assert.Equal(alike, found.Alike().Length);
    }

    private static Model FitTo(DataSet data) => Fit(Cov(data), 1, Each(5));

    private static double Score(Model model, double[] row) =>
        row.Select((value, j) => (value - model.Center[j]) / model.Scale[j] * model.Loadings[0][j]).Sum();

    /// <summary>One row is far out in five variables of 600, which does not show in its length.</summary>
    private static DataSet WithLoneRow()
    {
        Matrix rows = Gaussian(50, 600, 3);
        return Rows(Matrix.Create(50, 600, (k, j) => k == 16 && j < 5 ? 25 : rows[k, j]));
    }
}

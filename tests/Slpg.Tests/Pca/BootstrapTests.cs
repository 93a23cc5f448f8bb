using Slpg.Pca.Criteria;
using Slpg.Pca.Training;

namespace Slpg.Tests;

public class BootstrapTests
{
    private const int PlantedSize = 4;
    private static readonly DataSet Data = Rows(Planted(120, 40, PlantedSize, 1));

    [Fact]
    public void The_bootstrap_tells_a_stable_variable_from_a_lucky_one()
    {
        Model model = Trainer.Run(
            Cov(Data),
            3,
            ScoreVariance.Instance,
            Each(PlantedSize + 2),
            new(),
            new Bootstrap(40, Data)
        );

        foreach ((double[] loadings, double[] frequencies) in model.Loadings.Zip(model.SelectionFrequency))
        {
            int factor = Array.IndexOf(loadings, loadings.Max()) / PlantedSize;
            Assert.InRange(frequencies.Where((_, i) => i / PlantedSize == factor).Min(), 0.95, 1);
            Assert.InRange(frequencies.Where((_, i) => i / PlantedSize != factor).Max(), 0, 0.8);
        }
    }

    [Theory]
    [InlineData(1e100)]
    [InlineData(1e-100)]
    public void Components_are_matched_in_any_unit(double unit)
    {
        Covariance covariance = Cov(Rows(unit * Planted(120, 40, PlantedSize, 1)), standardize: false);
        Model model = Fit(covariance, 3, Each(PlantedSize));
        var turned = Kernels.Tall.FromColumns([model.Loadings[2], model.Loadings[0], model.Loadings[1]]);

        Assert.Equal([1, 2, 0], new ComponentMatcher(model, covariance).Partners(turned));
    }

    [Fact]
    public void Resamples_that_the_time_limit_cuts_short_do_not_count()
    {
        var options = new SolverOptions { TimeLimit = TimeSpan.FromTicks(1) };

        Model model = Trainer.Run(Cov(Data), 3, ScoreVariance.Instance, Each(3), options, new Bootstrap(50, Data));

        Assert.Null(model.SelectionFrequency);
        Assert.Contains("after 0 of 50", model.Warnings[^1], StringComparison.Ordinal);
    }
}

using Slpg.Kernels;
using Slpg.Pca.Responses;
using Slpg.Preparation;

namespace Slpg.Pca.Scoring;

/// <summary>Turns a centred and scaled row into a supervised model's outputs.</summary>
internal sealed class Predictor
{
    private readonly Matrix weights;
    private readonly double[] atCenter;
    private readonly RowSteps steps;
    private readonly bool hasClasses;

    public Predictor(Model model)
    {
        weights = Matrix.Create(model.Outputs.Length, model.Scale.Length, (i, j) =>
            model.Coefficients[i][j] * model.Scale[j]
        );
        atCenter =
        [
            .. model.Intercepts.Zip(model.Coefficients, (each, slopes) => each + Simd.Best.Dot(slopes, model.Center)),
        ];
        steps = new RowSteps(new Recipe(model.Preparation), model.Response);
        hasClasses = model.HasClasses;
    }

    /// <summary>Each class's probability, or each number in the unit that it was read in.</summary>
    public double[] Outputs(double[] scaled)
    {
        double[] outputs = [.. atCenter.Select((value, output) => value + Simd.Best.Dot(weights.Row(output), scaled))];
        if (hasClasses)
        {
            ClassResponse.ToProbabilities(outputs);
        }
        else
        {
            steps.Restore(outputs);
        }

        return outputs;
    }
}

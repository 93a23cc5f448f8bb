using Slpg.Reports.Charts;

namespace Slpg.Reports.Pages;

/// <summary>The part of a report that shows what a supervised model predicts, and how well.</summary>
internal sealed class PredictionCard(Model model)
{
    private const int MostVariables = 40;

    public bool HasClasses => model.HasClasses;

    public string Error => model.DescribeError(model.CrossValidatedError);

    public string GuessingError => model.DescribeError(model.GuessingError);

    public string[] Outputs => [.. model.Outputs.Select((_, output) => model.DescribeOutput(output))];

    public ClassRow[] Confusion =>
        [.. model.Confusion.Select((counts, c) => new ClassRow(model.Classes[c], counts, model.HeldOutErrors[c]))];

    public NumberPart[] Numbers =>
        [
            .. model.HeldOutActual.Select(
                (_, output) =>
                    new NumberPart(
                        model.DescribeOutput(output),
                        model.HeldOutErrors[output],
                        new PredictionChart(model, output)
                    )
            ),
        ];

    public CoefficientRow[] Coefficients =>
        [new(Model.InterceptName, model.Intercepts), .. model.ByInfluence().Take(MostVariables).Select(RowOf)];

    public int Unlisted => Math.Max(0, model.VariablesUsed - MostVariables);

    private CoefficientRow RowOf(int variable) =>
        new(model.Variables[variable], Array.ConvertAll(model.Coefficients, each => each[variable]));

    internal sealed record ClassRow(string Name, int[] Counts, double Error);

    internal sealed record NumberPart(string Name, double Error, Chart Chart);

    internal sealed record CoefficientRow(string Variable, double[] Values);
}

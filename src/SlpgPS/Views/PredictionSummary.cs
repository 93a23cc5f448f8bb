namespace SlpgPS.Views;

/// <summary>The lines that only a supervised model prints.</summary>
internal static class PredictionSummary
{
    private const int MostVariables = 8;
    private const int MostOutputs = 4;
    private const int CellWidth = 11;

    public static IEnumerable<string> Lead(Model model, int? width)
    {
        string error = model.DescribeError(model.CrossValidatedError);
        string guessing = model.DescribeError(model.GuessingError);
        string headline =
            $"held-out error {error} (guessing: {guessing}), predicting {Wording.List(model.Response, MostOutputs)}";

        string Own(string name, int output) =>
            model.HasClasses
                ? $"{name} {Wording.Percent(model.HeldOutErrors[output])}"
                : Invariant($"{model.DescribeOutput(output)} {model.HeldOutErrors[output]:G3}");
        string kind = model.HasClasses
            ? "the mean of the classes' error rates"
            : "root mean square, in standard deviations; in its own units";
        string each = string.Join(", ", model.Outputs.Select(Own).Take(MostVariables));
        string more =
            model.Outputs.Length > MostVariables
                ? Invariant($" and {model.Outputs.Length - MostVariables:N0} more")
                : "";
        return
        [
            .. WrappedList.Lines("Supervised PCA: ", headline, width),
            .. WrappedList.Lines("Error:  ", $"{kind}: {each}{more}", width),
        ];
    }

    /// <summary>A corner of the table, with the variables that matter most.</summary>
    public static IEnumerable<string> Coefficients(Model model)
    {
        int[] outputs = [.. Enumerable.Range(0, Math.Min(model.Outputs.Length, MostOutputs))];
        int[] widths = Array.ConvertAll(outputs, output => Math.Max(CellWidth, model.Outputs[output].Length));
        string Line(Func<int, object> cell, string variable) =>
            string.Concat(outputs.Select(output => Invariant($"{cell(output):G4}").PadLeft(widths[output]) + " "))
            + $" {variable}";

        yield return model.HasClasses
            ? "Coefficients of the log odds, in the variables' own units:"
            : "Coefficients, in the variables' own units:";
        yield return Line(output => model.Outputs[output], "Variable");
        yield return Line(output => model.Intercepts[output], Model.InterceptName);
        foreach (int variable in model.ByInfluence().Take(MostVariables))
        {
            yield return Line(output => model.Coefficients[output][variable], model.Variables[variable]);
        }

        if (model.VariablesUsed > MostVariables || model.Outputs.Length > MostOutputs)
        {
            yield return "Get-SlpgLoading -Coefficient lists them all.";
        }
    }
}

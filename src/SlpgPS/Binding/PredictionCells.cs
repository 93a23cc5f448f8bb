namespace SlpgPS.Binding;

/// <summary>The properties that a supervised model adds to a score.</summary>
internal static class PredictionCells
{
    /// <param name="model">Any model.</param>
    /// <param name="outputs">Each class's probability or each number, or null if the row could not be scored.</param>
    public static (string, object?)[] Of(Model model, double[]? outputs)
    {
        IEnumerable<(string, object?)> Each(string prefix) =>
            model.Outputs.Select((name, output) => ($"{prefix}_{name}", (object?)outputs?[output]));

        if (model.HasClasses)
        {
            double? most = outputs?.Max();
            string? likeliest = outputs is null ? null : model.Classes[Array.IndexOf(outputs, outputs.Max())];
            return [("Predicted", likeliest), ("Probability", most), .. Each("Probability")];
        }

        return model.Response.Length switch
        {
            0 => [],
            1 => [("Predicted", outputs?[0])],
            _ => [("Predicted", outputs is null ? null : NameList.Of(outputs)), .. Each("Predicted")],
        };
    }
}

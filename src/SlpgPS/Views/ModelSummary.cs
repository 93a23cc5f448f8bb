using Slpg.Pca.Structures;

namespace SlpgPS.Views;

/// <summary>The few lines that a model prints.</summary>
internal static class ModelSummary
{
    private const int NarrowestName = 5;

    public static string Write(Model model, int? width)
    {
        List<string> lines = model.IsSupervised ? [.. PredictionSummary.Lead(model, width)] : [Headline(model)];
        lines.InsertRange(0, model.Group is null ? [] : ["", $"Group {model.Group}"]);
        lines.AddRange(WrappedList.Lines("Holds:  ", OtherShares(model), width));
        lines.AddRange(WrappedList.Lines("Uses:   ", Uses(model), width));
        lines.AddRange(WrappedList.Lines("Method: ", Method(model), width));
        if (model.UpperBound is { } bound)
        {
            string limit = model.IsOptimal ? "" : $", which is at most {Wording.PercentAtLeast(bound)}";
            lines.AddRange(WrappedList.Lines("Proof:  ", model.DescribeProof() + limit, width));
        }

        lines.Add("");
        int nameWidth = Math.Max(NarrowestName, model.Components.Max(component => component.Name.Length));
        lines.Add($"{"Name".PadRight(nameWidth)} NonZero  Variance  Cumulative  TopVariables");
        foreach (Component component in model.Components)
        {
            lines.AddRange(WrappedList.Lines(Figures(component, nameWidth), component.TopVariables, width));
        }

        lines.AddRange(model.IsSupervised ? ["", .. PredictionSummary.Coefficients(model)] : []);
        return string.Join(Environment.NewLine, lines);
    }

    private static string Headline(Model model)
    {
        string kind = Structure.Of(model.Penalty).Title;
        string components = Wording.Count(model.Components.Length, "component");
        string ending = model.Components.Length == 1 ? "s" : "";
        string share = Wording.Percent(model.FittedShare);
        string claim = model.IsRepresentative
            ? $"rebuild{ending} {share} of the table"
            : $"explain{ending} {share} of the variance";
        return $"{kind} PCA: {components} {claim} (ordinary PCA: {Wording.Percent(model.OrdinaryVariance)})";
    }

    /// <summary>Whichever of the two shares the headline does not give.</summary>
    private static string OtherShares(Model model)
    {
        string own = $"the scores' own variance is {Wording.Percent(model.ExplainedVariance)} of the total";
        string rebuilt =
            $"the scores are enough to rebuild {Wording.Percent(model.ReconstructedVariance)} of the whole table";
        return model.Criterion switch
        {
            Model.Supervised => $"{own}; {rebuilt}",
            Model.Representative => own,
            _ => rebuilt,
        };
    }

    private static string Uses(Model model)
    {
        string noun = model.Standardized ? "standardised variable" : "variable";
        string variables = Wording.Count(model.Variables.Length, noun);
        string loadings = Wording.Count(model.NonZero, "non-zero loading");
        string rows = model.Observations > 0 ? $", {Wording.Count(model.Observations, "row")}" : "";
        string weights = model.EffectiveObservations is { } worth ? Invariant($", weighted (worth {worth:N0})") : "";
        string adjusted = model.Adjustment is null ? "" : $", adjusted for {model.Adjustment}";
        return Invariant($"{model.VariablesUsed:N0} of {variables}, {loadings}{rows}{weights}{adjusted}");
    }

    private static string Method(Model model)
    {
        string outcome = model.Converged ? "converged" : $"NOT CONVERGED ({model.StopReason})";
        return $"{model.Method}; {outcome}";
    }

    private static string Figures(Component component, int nameWidth)
    {
        string variance = Wording.Percent(component.Variance);
        string cumulative = Wording.Percent(component.CumulativeVariance);
        return Invariant(
            $"{component.Name.PadRight(nameWidth)} {component.NonZero, 7} {variance, 9} {cumulative, 11}  "
        );
    }
}

using SlpgPS.Binding;

namespace SlpgPS.Views;

/// <summary>
/// The few lines that a comparison of models prints. It reads properties by name, so that a deserialised comparison
/// prints as a live one does.
/// </summary>
internal static class ComparisonSummary
{
    private const int MostNames = 8;

    public static string Write(PSObject comparison, int? width)
    {
        string similarity = Figure(comparison, nameof(ModelComparison.Similarity));
        string ofSubspaces = Figure(comparison, nameof(ModelComparison.SubspaceSimilarity));
        List<string> lines = [$"Similarity: {similarity} (of the subspaces: {ofSubspaces})"];
        lines.AddRange(WrappedList.Lines("Added:      ", Variables(comparison, nameof(ModelComparison.Added)), width));
        lines.AddRange(
            WrappedList.Lines("Removed:    ", Variables(comparison, nameof(ModelComparison.Removed)), width)
        );
        lines.Add("");
        lines.Add("Reference  Difference  Similarity  Changes");
        foreach (object? pair in Items(comparison, nameof(ModelComparison.Components)))
        {
            lines.AddRange(PairLines(PSObject.AsPSObject(pair), width));
        }

        IEnumerable<object?> removed = Items(comparison, nameof(ModelComparison.RemovedComponents));
        IEnumerable<object?> added = Items(comparison, nameof(ModelComparison.AddedComponents));
        lines.AddRange(removed.Select(name => Columns(name, "", "") + "component removed"));
        lines.AddRange(added.Select(name => Columns("", name, "") + "component added"));
        return string.Join(Environment.NewLine, lines);
    }

    private static IEnumerable<string> PairLines(PSObject pair, int? width)
    {
        string sign = Objects.Field(pair, nameof(ComponentPair.IsFlipped)) is true ? "-" : "";
        string lead = Columns(
            Objects.Field(pair, nameof(ComponentPair.Reference)),
            sign + Objects.Field(pair, nameof(ComponentPair.Difference)),
            Figure(pair, nameof(ComponentPair.Similarity))
        );
        IEnumerable<string> changes = Change("gains", pair, nameof(ComponentPair.Added))
            .Concat(Change("loses", pair, nameof(ComponentPair.Removed)));
        return WrappedList.Lines(lead, string.Join("; ", changes.DefaultIfEmpty("same variables")), width);
    }

    private static string[] Change(string verb, PSObject pair, string property)
    {
        string names = $"{Objects.Field(pair, property)}";
        return names.Length == 0 ? [] : [$"{verb} {Shortened(names.Split(", "))}"];
    }

    private static string Variables(PSObject comparison, string property)
    {
        object?[] names = [.. Items(comparison, property)];
        return names.Length == 0 ? "none" : Shortened(names);
    }

    private static string Shortened(IReadOnlyList<object?> names)
    {
        string shown = string.Join(", ", names.Take(MostNames));
        return names.Count > MostNames ? Invariant($"{shown} and {names.Count - MostNames:N0} more") : shown;
    }

    private static string Columns(object? reference, object? difference, string similarity) =>
        $"{reference, -10} {difference, -11} {similarity, 10}  ";

    private static string Figure(PSObject owner, string property) =>
        Invariant($"{Objects.Field(owner, property):0.000}");

    private static IEnumerable<object?> Items(PSObject owner, string property) =>
        Arguments.Items(Objects.Field(owner, property));
}

using SlpgPS.Binding;

namespace SlpgPS.Views;

/// <summary>Rows whose columns are named by a model, or their headings. A table view has only fixed ones.</summary>
internal static class VaryingColumns
{
    private const int NarrowestNumber = 8;
    private const int LabelWidth = 19;

    public static string WideLoading(PSObject row, bool heading)
    {
        static string Loading(object value) => value is 0.0 ? "." : Invariant($"{value:0.0000}");

        IEnumerable<PSPropertyInfo> loadings = row.Properties.Where(cell => cell.Name is not ("Variable" or "Group"));
        object? variable = heading ? "Variable" : row.Properties["Variable"]?.Value;
        string group = heading && row.Properties["Group"] is { } cell ? $" (group {cell.Value})" : "";
        return $"{Columns(loadings, heading, Loading)}  {variable}{group}";
    }

    /// <summary>A score's label, what it carries along, its components, and its verdict if it has one.</summary>
    public static string Score(PSObject row, bool heading)
    {
        static string Figure(object? value) => Invariant($"{Objects.Unwrap(value):G3}");

        string label = heading ? "Label" : $"{row.Properties["Label"].Value}";
        IEnumerable<PSPropertyInfo> shown = row
            .Properties.Skip(1)
            .Where(cell => cell.Name == "IsOutlier" || !ScoreCells.OwnNames.Contains(cell.Name));
        string blamed = row.Properties["TopContributors"] is { } names
            ? (heading ? names.Name : string.Join(", ", Arguments.Items(names.Value)))
            : "";
        return $"{label, -LabelWidth} {Columns(shown, heading, Figure)}  {blamed}".TrimEnd();
    }

    private static string Columns(IEnumerable<PSPropertyInfo> cells, bool heading, Func<object, string> write)
    {
        string Column(PSPropertyInfo cell)
        {
            int width = Math.Max(NarrowestNumber, cell.Name.Length);
            string text = heading ? cell.Name : write(cell.Value);
            return text.Length > width && cell.Value is string ? $"{text[..(width - 1)]}…" : text.PadLeft(width);
        }

        return string.Join(' ', cells.Select(Column));
    }
}

using System.ComponentModel;
using SlpgPS.Binding;

namespace SlpgPS;

/// <summary>Text for the format views. It is public only because they call it, and is not part of the module's interface.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    private const int MostRows = 12;
    private const int MostColumns = 7;

    public static string Percent(double share) => Wording.Percent(share);

    public static string List(object? names) =>
        Objects.Unwrap(names) is System.Collections.IEnumerable items
            ? Wording.List(items.Cast<object>().Select(item => item.ToString()!), 6)
            : "";

    public static string Join(PSObject names) => string.Join(", ", (string[])names.BaseObject);

    public static string Model(object value, int? width)
    {
        Model model = Objects.AsModel(value)!;
        int p = model.Components.Length;
        string rows = model.Observations > 0 ? $", {Wording.Count(model.Observations, "row")}" : "";
        string variables = Wording.Count(
            model.Variables.Length,
            model.Standardized ? "standardised variable" : "variable"
        );
        string outcome = model.Converged ? "converged" : $"NOT CONVERGED ({model.StopReason})";
        return string.Join(
            Environment.NewLine,
            [
                $"{(model.Penalty == Penalty.L21 ? "L21" : "Sparse")} PCA: {Wording.Count(p, "component")} {(p == 1 ? "explains" : "explain")} {Percent(model.ExplainedVariance)} of the variance (ordinary PCA: {Percent(model.OrdinaryVariance)})",
                .. Wrap(
                    "Uses:   ",
                    Invariant(
                        $"{model.VariablesUsed:N0} of {variables}, {Wording.Count(model.NonZero, "non-zero loading")}{rows}"
                    ),
                    width
                ),
                .. Wrap("Method: ", $"{model.Method}; {outcome}", width),
                "",
                "Name  NonZero  Variance  Cumulative  TopVariables",
                .. model.Components.SelectMany(c =>
                    Wrap(
                        Invariant(
                            $"{c.Name, -5} {c.NonZero, 7} {Percent(c.Variance), 9} {Percent(c.CumulativeVariance), 11}  "
                        ),
                        c.TopVariables,
                        width
                    )
                ),
            ]
        );
    }

    public static string Matrix(object value)
    {
        Matrix matrix = Objects.As<Matrix>(value)!;
        IEnumerable<string> rows = Enumerable
            .Range(0, Math.Min(matrix.Rows, MostRows))
            .Select(i =>
                string.Concat(
                    Enumerable
                        .Range(0, Math.Min(matrix.Columns, MostColumns))
                        .Select(j => Invariant($"{matrix[i, j] + 0.0, 11:G4}"))
                ) + (matrix.Columns > MostColumns ? " ..." : "")
            );
        return string.Join(
            Environment.NewLine,
            [matrix.ToString(), .. rows, .. matrix.Rows > MostRows ? ["        ..."] : Array.Empty<string>()]
        );
    }

    /// <summary>A row of wide loadings, or its heading. A table view cannot have a varying number of columns.</summary>
    public static string WideLoading(PSObject row, bool heading) =>
        string.Concat(
            row.Properties.Where(cell => cell.Name.StartsWith("PC", StringComparison.Ordinal))
                .Select(cell =>
                    $"{(heading ? cell.Name : cell.Value is 0.0 ? "." : Invariant($"{cell.Value:0.0000}")), 8} "
                )
        ) + $" {(heading ? "Variable" : row.Properties["Variable"]?.Value)}";

    /// <summary>Breaks a list after its commas, so that a name is never cut in two if it fits on a line.</summary>
    private static IEnumerable<string> Wrap(string lead, string list, int? width)
    {
        string[] items = System.Text.RegularExpressions.Regex.Split(list, @"(?<=[,;] )|(?<= )(?=and [\d,]+ more$)");
        int limit = width > 0 ? width.Value : 80;
        int indent = items.All(item => lead.Length + item.Length < limit) ? lead.Length : 6;
        string line = lead;
        foreach (string item in items)
        {
            if (line.Length + item.Length >= limit || (line == lead && indent < lead.Length))
            {
                yield return line.TrimEnd();
                line = new string(' ', indent);
            }

            line += item;
        }

        yield return line;
    }
}

using System.ComponentModel;
using SlpgPS.Binding;
using SlpgPS.Views;

namespace SlpgPS;

/// <summary>
/// What the format views and the type file call. It is public only for them, and is not part of the module's interface.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    private const int MostNames = 6;
    private const int MostItems = 4;

    /// <summary>How views reach the methods below: [SlpgPS.Display]::Text['Percent', $_.Variance].</summary>
    public static DisplayIndexer Text { get; } = new();

    public static string Percent(double share) => Wording.Percent(share);

    public static string List(object? names)
    {
        if (!Arguments.IsList(names))
        {
            return "";
        }

        return Wording.List(Arguments.Items(names).Select(name => $"{name}"), MostNames);
    }

    public static string Join(PSObject names) => NameList.Join(names);

    public static string Model(object value, int? width) => ModelSummary.Write(Objects.AsModel(value)!, width);

    public static string Comparison(PSObject value, int? width) => ComparisonSummary.Write(value, width);

    // Views reach it by name, and it need not add to the public surface.
    internal static string Incident(PSObject value) => IncidentSummary.Write(value);

    /// <summary>Any value as text, for a column that holds the user's own words.</summary>
    internal static string Plain(object? value) => string.Join(", ", Arguments.Items(value));

    /// <summary>The start of a list, as PowerShell shows one.</summary>
    internal static string Few(object? list)
    {
        object?[] items = [.. Arguments.Items(list).Take(MostItems + 1)];
        return $"{{{string.Join(", ", items.Take(MostItems))}{(items.Length > MostItems ? "..." : "")}}}";
    }

    internal static string Settings(PSObject value) => MonitorSummary.Settings(value);

    public static string Matrix(object value) => MatrixCorner.Write(Objects.As<Matrix>(value)!);

    public static string WideLoading(PSObject row, bool heading) => VaryingColumns.WideLoading(row, heading);

    internal static string Score(PSObject row, bool heading) => VaryingColumns.Score(row, heading);

    /// <summary>The Rows property of a data set.</summary>
    public static PSObject[] Rows(PSObject data) => PreparedRows.Of(data);

    /// <summary>The columns that a score carries along, which lie between its label and its first component.</summary>
    public static string Kept(PSObject score)
    {
        IEnumerable<PSPropertyInfo> kept = score.Properties.Skip(1).TakeWhile(cell => cell.Name != "PC1");
        return string.Join("; ", kept.Select(cell => Invariant($"{cell.Name}={cell.Value}")));
    }

    /// <summary>A predicted class as it is, and numbers to four digits.</summary>
    public static string Predicted(object? value) =>
        value is null
            ? ""
            : string.Join(", ", Arguments.Items(value).Select(item => Invariant($"{Objects.Unwrap(item):G4}")));
}

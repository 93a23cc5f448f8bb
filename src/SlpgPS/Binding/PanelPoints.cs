using Slpg.Reports.Traces;

namespace SlpgPS.Binding;

/// <summary>Turns the user's own rows into the points of a chart, by the names of their properties.</summary>
internal sealed record PanelPoints(string X, string[] Y, string? Series, string? Panel)
{
    private readonly List<PanelPoint> points = [];

    public IReadOnlyList<PanelPoint> Points => points;

    public void Add(PSObject row)
    {
        bool hasFailed = Objects.Field(row, nameof(SolverResult.Converged)) is false or "False";
        points.Add(
            new PanelPoint(
                Panel is null ? X : Text(row, Panel),
                Series is null ? "" : Text(row, Series),
                Number(row, X),
                Array.ConvertAll(Y, measure => Number(row, measure)),
                hasFailed
            )
        );
    }

    private string Text(PSObject row, string property) => Invariant($"{Value(row, property)}");

    private double Number(PSObject row, string property) =>
        Value(row, property) switch
        {
            null or "" => double.NaN,
            TimeSpan time => time.TotalSeconds,
            var value => Arguments.Number(value),
        };

    private object? Value(PSObject row, string property)
    {
        bool isThere = row.BaseObject is System.Collections.IDictionary entries
            ? entries.Contains(property)
            : row.Properties[property] is not null;
        if (!isThere)
        {
            throw new SlpgException(
                "ColumnNotFound",
                $"Row {points.Count + 1} has no property '{property}'. Get-Member lists those that it has."
            );
        }

        return Objects.Field(row, property);
    }
}

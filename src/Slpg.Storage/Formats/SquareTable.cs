using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Storage.Formats;

/// <summary>
/// A covariance matrix as another program wrote it. Rows may be in any order if they are labelled, and a triangle is
/// mirrored.
/// </summary>
internal sealed class SquareTable(ReadOptions options, string source) : Table(options with { KeepsEveryRow = true })
{
    private readonly List<Row> rows = [];

    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        string label = labelColumn < 0 ? "" : CsvOutput.Unescape(row.Text(labelColumn));
        rows.Add(new Row(label, row.Place, [.. values]));
        if (rows.Count > values.Length)
        {
            throw NotSquare("more");
        }
    }

    public override void AddUnfinished(RawRow row) =>
        throw new SlpgException("NotSquare", $"The matrix is cut short at {row.Place}. Copy or write the file again.");

    public Covariance ToCovariance()
    {
        string[] names = ColumnNames.Unique(Array.ConvertAll(Variables ?? [], CsvOutput.Unescape));
        if (rows.Count == 0 || rows.Count != names.Length)
        {
            throw NotSquare(Invariant($"{rows.Count}"));
        }

        Row[] ordered = InOrderOf(names);
        bool isTriangle = IsEmptyWhere(ordered, (i, j) => j > i) || IsEmptyWhere(ordered, (i, j) => j < i);
        return GivenCovariance.From(names, Matrix.Create(names.Length, names.Length, Entry), source);

        double Entry(int i, int j)
        {
            bool isMirrored = isTriangle && double.IsNaN(ordered[i].Values[j]);
            double value = isMirrored ? ordered[j].Values[i] : ordered[i].Values[j];
            if (double.IsNaN(value))
            {
                throw new SlpgException(
                    "NotFinite",
                    $"The entry for '{names[j]}' in {ordered[i].Place} is missing or NaN. "
                        + "A covariance needs every entry."
                );
            }

            return value;
        }
    }

    private static bool IsEmptyWhere(Row[] matrix, Func<int, int, bool> isInPart)
    {
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j < matrix.Length; j++)
            {
                if (isInPart(i, j) && !double.IsNaN(matrix[i].Values[j]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Rows go by their labels if those are the columns' names, and as they come if none is.</summary>
    private Row[] InOrderOf(string[] names)
    {
        Dictionary<string, int> rowOf = Names.Index(ColumnNames.Unique([.. rows.Select(row => row.Label)]));
        string[] unmatched = Array.FindAll(names, name => !rowOf.ContainsKey(name));
        if (unmatched.Length == names.Length)
        {
            return [.. rows];
        }

        if (unmatched.Length > 0)
        {
            throw new SlpgException(
                "LabelsDiffer",
                $"{source} has a column {Wording.List(unmatched, 1)} but no row of that name. "
                    + "Label the rows as the columns are."
            );
        }

        return Array.ConvertAll(names, name => rows[rowOf[name]]);
    }

    private SlpgException NotSquare(string rowCount) =>
        new(
            "NotSquare",
            $"{source} has {Wording.Count(Variables?.Length ?? 0, "numeric column")} and {rowCount} rows, "
                + $"so it is not a covariance matrix. If it is data, use {Operation.ComputeCovariance}."
        );

    private sealed record Row(string Label, string Place, double[] Values);
}

namespace SlpgPS.Views;

/// <summary>A matrix's size, and as much of its top left corner as fits on a small screen.</summary>
internal static class MatrixCorner
{
    private const int MostRows = 12;
    private const int MostColumns = 7;

    public static string Write(Matrix matrix)
    {
        List<string> lines = [matrix.ToString()];
        for (int row = 0; row < Math.Min(matrix.Rows, MostRows); row++)
        {
            lines.Add(Row(matrix, row));
        }

        if (matrix.Rows > MostRows)
        {
            lines.Add("        ...");
        }

        return string.Join(Environment.NewLine, lines);
    }

    private static string Row(Matrix matrix, int row)
    {
        IEnumerable<int> columns = Enumerable.Range(0, Math.Min(matrix.Columns, MostColumns));

        // Adding zero turns -0 into 0.
        string entries = string.Concat(columns.Select(column => Invariant($"{matrix[row, column] + 0.0, 11:G4}")));
        return matrix.Columns > MostColumns ? entries + " ..." : entries;
    }
}

namespace Slpg.Pca.Comparing;

/// <summary>
/// Pairs the rows of a square matrix with its columns so that the paired entries have the largest sum. It is the
/// Hungarian method (Kuhn, 1955), by shortest augmenting paths, and takes cubic time.
/// </summary>
internal sealed class Assignment
{
    private const int None = -1;

    private readonly Matrix gains;

    // A row's price and a column's together cover their gain, and equal it exactly where the two are paired.
    private readonly double[] rowPrices;
    private readonly double[] columnPrices;
    private readonly int[] rowOfColumn;

    private Assignment(Matrix gains)
    {
        this.gains = gains;
        rowPrices = new double[Size];
        columnPrices = new double[Size];
        rowOfColumn = Filled(None);
    }

    private int Size => gains.Rows;

    /// <summary>Each row's column.</summary>
    public static int[] Best(Matrix gains)
    {
        var assignment = new Assignment(gains);
        for (int row = 0; row < gains.Rows; row++)
        {
            Session.ThrowIfCancelled();
            assignment.Place(row);
        }

        return [.. Enumerable.Range(0, gains.Rows).Select(row => Array.IndexOf(assignment.rowOfColumn, row))];
    }

    private T[] Filled<T>(T value) => [.. Enumerable.Repeat(value, Size)];

    /// <summary>Finds the cheapest chain of displacements that ends in a free column, and follows it.</summary>
    private void Place(int newRow)
    {
        double[] slack = Filled(double.PositiveInfinity);
        int[] cameFrom = Filled(None);
        List<int> open = [.. Enumerable.Range(0, Size)];
        List<int> reached = [];
        int column = None;
        int RowIn(int place) => place == None ? newRow : rowOfColumn[place];

        while (RowIn(column) != None)
        {
            int row = RowIn(column);
            foreach (int other in open)
            {
                double cost = rowPrices[row] + columnPrices[other] - gains[row, other];
                if (cost < slack[other])
                {
                    slack[other] = cost;
                    cameFrom[other] = column;
                }
            }

            column = open.MinBy(other => slack[other]);
            double step = slack[column];
            Reprice(newRow, reached, step);
            foreach (int other in open)
            {
                slack[other] -= step;
            }

            open.Remove(column);
            reached.Add(column);
        }

        while (column != None)
        {
            rowOfColumn[column] = RowIn(cameFrom[column]);
            column = cameFrom[column];
        }
    }

    private void Reprice(int newRow, List<int> reached, double step)
    {
        rowPrices[newRow] -= step;
        foreach (int column in reached)
        {
            rowPrices[rowOfColumn[column]] -= step;
            columnPrices[column] += step;
        }
    }
}

using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>Finds the columns whose text is measurements with units, and turns their cells into numbers.</summary>
internal sealed class QuantityColumns
{
    /// <summary>As in any numeric column, a few other words are faults. More make it a column of text.</summary>
    private const double LeastShare = 0.8;

    /// <summary>Smaller whole numbers with one letter, such as 2B or 24h, are as often names as measurements.</summary>
    private const double LargestCode = 99;

    /// <summary>If none of a column's first few words has a unit, the rest need not be looked at.</summary>
    private const int WordsTried = 5;

    private readonly List<int> columns = [];

    public QuantityColumns(List<RawRow> sample, int width)
    {
        bool isFirstText = true;
        foreach (int column in ColumnsWithText(sample, width))
        {
            RawRow[] words = [.. sample.Where(row => row[column] == CellKind.Text)];
            if (HoldsQuantities(words, column, mayBeLabel: isFirstText))
            {
                columns.Add(column);
            }
            else
            {
                isFirstText = false;
            }
        }
    }

    public void Rewrite(RawRow row)
    {
        foreach (int column in columns)
        {
            Quantity.Rewrite(row, column);
        }
    }

    private static SortedSet<int> ColumnsWithText(List<RawRow> sample, int width)
    {
        var found = new SortedSet<int>();
        foreach (RawRow row in sample)
        {
            for (int i = row.NextText(0); i >= 0 && i < width; i = row.NextText(i + 1))
            {
                found.Add(i);
            }
        }

        return found;
    }

    private static bool HoldsQuantities(RawRow[] words, int column, bool mayBeLabel)
    {
        if (words.Take(WordsTried).All(row => Quantity.In(row, column) is null))
        {
            return false;
        }

        Quantity[] quantities = [.. words.Select(row => Quantity.In(row, column)).OfType<Quantity>()];
        if (quantities.Length < LeastShare * words.Length)
        {
            return false;
        }

        string[] units = [.. quantities.Select(quantity => quantity.Unit).Distinct()];
        if (quantities.All(quantity => quantity.IsTerse))
        {
            bool areAlike = units.All(unit => Units.Factor(unit, units[0]) is not null);
            bool mayBeCodes = quantities.All(quantity => quantity is { Kind: CellKind.Number, Value: <= LargestCode });
            return areAlike && (units.Length > 1 || !mayBeCodes);
        }

        // Any word can follow a number, as in "3 March", so an unknown unit must be the same throughout.
        return units.All(Units.IsKnown) || (units.Length == 1 && !mayBeLabel);
    }
}

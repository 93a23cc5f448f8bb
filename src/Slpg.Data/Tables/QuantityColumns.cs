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
        var sureUnits = new HashSet<string>();
        var mayBeCodes = new List<Doubt>();
        bool isFirstText = true;
        foreach (int column in ColumnsWithText(sample, width))
        {
            Quantity[] quantities = QuantitiesIn(sample, column);
            if (quantities.Length == 0 || !HaveFitUnits(quantities, mayBeLabel: isFirstText))
            {
                isFirstText = false;
            }
            else if (MayBeCodes(quantities) && !sample.Exists(row => row[column].IsNumber() && row.Values[column] == 0))
            {
                mayBeCodes.Add(new Doubt(column, quantities[0].Unit));
            }
            else
            {
                columns.Add(column);
                sureUnits.Add(quantities[0].Unit);
            }
        }

        // 12G is a size if the next column has 1.5G and 300M.
        foreach (Doubt doubt in mayBeCodes)
        {
            if (sureUnits.Any(sure => Units.Factor(doubt.Unit, sure) is not null))
            {
                columns.Add(doubt.Column);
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

    private static List<int> ColumnsWithText(List<RawRow> sample, int width)
    {
        bool[] hasText = new bool[width];
        var found = new List<int>();
        foreach (RawRow row in sample)
        {
            for (int i = row.NextText(0); i >= 0 && i < width; i = row.NextText(i + 1))
            {
                if (!hasText[i])
                {
                    hasText[i] = true;
                    found.Add(i);
                }
            }
        }

        found.Sort();
        return found;
    }

    /// <summary>A column's quantities, or none if too many of its words are something else.</summary>
    private static Quantity[] QuantitiesIn(List<RawRow> sample, int column)
    {
        RawRow[] words = [.. sample.Where(row => row[column] == CellKind.Text)];
        if (words.Take(WordsTried).All(row => Quantity.In(row, column) is null))
        {
            return [];
        }

        Quantity[] quantities = [.. words.Select(row => Quantity.In(row, column)).OfType<Quantity>()];
        return quantities.Length < LeastShare * words.Length ? [] : quantities;
    }

    private static bool HaveFitUnits(Quantity[] quantities, bool mayBeLabel)
    {
        string[] units = [.. quantities.Select(quantity => quantity.Unit).Distinct()];
        if (quantities.All(quantity => quantity.IsTerse))
        {
            return units.All(unit => Units.Factor(unit, units[0]) is not null);
        }

        // Any word can follow a number, as in "3 March", so an unknown unit must be the same throughout.
        return units.All(Units.IsKnown) || (units.Length == 1 && !mayBeLabel);
    }

    private static bool MayBeCodes(Quantity[] quantities) =>
        quantities.All(quantity =>
            quantity is { IsTerse: true, Kind: CellKind.Number, Value: <= LargestCode }
            && quantity.Unit == quantities[0].Unit
        );

    private sealed record Doubt(int Column, string Unit);
}

using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>
/// Puts each of a source's variables in one unit: the one that the table has for it, or else the commonest in the
/// sample. 900 MiB beside 1.2 GiB is converted. 50% beside 0.5, or $5 beside ¥500, is refused.
/// </summary>
internal sealed class UnitConverter
{
    private readonly Table table;
    private readonly ColumnPlan plan;

    // For each variable, a row that shows its unit in this source, and one that has a number without a unit.
    private readonly RawRow?[] withUnit;
    private readonly RawRow?[] withoutUnit;
    private readonly List<RawRow> sample;
    private bool hasUnits;
    private bool hasWarned;

    public UnitConverter(Table table, ColumnPlan plan, List<RawRow> sample)
    {
        this.table = table;
        this.plan = plan;
        this.sample = sample;
        withUnit = new RawRow?[plan.Variables.Length];
        withoutUnit = new RawRow?[plan.Variables.Length];
        if (sample.Exists(row => row.HasUnits))
        {
            Survey();
        }

        WarnIfUnitIsLost();
    }

    /// <summary>Converts a row's values in place.</summary>
    public void Convert(RawRow row, double[] values)
    {
        if (!hasUnits && row.HasUnits)
        {
            Survey();
        }

        if (!hasUnits)
        {
            return;
        }

        for (int j = 0; j < values.Length; j++)
        {
            // Zero is the same in every unit, and is often written without one.
            if (!double.IsNaN(values[j]) && values[j] != 0)
            {
                values[j] *= Factor(row, j);
            }
        }
    }

    /// <summary>Put off until a unit turns up, since most sources have none.</summary>
    private void Survey()
    {
        hasUnits = true;
        for (int j = 0; j < withUnit.Length; j++)
        {
            int column = plan.Variables[j];
            List<RawRow> numbers = column < 0 ? [] : sample.FindAll(row => row[column].IsNumber());
            withoutUnit[j] = numbers.Find(row => row.Unit(column) is null && row.Values[column] != 0);
            withUnit[j] = numbers
                .Where(row => row.Unit(column) is not null)
                .GroupBy(row => row.Unit(column))
                .MaxBy(group => group.Count())
                ?.First();
            table.Units[j] ??= withUnit[j]?.Unit(column);
        }
    }

    /// <summary>A bare 0.345 may be 34.5% or 0.345%, and only the user knows.</summary>
    private void WarnIfUnitIsLost()
    {
        for (int j = 0; j < withUnit.Length; j++)
        {
            int column = plan.Variables[j];
            string? unit = table.Units[j];
            if (unit is null || withUnit[j] is not null || column < 0)
            {
                continue;
            }

            if (sample.Exists(row => row[column].IsNumber() && row.Values[column] != 0))
            {
                string meaning = unit == Units.Fraction ? "shares of 1" : unit;
                table.Warn(
                    $"'{table.Variables![j]}' has no unit in {sample[0].Origin.Source}, so its numbers are taken as "
                        + $"{meaning}, as they were before. If they are not, write the unit in the cells."
                );
                return;
            }
        }
    }

    private double Factor(RawRow row, int variable)
    {
        int column = plan.Variables[variable];
        string? unit = row.Unit(column);
        if (unit is null)
        {
            return withUnit[variable] is null ? 1 : FactorOfBareNumber(row, variable);
        }

        if (withUnit[variable] is null)
        {
            if (withoutUnit[variable] is { } bare && !Units.IsOptional(unit))
            {
                return FactorToOnes(row, column, bare);
            }

            withUnit[variable] = row.Keep();
            table.Units[variable] ??= unit;
        }

        return FactorToTable(unit, row, variable);
    }

    private double FactorToTable(string unit, RawRow row, int variable)
    {
        string target = table.Units[variable]!;
        if (unit == target)
        {
            return 1;
        }

        int column = plan.Variables[variable];
        double? factor = Units.Factor(unit, target);
        if (factor is null)
        {
            RawRow usual = withUnit[variable]!;
            if (usual.Unit(column) == target)
            {
                throw plan.Faults.MixedUnits(row, column, usual);
            }

            throw plan.Faults.OtherUnit(row, column, target);
        }

        WarnIfMultiple(unit);
        return factor.Value;
    }

    private double FactorOfBareNumber(RawRow row, int variable)
    {
        int column = plan.Variables[variable];
        RawRow usual = withUnit[variable]!;
        string unit = usual.Unit(column)!;
        double toUsual = Units.IsOptional(unit) ? 1 : 1 / FactorToOnes(usual, column, row);
        return toUsual * FactorToTable(unit, usual, variable);
    }

    /// <summary>Only a mere multiple, such as the K of 1.2K, can stand beside a number without a unit.</summary>
    private double FactorToOnes(RawRow row, int column, RawRow bare)
    {
        string unit = row.Unit(column)!;
        double? multiple = Units.Multiple(unit);
        if (multiple is null)
        {
            throw plan.Faults.MixedUnits(row, column, bare);
        }

        WarnIfMultiple(unit);
        return multiple.Value;
    }

    private void WarnIfMultiple(string unit)
    {
        if (!hasWarned && Units.Multiple(unit) is not null)
        {
            hasWarned = true;
            string step = Units.Factor(unit, "B") is null ? "1,000" : "1,024";
            table.Warn(
                $"Letters such as K and M after a number are read as powers of {step}. "
                    + "If they mean something else, export plain numbers."
            );
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Slpg.Data.Tables;

/// <summary>
/// Notices a customary code for a missing value, such as -9999, that lies far outside the rest of its column. It keeps
/// each variable's range without such codes, and counts the codes that fall outside it.
/// </summary>
internal sealed class MissingCodes(int width)
{
    // Codes from the first of these to the second are often real values, so they must be further out and come again.
    private const double LowestShortCode = -98;
    private const double HighestShortCode = 99;

    /// <summary>No code lies between this and the highest short one, where most values do.</summary>
    private const double NearestNegativeCode = -9;

    // How many times its column's range a code must lie beyond it.
    private const double DistanceOfLongCode = 1;
    private const double DistanceOfShortCode = 2;

    private const int VariablesShown = 3;

    private static readonly double[] Codes = ListCodes();

    private readonly double[] lows = Filled(width, double.PositiveInfinity);
    private readonly double[] highs = Filled(width, double.NegativeInfinity);
    private readonly Dictionary<(int Variable, double Code), long> counts = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(double[] values)
    {
        int lanes = Vector<double>.Count;
        var nearestBelow = new Vector<double>(NearestNegativeCode);
        var nearestAbove = new Vector<double>(HighestShortCode);
        int j = 0;
        for (; j + lanes <= values.Length; j += lanes)
        {
            var some = new Vector<double>(values, j);
            var low = new Vector<double>(lows, j);
            var high = new Vector<double>(highs, j);
            Vector<long> isLower = Vector.LessThan(some, low);
            Vector<long> isHigher = Vector.GreaterThan(some, high);
            Vector<long> mayBeCode =
                Vector.LessThanOrEqual(some, nearestBelow) | Vector.GreaterThanOrEqual(some, nearestAbove);
            if (((isLower | isHigher) & mayBeCode) == Vector<long>.Zero)
            {
                Vector.ConditionalSelect(isLower, some, low).CopyTo(lows, j);
                Vector.ConditionalSelect(isHigher, some, high).CopyTo(highs, j);
            }
            else
            {
                Widen(values, j, j + lanes);
            }
        }

        Widen(values, j, values.Length);
    }

    public void Report(Table table, string source)
    {
        if (counts.Count == 0)
        {
            return;
        }

        var likely = counts.Where(entry => IsLikely(entry.Key.Variable, entry.Key.Code, entry.Value));
        foreach (var found in likely.GroupBy(entry => entry.Key.Code))
        {
            string code = Invariant($"{found.Key}");
            string where = Wording.List(found.Select(entry => table.Variables![entry.Key.Variable]), VariablesShown);
            string times = Wording.Count(found.Sum(entry => entry.Value), "time");
            table.Warn(
                $"{source} has {code} far from the other values of {where}, {times} in all, and it is read as a "
                    + $"number. If it stands for a missing value, use {Setting.MissingValue} {code}."
            );
        }
    }

    /// <summary>Numbers that are all nines, as a full field of any width is, and a few others by custom.</summary>
    private static double[] ListCodes()
    {
        List<double> codes = [99, -77, -88, -98, -200, -777, -888, -998, -999.25, -7777, -8888, -9998];
        codes.AddRange([short.MinValue, -short.MaxValue, short.MaxValue, ushort.MaxValue]);
        codes.AddRange([int.MinValue, int.MaxValue, uint.MaxValue]);
        for (double power = 10; power <= 1e7; power *= 10)
        {
            for (int decimals = 0; decimals <= 3; decimals++)
            {
                // 99.9 is a percentage far more often than it is a code.
                double nines = Math.Round(power - Math.Pow(10, -decimals), decimals);
                codes.AddRange(power > 100 ? [-nines, nines] : [-nines]);
            }
        }

        return [.. codes];
    }

    private static double[] Filled(int length, double value)
    {
        double[] array = new double[length];
        Array.Fill(array, value);
        return array;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Widen(double[] values, int from, int to)
    {
        for (int j = from; j < to; j++)
        {
            double value = values[j];
            if (!(value < lows[j] || value > highs[j]))
            {
                continue;
            }

            if (value is <= NearestNegativeCode or >= HighestShortCode && Codes.AsSpan().Contains(value))
            {
                counts[(j, value)] = counts.GetValueOrDefault((j, value)) + 1;
            }
            else
            {
                lows[j] = Math.Min(lows[j], value);
                highs[j] = Math.Max(highs[j], value);
            }
        }
    }

    private bool IsLikely(int variable, double code, long count)
    {
        double range = highs[variable] - lows[variable];
        double distance = Math.Max(lows[variable] - code, code - highs[variable]);
        if (!(range > 0))
        {
            return false;
        }

        if (code is >= LowestShortCode and <= HighestShortCode)
        {
            return count > 1 && distance > DistanceOfShortCode * range;
        }

        bool isOnlyNegative = code < 0 && lows[variable] >= 0;
        return isOnlyNegative || distance > DistanceOfLongCode * range;
    }
}

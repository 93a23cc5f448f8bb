using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Intake;

/// <summary>
/// Counts each variable's values as the rows go by. A variable counts from its first value on, so one that stays empty
/// makes no row incomplete.
/// </summary>
internal sealed class GapCensus(int width)
{
    // Full rows are the rule, and are counted once instead of in each variable.
    private readonly long[] valuesInGappyRows = new long[width];
    private long fullRows;
    private int emptyVariables = width;

    public long Rows { get; private set; }

    public bool HasEmptyVariables => emptyVariables > 0;

    /// <summary>
    /// Whether the rows with gaps have only values above zero, as a table has that leaves its zeros out.
    /// </summary>
    public bool GapsMayBeZeros { get; private set; } = true;

    /// <summary>How many rows have a value for a variable.</summary>
    public long Present(int variable) => fullRows + valuesInGappyRows[variable];

    /// <summary>Counts a row that is known to have every value.</summary>
    public void CountFull()
    {
        Rows++;
        fullRows++;
        emptyVariables = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Findings Count(double[] values)
    {
        Rows++;
        if (emptyVariables == 0 && !double.IsNaN(Simd.Best.SumAbs(values)))
        {
            fullRows++;
            return new Findings(FirstGap: -1, FirstNewcomer: -1, IsEmpty: false);
        }

        int firstGap = -1;
        int firstNewcomer = -1;
        bool isEmpty = true;
        bool arePositive = true;

        // Backwards, so that what is found last is the first.
        for (int j = values.Length - 1; j >= 0; j--)
        {
            bool hasHadValue = Present(j) > 0;
            if (double.IsNaN(values[j]))
            {
                firstGap = hasHadValue ? j : firstGap;
                continue;
            }

            isEmpty = false;
            arePositive &= values[j] > 0;
            valuesInGappyRows[j]++;
            if (!hasHadValue)
            {
                emptyVariables--;
                firstNewcomer = j;
            }
        }

        GapsMayBeZeros &= arePositive || firstGap < 0;
        return new Findings(firstGap, firstNewcomer, isEmpty);
    }

    /// <summary>What one row has and lacks.</summary>
    /// <param name="FirstGap">The first variable that has had a value and has none here, or −1.</param>
    /// <param name="FirstNewcomer">The first variable that has its first value here, or −1.</param>
    /// <param name="IsEmpty">Whether the row has no value at all.</param>
    public readonly record struct Findings(int FirstGap, int FirstNewcomer, bool IsEmpty);
}

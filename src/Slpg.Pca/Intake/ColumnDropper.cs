using Slpg.Data.Tables;

namespace Slpg.Pca.Intake;

/// <summary>
/// Holds all the rows, and then drops the columns whose gaps cost most rows. It takes them in order of their gaps, and
/// stops where the complete rows have the most cells, provided that those are at least half of the rows.
/// </summary>
internal sealed class ColumnDropper
{
    private const int RowsBetweenMemoryChecks = 64;

    /// <summary>What a held row costs besides its values, in doubles.</summary>
    private const int RowOverhead = 16;

    private readonly Queue<TrainingRow> rows = [];

    public int Count => rows.Count;

    /// <summary>Takes a row whose values nothing else will change.</summary>
    public void Add(TrainingRow row)
    {
        if (rows.Count % RowsBetweenMemoryChecks == 0)
        {
            MemoryBudget.Require(
                (double)(rows.Count + RowsBetweenMemoryChecks) * (row.Values.Length + RowOverhead),
                Invariant($"Holding over {rows.Count:N0} rows to choose the columns to drop"),
                $"Leave out the columns with gaps with {Setting.ExcludeProperty} instead."
            );
        }

        rows.Enqueue(row);
    }

    /// <summary>Gives the rows back, each once, with the dropped columns emptied.</summary>
    public IEnumerable<TrainingRow> Release(Table table)
    {
        int[] dropped = rows.Count == 0 ? [] : Choose(table);
        while (rows.TryDequeue(out TrainingRow row))
        {
            Session.ThrowIfCancelled();
            foreach (int variable in dropped)
            {
                row.Values[variable] = double.NaN;
            }

            yield return row;
        }
    }

    private int[] Choose(Table table)
    {
        int[] gaps = CountGaps();
        int[] worstFirst =
        [
            .. Enumerable.Range(0, gaps.Length).Where(j => gaps[j] < rows.Count).OrderByDescending(j => gaps[j]),
        ];

        // A row is complete once all the columns up to its last gap, in that order, are gone.
        long[] completedBy = new long[worstFirst.Length + 1];
        foreach (TrainingRow row in rows)
        {
            Session.ThrowIfCancelled();
            completedBy[Array.FindLastIndex(worstFirst, j => double.IsNaN(row.Values[j])) + 1]++;
        }

        int best = 0;
        (bool KeepsHalf, long Cells) bestMerit = (false, -1);
        long complete = 0;
        for (int count = 0; count < worstFirst.Length; count++)
        {
            complete += completedBy[count];
            (bool, long) merit = (2 * complete >= rows.Count, complete * (worstFirst.Length - count));
            if (merit.CompareTo(bestMerit) > 0)
            {
                best = count;
                bestMerit = merit;
            }
        }

        foreach (int variable in worstFirst[..best])
        {
            table.LeaveOutColumn(table.Variables![variable], Wording.Count(gaps[variable], "gap"));
        }

        return worstFirst[..best];
    }

    private int[] CountGaps()
    {
        int[] gaps = new int[rows.Peek().Values.Length];
        foreach (TrainingRow row in rows)
        {
            for (int j = 0; j < gaps.Length; j++)
            {
                gaps[j] += double.IsNaN(row.Values[j]) ? 1 : 0;
            }
        }

        return gaps;
    }
}

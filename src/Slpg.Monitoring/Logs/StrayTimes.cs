namespace Slpg.Monitoring.Logs;

/// <summary>
/// Holds back a row that is dated well ahead of the log, unless the next one bears it out. Taken at its word, it would
/// make a silence of the time between, and the real rows of that time would be passed over.
/// </summary>
/// <param name="reached">The ticks up to which the log is known to have come.</param>
/// <param name="take">Gets the rows that are believed.</param>
internal sealed class StrayTimes(long reached, Action<RowTime, string, double[]> take)
{
    private const long Ahead = TimeSpan.TicksPerHour;

    private readonly List<Row> doubted = [];
    private Row? waiting;

    public void Add(RowTime time, string key, double[] values)
    {
        if (waiting is not null && time.Ticks < waiting.Time.Ticks - Ahead)
        {
            doubted.Add(waiting);
        }
        else if (waiting is not null)
        {
            Believe(waiting);
        }

        waiting = time.Ticks > reached + Ahead ? new Row(time, key, [.. values]) : null;
        if (waiting is null)
        {
            Believe(new Row(time, key, values));
        }
    }

    /// <summary>
    /// Passes on the last row, and those that the log has caught up with. Gives the times of the rest.
    /// </summary>
    public RowTime[] Finish()
    {
        if (waiting is not null)
        {
            Believe(waiting);
        }

        List<RowTime> strays = [];
        foreach (Row row in doubted.OrderBy(row => row.Time.Ticks))
        {
            if (row.Time.Ticks > reached + Ahead)
            {
                strays.Add(row.Time);
            }
            else
            {
                Believe(row);
            }
        }

        return [.. strays];
    }

    private void Believe(Row row)
    {
        reached = Math.Max(reached, row.Time.Ticks);
        take(row.Time, row.Key, row.Values);
    }

    private sealed record Row(RowTime Time, string Key, double[] Values);
}

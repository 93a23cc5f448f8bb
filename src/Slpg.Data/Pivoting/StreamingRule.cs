namespace Slpg.Data.Pivoting;

/// <summary>
/// Says when a long table's samples have shown their series and their order, so that they can stream.
/// </summary>
internal sealed class StreamingRule(
    ReadOptions options,
    IWideSink target,
    LongShape shape,
    SampleReader reader,
    SeriesNames names
)
{
    /// <summary>
    /// How many samples in order of time, about 50 MB of them, show that the whole table is. Fewer could be the first
    /// host of several.
    /// </summary>
    private const int HeldBeforeStreaming = 500_000;

    /// <summary>Urgent samples are trusted to be in order sooner: after this many for each series.</summary>
    private const int RoundsBeforeStreaming = 4;

    // How many series there were when they were last matched to the model's variables, and how many of those they gave.
    private int seriesMatched;
    private int covered;

    private int SeriesCount => reader.TagsOfSeries.Count;

    private int VariableCount => SeriesCount * shape.ValueColumns.Length;

    /// <param name="held">How many readings there have been.</param>
    /// <param name="isNewSeries">Whether the last was the first of its series.</param>
    public bool Allows(int held, bool isNewSeries)
    {
        if (!shape.IsTimed || !reader.Clock.IsOrdered)
        {
            return false;
        }

        bool areInterleaved = SeriesCount > 1 && held >= RoundsBeforeStreaming * VariableCount;
        if (target.IsUrgent && options.Required is { } required)
        {
            Match(required, isNewSeries);
            bool isSure = reader.Clock.IsOneMoment || held >= RoundsBeforeStreaming * VariableCount;

            // A log goes on without the counters that are gone. With half or fewer, it may be one host of several.
            bool suffices = options.Policy.ColumnsComeAndGo && areInterleaved && 2 * covered > required.Length;
            if ((isSure && covered == required.Length) || suffices)
            {
                return true;
            }
        }

        return areInterleaved && held >= HeldBeforeStreaming && !target.HoldsRows;
    }

    /// <summary>
    /// Matching takes time, so it waits until there are just enough series, or until one comes again.
    /// </summary>
    private void Match(string[] required, bool isNewSeries)
    {
        bool isWorthTrying = !isNewSeries || VariableCount == required.Length;
        if (seriesMatched < SeriesCount && isWorthTrying)
        {
            seriesMatched = SeriesCount;
            covered = names.Covered(names.ForModel(required), required);
        }
    }
}

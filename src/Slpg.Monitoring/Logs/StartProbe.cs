using Slpg.Data;

namespace Slpg.Monitoring.Logs;

/// <summary>Reads a file only as far as its first times.</summary>
internal sealed class StartProbe(ReadOptions options, bool? isDayFirst, string[] header, DateTime? lastTime)
    : LogTable(options, isDayFirst, header)
{
    /// <summary>Their median passes over a few from a wrong clock.</summary>
    private const int RowsRead = 15;

    private readonly List<long> firstTimes = [];

    protected override DateTime? LastTime => lastTime;

    /// <summary>A pipe cannot be read twice, so it is not looked at.</summary>
    public long? StartOf(string path)
    {
        try
        {
            if (new FileInfo(path).Length > 0)
            {
                ReadFile(path);
            }
        }
        catch (Exception cause) when (cause is OperationCanceledException or SlpgException)
        {
            // The probe stops the reader itself, and a fault is reported when the file is read in its turn.
        }

        return firstTimes.Count == 0 ? null : firstTimes.Order().ElementAt(firstTimes.Count / 2);
    }

    protected override string[] Choose(string source, string[] names, int[] columns) =>
        Options.Required ?? Array.ConvertAll(columns, column => names[column]);

    protected override void Add(RowTime time, string key, double[] values)
    {
        firstTimes.Add(time.Ticks);
        if (firstTimes.Count == RowsRead)
        {
            throw new OperationCanceledException();
        }
    }
}

using System.Numerics;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Watching;

/// <summary>What a monitor has learned about how its log is written.</summary>
internal sealed class LogMemory
{
    /// <summary>Short-lived processes bring new counters without end, so the oldest are forgotten.</summary>
    private const int MostColumns = 16_384;

    private readonly List<uint> otherColumns = [];

    /// <summary>Whether a date such as 03/04/2026 has the day first. Null until the log has shown it.</summary>
    public bool? IsDayFirst { get; set; }

    /// <summary>The names above the last file that had any, for a file that has lost them.</summary>
    public string[] Header { get; set; } = [];

    /// <summary>The column of times among them.</summary>
    public string TimeName { get; set; } = "";

    /// <summary>The last row, if more of its samples, members or events may be yet to come.</summary>
    public (RowTime Time, double[] Values)? Unfinished { get; set; }

    /// <summary>The ticks of the latest event that has been counted.</summary>
    public long LastEvent { get; set; }

    /// <summary>Whether some member's rows have come later than the others'.</summary>
    public bool HasLateMembers { get; set; }

    /// <summary>Takes note of unwatched columns or of warnings, and gives those that it had not met.</summary>
    public string[] Meet(IEnumerable<string> columns)
    {
        HashSet<uint> known = [.. otherColumns];
        var strangers = new List<string>();
        foreach (string column in columns)
        {
            uint hash = Hash(column);
            if (known.Add(hash))
            {
                otherColumns.Add(hash);
                strangers.Add(column);
            }
        }

        otherColumns.RemoveRange(0, Math.Max(0, otherColumns.Count - MostColumns));
        return [.. strangers];
    }

    public void Transfer(StateStream state, int counters)
    {
        TransferHabits(state);
        Header = state.Texts(Header);
        TimeName = state.Text(TimeName);
        HasLateMembers = state.Copy(HasLateMembers);
        LastEvent = state.Copy(LastEvent);
        if (state.Copy(Unfinished.HasValue))
        {
            double[] values = Unfinished?.Values ?? new double[counters];
            state.Items(values);
            Unfinished = (state.Time(Unfinished?.Time ?? default), values);
        }
    }

    /// <summary>The part that a state of version 1 has too.</summary>
    public void TransferHabits(StateStream state)
    {
        state.List(otherColumns, MostColumns);
        bool isKnown = state.Copy(IsDayFirst.HasValue);
        bool isDayFirst = state.Copy(IsDayFirst == true);
        IsDayFirst = isKnown ? isDayFirst : null;
    }

    /// <summary>A string's own hash differs from one process to the next.</summary>
    private static uint Hash(string name)
    {
        uint hash = uint.MaxValue;
        foreach (char letter in name)
        {
            hash = BitOperations.Crc32C(hash, char.ToUpperInvariant(letter));
        }

        return hash;
    }
}

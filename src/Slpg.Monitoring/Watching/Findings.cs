using Slpg.Monitoring.Incidents;

namespace Slpg.Monitoring.Watching;

/// <summary>What the monitor made of one new row.</summary>
internal sealed class Findings(RowTime time, double limit)
{
    public RowTime Time => time;

    /// <summary>Larger is stranger. Null for a row with no value to judge.</summary>
    public double? Score { get; set; }

    public double Limit => limit;

    public bool IsAlarm => Score > Limit;

    /// <summary>For an alarm, the counters most to blame, the likeliest first.</summary>
    public int[] Blamed { get; set; } = [];

    /// <summary>The members that are over the limit.</summary>
    public int[] Group { get; set; } = [];

    /// <summary>The incidents that opened, changed or closed at this row.</summary>
    public List<Incident> Incidents { get; } = [];

    /// <summary>What the user should know, and is no incident.</summary>
    public List<string> Notices { get; } = [];
}

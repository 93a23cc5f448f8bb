using System.Text.Json.Serialization;

namespace Slpg.Storage.Schema;

/// <summary>A <see cref="CounterMonitor"/> as a file holds it.</summary>
internal sealed class MonitorV1 : StoredFile
{
    public required double IncidentsPerWeek { get; set; }

    /// <summary>For people and other programs to read. The state has it too, and that is what counts.</summary>
    public string LastTime { get; set; } = "";

    public required ModelV1 Model { get; set; }

    /// <summary>
    /// Base64. As JSON numbers, the state of 2,000 counters would take longer to read than an hour's rows.
    /// </summary>
    public required byte[] State { get; set; }

    /// <summary>The rest of a state that is longer than the serialiser takes as one value.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public byte[][]? MoreState { get; set; }
}

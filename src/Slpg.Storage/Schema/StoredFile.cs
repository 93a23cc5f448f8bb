using System.Text.Json.Serialization;

namespace Slpg.Storage.Schema;

/// <summary>
/// The base of every stored type that can be a file of its own. A stored type lists what JSON and CLIXML hold, apart
/// from the public class, so that either can change without the other. Its properties follow three rules:
/// <list type="bullet">
/// <item>A <c>required</c> one has been there since the version's first release. Its absence is damage.</item>
/// <item>An added one is not <c>required</c>, and its initial value is what an older file means.</item>
/// <item>Each has <c>set</c>, because the generated reader overwrites the initial value of one with <c>init</c>.</item>
/// </list>
/// </summary>
internal abstract class StoredFile
{
    /// <summary>Null in an object that is stored inside another.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Format { get; set; }

    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? FormatVersion { get; set; }
}

using System.Text.Json.Serialization;

namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="Component"/>.</summary>
internal sealed class ComponentV1
{
    public required string Name { get; set; }

    public required int NonZero { get; set; }

    public required double Variance { get; set; }

    public required double CumulativeVariance { get; set; }

    public required double OrdinaryVariance { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Reliability { get; set; }

    public required string TopVariables { get; set; }
}

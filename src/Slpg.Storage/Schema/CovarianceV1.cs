using System.Text.Json.Serialization;

namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="Covariance"/>, with either <see cref="Values"/> or <see cref="ScaledRows"/>.</summary>
internal sealed class CovarianceV1 : StoredFile
{
    /// <summary>A wide covariance is stored as its rows, since it must never form the matrix.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? ScaledRows { get; set; }

    /// <summary>The weights of those rows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Weights { get; set; }

    /// <summary>Their cells in the columns that were adjusted for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[][]? Covariates { get; set; }

    public required string[] Variables { get; set; }

    public required long Observations { get; set; }

    public double? TotalWeight { get; set; }

    public double? EffectiveObservations { get; set; }

    public AdjustmentV1? Adjustment { get; set; }

    public required double[]? Mean { get; set; }

    public required double[] Scale { get; set; }

    public required bool Centered { get; set; }

    public required bool Standardized { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? Values { get; set; }

    public required LeftOutItemV1[] LeftOut { get; set; }

    public PreparationStepV1[] Preparation { get; set; } = [];
}

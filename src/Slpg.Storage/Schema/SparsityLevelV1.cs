namespace Slpg.Storage.Schema;

/// <summary>A <see cref="SparsityLevel"/> as CLIXML holds it.</summary>
internal sealed class SparsityLevelV1
{
    public required double CrossValidatedVariance { get; set; }

    public double CrossValidatedReconstruction { get; set; } = double.NaN;

    public required double StandardError { get; set; }

    public required bool Recommended { get; set; }

    public required int SuggestedComponents { get; set; }

    public required ModelV1 Model { get; set; }

    public string[] Warnings { get; set; } = [];
}

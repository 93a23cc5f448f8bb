namespace Slpg.Storage.Schema;

/// <summary>A <see cref="DataSet"/> as CLIXML holds it.</summary>
internal sealed class DataSetV1
{
    public required string[] Variables { get; set; }

    public required string[] Labels { get; set; }

    public required double[][] Values { get; set; }

    public string[] TextColumns { get; set; } = [];

    public string[][] Text { get; set; } = [];

    public required LeftOutItemV1[] LeftOut { get; set; }

    public string[] Reading { get; set; } = [];

    public PreparationStepV1[] Preparation { get; set; } = [];
}

namespace Slpg.Storage.Schema;

/// <summary>An <see cref="SlpgResult"/> as CLIXML holds it.</summary>
internal class SlpgResultV1 : ResultV1
{
    public required MatrixV1 Solution { get; set; }
}

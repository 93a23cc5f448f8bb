namespace Slpg.Storage.Schema;

/// <summary>A <see cref="Matrix"/> as CLIXML holds it.</summary>
internal sealed class MatrixV1
{
    public required int Rows { get; set; }

    public required int Columns { get; set; }

    public required double[] Entries { get; set; }
}

using Slpg.KohnSham;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves a Kohn-Sham result's electron density as a Gaussian cube file.</summary>
/// <remarks>
/// Lengths are in bohr, and the valence density is in electrons per cubic bohr. The box is centred on the atoms.
/// </remarks>
/// <example>The density of water<code>
/// Invoke-KohnSham examples/data/water.xyz -Cell 6 | Export-KohnShamDensity water.cube
/// </code></example>
[Cmdlet(VerbsData.Export, "KohnShamDensity", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportKohnShamDensity : ExportCmdlet
{
    private readonly List<KohnShamResult> results = [];

    /// <summary>A result of Invoke-KohnSham.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Take()
    {
        if (Objects.As<KohnShamResult>(InputObject) is not { } result)
        {
            throw Errors.Expected("a Kohn-Sham result", InputObject, "Pipe the output of Invoke-KohnSham.");
        }

        results.Add(result);
    }

    private protected override void Finish()
    {
        KohnShamResult result = Only(results, "density");
        Export(stream => CubeFile.Write(stream, result));
    }
}

using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Reads a saved model.</summary>
/// <remarks>
/// Every number comes back bit for bit. A file that is cut short, from another program or from a newer version is an
/// error that says so.
/// </remarks>
/// <example>Save a model and read it back<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize | Export-SlpgModel wine.json
/// Import-SlpgModel wine.json
/// </code></example>
[Cmdlet(VerbsData.Import, "SlpgModel", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Model))]
public sealed class ImportSlpgModel : ImportCmdlet
{
    private protected override object Read(string file) => JsonFormat.Model.Read(file);
}

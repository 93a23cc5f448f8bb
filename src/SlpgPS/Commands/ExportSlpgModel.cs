using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves a model as versioned JSON.</summary>
/// <remarks>
/// The file holds all that scoring needs, and none of the training rows. Later versions of the module will read it.
/// </remarks>
/// <example>Save a model without replacing an older one<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 | Export-SlpgModel first.json -NoClobber
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgModel", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgModel : ExportCmdlet
{
    private readonly List<Model> models = [];

    /// <summary>The model, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Model")]
    public PSObject? InputObject { get; set; }

    private protected override void Take() => models.Add(Objects.ToModel(InputObject, SessionState));

    private protected override void Finish()
    {
        Model model = Only(models, "model");
        Export(stream => JsonFormat.Model.Write(stream, model));
    }
}

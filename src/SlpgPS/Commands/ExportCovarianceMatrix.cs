using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves a covariance as JSON or as a labelled square CSV file.</summary>
/// <remarks>
/// The extension chooses the format. JSON keeps the means, the scale and the number of rows too. CSV keeps only the
/// matrix, for other programs.
/// </remarks>
/// <example>Save a part to merge later<code>
/// New-CovarianceMatrix examples/data/wine.csv | Export-CovarianceMatrix part.json
/// </code></example>
[Cmdlet(VerbsData.Export, "CovarianceMatrix", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCovarianceMatrix : ExportCmdlet
{
    private readonly List<Covariance> covariances = [];

    /// <summary>The covariance to save.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Start()
    {
        base.Start();
        RequireExtension(".json", ".csv");
    }

    private protected override void Take() => covariances.Add(Arguments.Covariance(InputObject));

    private protected override void Finish()
    {
        Covariance covariance = Only(covariances, "covariance");
        if (Target.Extension == ".csv")
        {
            Export(stream => CovarianceFile.WriteCsv(stream, covariance));
        }
        else
        {
            Export(stream => JsonFormat.Covariance.Write(stream, covariance));
        }
    }
}

using Slpg.Data;
using Slpg.Data.Storage;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Reads a covariance from a JSON file or a square table.</summary>
/// <remarks>
/// JSON from Export-CovarianceMatrix has everything. A table has the matrix alone, with or without labels, whole or as a triangle:
/// it can be fitted, but not merged or scored against. The matrix must be symmetric and positive semidefinite.
/// </remarks>
/// <example>Fit to a saved matrix<code>
/// New-CovarianceMatrix examples/data/wine.csv -Standardize | Export-CovarianceMatrix correlations.csv
/// Import-CovarianceMatrix correlations.csv | Invoke-SparsePca -NonZero 5, 3
/// </code></example>
[Cmdlet(VerbsData.Import, "CovarianceMatrix", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Covariance))]
public sealed class ImportCovarianceMatrix : ImportCmdlet
{
    /// <summary>The character between cells, or 'tab'. By default it is found from the file.</summary>
    [Parameter]
    public string? Delimiter { get; set; }

    /// <summary>The file's encoding, if it is neither Unicode nor Windows-1252.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public object? Encoding { get; set; }

    /// <summary>The culture whose decimal mark the numbers use, if they can be read two ways.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public object? Culture { get; set; }

    /// <summary>The sheet to read from an Excel workbook.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string? Worksheet { get; set; }

    private protected override object Read(string file) =>
        CovarianceFile.Read(file, new ReadOptions { Worksheet = Worksheet }.With(Delimiter, Encoding, Culture));
}

/// <summary>Saves a covariance as JSON or as a labelled square CSV file.</summary>
/// <remarks>The extension chooses the format. JSON keeps the means, the scale and the number of rows too. CSV keeps only the matrix, for other programs.</remarks>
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

    private protected override void Take() =>
        covariances.Add(
            Objects.As<Covariance>(InputObject)
                ?? throw Errors.Expected("a covariance", InputObject, "Make one with New-CovarianceMatrix.")
        );

    private protected override void Finish()
    {
        Covariance covariance = Only(covariances, "covariance");
        Export(
            Extension == ".CSV"
                ? stream => CovarianceFile.WriteCsv(stream, covariance)
                : stream => JsonFormat.Covariance.Write(stream, covariance)
        );
    }
}

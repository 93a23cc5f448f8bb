using Slpg.Data;
using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Reads a covariance from a JSON file or a square table.</summary>
/// <remarks>
/// JSON from Export-CovarianceMatrix has everything. A table has the matrix alone, with or without labels, whole or as
/// a triangle: it can be fitted, but not merged or scored against. The matrix must be symmetric and positive
/// semidefinite.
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

    private protected override object Read(string file)
    {
        ReadOptions options = new ReadOptions { Worksheet = Worksheet }.With(Delimiter, Encoding, Culture);
        return CovarianceFile.Read(file, options);
    }
}

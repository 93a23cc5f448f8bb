using Slpg.Data.Tables;

namespace SlpgPS.Binding;

/// <summary>The parameters of a command whose main input is data, from files or from the pipeline.</summary>
public abstract class DataCmdlet : ReadingCmdlet
{
    /// <summary>
    /// One or more files: delimited text (also gzipped), Performance Monitor logs, Excel workbooks or Parquet.
    /// Wildcards are allowed, and several files make one table. Whatever -InputObject takes may be given here too.
    /// </summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNull]
    public object? Path { get; set; }

    /// <summary>One or more files, with no character taken as a wildcard.</summary>
    [Parameter]
    [Alias("PSPath", "LP", "Li")] // Scripts may abbreviate it to -Li, and -LimitsFrom starts the same way.
    public string[]? LiteralPath { get; set; }

    /// <summary>
    /// Rows (objects, Import-Csv records, hashtables, DataRows, arrays or Get-Counter samples), files, a data set from
    /// Import-SlpgData, or a whole double[,] or double[][]. The fits also take a covariance.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>Where the data goes, once the command has opened a table for it.</summary>
    private protected DataInput? Input { get; set; }

    /// <summary>Sends the data to a table: the paths at once, and whatever is piped as it comes.</summary>
    private protected void Open(Table table)
    {
        Input = new DataInput(SessionState, table);
        ReadPaths();
    }

    private protected override void Take() => Input!.Add(InputObject);

    private protected void ReadPaths()
    {
        if (MyInvocation.ExpectingInput)
        {
            RequireAtMostOne(nameof(Path), nameof(LiteralPath));
        }
        else
        {
            RequireAtMostOne(nameof(Path), nameof(LiteralPath), nameof(InputObject));
        }

        Input!.Add(Path);
        foreach (string path in LiteralPath ?? [])
        {
            Input.AddFiles(path, literal: true);
        }
    }
}

using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace SlpgPS.Binding;

/// <summary>A command whose main input is data, from files or from the pipeline.</summary>
public abstract class DataCmdlet : ReadingCmdlet
{
    /// <summary>
    /// One or more files: delimited text (also gzipped), Performance Monitor logs, Excel workbooks or Parquet. Wildcards are allowed,
    /// and several files make one table. Whatever -InputObject takes may be given here too.
    /// </summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNull]
    public object? Path { get; set; }

    /// <summary>One or more files, with no character taken as a wildcard.</summary>
    [Parameter]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    /// <summary>
    /// Rows (objects, Import-Csv records, hashtables, DataRows, arrays or Get-Counter samples), files, a data set from Import-SlpgData,
    /// or a whole double[,] or double[][]. The fits also take a covariance.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected DataInput? Input { get; set; }

    private protected void ReadPaths()
    {
        RequireAtMostOne(nameof(Path), nameof(LiteralPath), MyInvocation.ExpectingInput ? "" : nameof(InputObject));
        Input!.Add(Path);
        Array.ForEach(LiteralPath ?? [], path => Input.AddFiles(path, literal: true));
    }

    private protected override void Take() => Input!.Add(InputObject);
}

/// <summary>A command that learns from data.</summary>
public abstract class TrainingCmdlet : DataCmdlet
{
    private readonly List<Covariance> covariances = [];
    private TrainingTable? table;

    private protected abstract bool KeepsRows { get; }

    private protected override void Start()
    {
        table = new TrainingTable(ReadOptions(), KeepsRows);
        Input = new DataInput(SessionState, table) { OnCovariance = covariances.Add };
        ReadPaths();
    }

    private protected DataSet ReadDataSet(string need = "This command")
    {
        if (covariances.Count > 0)
        {
            throw Errors.InvalidInput(
                $"{need} needs the rows themselves, and a covariance has only their summary. Give the file, or the result of Import-SlpgData."
            );
        }

        DataSet data = Input!.Finish(lend: true) ?? table!.ToDataSet();
        Warn(table!.Warnings);
        return data;
    }

    /// <summary>The covariance of the data, or each covariance that came in, with the switches and the choice of columns applied.</summary>
    private protected Covariance[] ReadCovariances(bool standardize, bool noCenter)
    {
        DataSet? lent = Input!.Finish(lend: true);
        if (covariances.Count == 0)
        {
            var scaling = new Scaling(!noCenter, standardize);
            Covariance covariance = lent is null ? table!.ToCovariance(scaling) : Covariances.Of(lent, scaling);
            Warn(table!.Warnings);
            return [covariance];
        }

        ReadOptions options = table!.Options;
        Forbid(
            "a covariance, whose rows have already been read",
            nameof(Label),
            nameof(Missing),
            nameof(MissingValue),
            nameof(Transpose)
        );
        return lent is not null || table.Variables is not null
            ? throw Errors.InvalidInput(
                "The input mixes covariances with rows. Give one kind, or join them with New-CovarianceMatrix and Merge-CovarianceMatrix."
            )
            :
            [
                .. covariances
                    .Select(given =>
                        options is { Property: [], ExcludeProperty: [] }
                            ? given
                            : Covariances.Select(
                                given,
                                ColumnChoice.Wanted(given.Variables, true, "the covariance", options, WriteWarning)
                            )
                    )
                    .Select(given =>
                        Covariances.Rescale(
                            given,
                            new Scaling(given.Centered && !noCenter, given.Standardized || standardize)
                        )
                    ),
            ];
    }
}

/// <summary>A command that takes the covariance of its data.</summary>
public abstract class ScalingCmdlet : TrainingCmdlet
{
    /// <summary>Scales each variable to unit variance. Use it whenever the variables have different units.</summary>
    [Parameter]
    public SwitchParameter Standardize { get; set; }

    /// <summary>Leaves the variables' means in. By default they are subtracted.</summary>
    [Parameter]
    public SwitchParameter NoCenter { get; set; }

    private protected override bool KeepsRows => false;

    private protected Scaling Scaling => new(!NoCenter, Standardize);
}

using Slpg.Preparation;
using Slpg.Reports.Queries;
using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves a model as versioned JSON, or as a query that scores a database's rows.</summary>
/// <remarks>
/// The file holds all that scoring needs, and none of the training rows. Later versions of the module will read it.
///
/// A query cannot be read back. It prepares a table's columns as the model does, and gives the scores and any
/// predictions, in standard SQL.
/// </remarks>
/// <example>Save a model without replacing an older one<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 | Export-SlpgModel first.json -NoClobber
/// </code></example>
/// <example>Score in a database<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 |
///     Export-SlpgModel scores.sql -Format Sql -TableName wines -KeepProperty id
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgModel", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgModel : ExportCmdlet
{
    private const string Json = "Json";
    private const string Sql = "Sql";

    private readonly List<Model> models = [];

    /// <summary>The model, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Model")]
    public PSObject? InputObject { get; set; }

    /// <summary>Json or Sql. The default is Sql if -Path ends in .sql, and otherwise Json.</summary>
    [Parameter]
    [ValidateSet(Json, Sql)]
    public string? Format { get; set; }

    /// <summary>The table or view that the query reads, such as sales.orders. The default is data.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string TableName { get; set; } = "data";

    /// <summary>
    /// The columns that the query gives before the scores. By default, the model's -Label if it had one.
    /// </summary>
    [Parameter, ValidateNotNull]
    public string[]? KeepProperty { get; set; }

    /// <summary>
    /// The columns that put the table's rows in order, for a model with -Difference or -LogReturn. The default is the
    /// same.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? OrderBy { get; set; }

    private protected override void Take() => models.Add(Objects.ToModel(InputObject, SessionState));

    private protected override void Finish()
    {
        Model model = Only(models, "model");
        if (Format?.Equals(Sql, StringComparison.OrdinalIgnoreCase) ?? Target.Extension == ".sql")
        {
            string[] label = new Recipe(model.Preparation).Values(Setting.Label.Name);
            Target.WriteText(() => ScoringQuery.Write(model, TableName, KeepProperty ?? label, OrderBy ?? label));
            return;
        }

        Forbid("a JSON file, but only to -Format Sql", nameof(TableName), nameof(KeepProperty), nameof(OrderBy));
        Export(stream => JsonFormat.Model.Write(stream, model));
        if (Format is null)
        {
            WarnUnlessNamedAsJson("For a table that a spreadsheet can open, pipe Get-SlpgLoading to Export-Csv.");
        }
    }
}

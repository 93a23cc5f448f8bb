using Slpg.Pca.Comparing;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Gives a copy of a model with its components renamed, turned round or put in another's order.</summary>
/// <remarks>
/// The model that is given, and its file, stay as they are. The copy explains as much, finds the same outliers and
/// makes the same predictions. -AlignTo is applied first, then -Flip, and then -ComponentName.
/// </remarks>
/// <example>Name two components, and turn the second round<code>
/// $model = Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 3
/// $model | Edit-SlpgModel -ComponentName Phenols, Lightness -Flip PC2
/// </code></example>
/// <example>Rename one component of a saved model<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 3 | Export-SlpgModel wine.json
/// Edit-SlpgModel wine.json -ComponentName @{ PC2 = 'Body' } | Export-SlpgModel wine.json
/// </code></example>
[Cmdlet(VerbsData.Edit, "SlpgModel")]
[OutputType(typeof(Model))]
public sealed class EditSlpgModel : SlpgCmdlet
{
    /// <summary>A model, the path of a saved one, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Model")]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// Names for the components in order, or a hashtable such as @{ PC2 = 'Load' } that renames some.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public object? ComponentName { get; set; }

    /// <summary>The components whose signs to turn, by name or number.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Flip { get; set; }

    /// <summary>
    /// Another model, or the path of one. Each component takes the place, the sign and the name of the one there that
    /// it is most like.
    /// </summary>
    [Parameter, ValidateNotNull]
    public object? AlignTo { get; set; }

    private protected override void Take()
    {
        Model model = Objects.ToModel(InputObject, SessionState);
        var arrangement = new Arrangement(model);
        if (AlignTo is not null)
        {
            arrangement.AlignTo(Objects.ToModel(AlignTo, SessionState));
        }

        arrangement.Flip(Flip ?? []);
        new ComponentNames(ComponentName).Apply(arrangement);
        Model edited = arrangement.Arranged();
        Warn(edited.Warnings.Skip(model.Warnings.Length));
        WriteObject(edited);
    }
}

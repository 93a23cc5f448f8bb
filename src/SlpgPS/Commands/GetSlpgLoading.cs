using Slpg.Kernels;
using Slpg.Models;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Lists a model's loadings.</summary>
/// <remarks>
/// There is a row for each non-zero loading, largest first within a component. After a fit with -Bootstrap, each row also has a
/// SelectionFrequency: the share of resamples in which that variable was in that component.
/// </remarks>
/// <example>The variables of the first component<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 | Get-SlpgLoading -Component PC1
/// </code></example>
/// <example>A row per variable and a column per component<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 | Get-SlpgLoading -Wide
/// </code></example>
[Cmdlet(VerbsCommon.Get, "SlpgLoading")]
[OutputType("Slpg.Loading", "Slpg.WideLoading")]
public sealed class GetSlpgLoading : SlpgCmdlet
{
    /// <summary>A model, the path of a saved one, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Model")]
    public PSObject? InputObject { get; set; }

    /// <summary>The components to list, by name or number. By default, all.</summary>
    [Parameter]
    public string[]? Component { get; set; }

    /// <summary>Gives a row per variable, with a property per component.</summary>
    [Parameter]
    public SwitchParameter Wide { get; set; }

    /// <summary>Lists the zero loadings too.</summary>
    [Parameter]
    public SwitchParameter IncludeZero { get; set; }

    private protected override void Take()
    {
        Model model = Objects.ToModel(InputObject, SessionState);
        string[] names = Array.ConvertAll(model.Components, component => component.Name);
        int[] chosen = Component is null
            ? [.. Enumerable.Range(0, names.Length)]
            : [.. Component.Select(name => Find(names, name)).Distinct()];
        IEnumerable<PSObject> rows = Wide
            ? from i in Enumerable.Range(0, model.Variables.Length)
            where IncludeZero || Array.Exists(chosen, j => model.Loadings[j][i] != 0)
            select Objects.Row(
                ["Slpg.WideLoading"],
                [("Variable", model.Variables[i]), .. chosen.Select(j => (names[j], (object?)model.Loadings[j][i]))]
            )
            : from j in chosen
            from i in Selection.Ranked(
                model.Loadings[j],
                IncludeZero ? model.Variables.Length : model.Components[j].NonZero
            )
            select Long(model, j, i);
        foreach (PSObject row in rows)
        {
            WriteObject(row);
        }
    }

    private static PSObject Long(Model model, int j, int i)
    {
        (string, object?)[] cells =
        [
            ("Component", model.Components[j].Name),
            ("Variable", model.Variables[i]),
            ("Loading", model.Loadings[j][i]),
        ];
        return model.SelectionFrequency is { } frequency
            ? Objects.Row(
                ["Slpg.Loading.Bootstrap", "Slpg.Loading"],
                [.. cells, ("SelectionFrequency", frequency[j][i])]
            )
            : Objects.Row(["Slpg.Loading"], cells);
    }

    private static int Find(string[] names, string wanted) =>
        Array.FindIndex(names, name => Names.Comparer.Equals(name, wanted) || name == "PC" + wanted)
            is >= 0
                and int found
            ? found
            : throw Errors.InvalidOption(
                $"The model has no component '{wanted}'. Give -Component one of {Wording.List(names, 12)}."
            );
}

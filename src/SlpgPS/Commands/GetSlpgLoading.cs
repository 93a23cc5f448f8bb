using Slpg.Models;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Lists a model's loadings.</summary>
/// <remarks>
/// There is a row for each non-zero loading, largest first within a component. After a fit with -Bootstrap, each row
/// also has a SelectionFrequency: the share of resamples in which that variable was in that component.
/// </remarks>
/// <example>The variables of the first component<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 | Get-SlpgLoading -Component PC1
/// </code></example>
/// <example>A row per variable and a column per component<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 | Get-SlpgLoading -Wide
/// </code></example>
[Cmdlet(VerbsCommon.Get, "SlpgLoading")]
[OutputType("Slpg.Loading", "Slpg.WideLoading", "Slpg.Coefficient")]
[AtMostOne(nameof(Coefficient), nameof(Wide))]
[AtMostOne(nameof(Coefficient), nameof(Component))]
public sealed class GetSlpgLoading : SlpgCmdlet
{
    private const int MostNames = 12;

    /// <summary>A model, the path of a saved one, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Model")]
    public PSObject? InputObject { get; set; }

    /// <summary>The components to list, by name or number. By default, all.</summary>
    [Parameter]
    [Alias("C", "Co")] // Scripts may abbreviate it so, and -Coefficient starts the same way.
    public string[]? Component { get; set; }

    /// <summary>Gives a row per variable, with a property per component.</summary>
    [Parameter]
    public SwitchParameter Wide { get; set; }

    /// <summary>Lists the zero loadings too.</summary>
    [Parameter]
    public SwitchParameter IncludeZero { get; set; }

    /// <summary>
    /// Lists a supervised model's coefficients in place of its loadings: for each class or number that it predicts, the
    /// intercept, and what one of each variable's own units adds.
    /// </summary>
    [Parameter]
    public SwitchParameter Coefficient { get; set; }

    private protected override void Take()
    {
        Model model = Objects.ToModel(InputObject, SessionState);
        if (Coefficient)
        {
            WriteCoefficients(model);
            return;
        }

        int[] components = ChosenComponents(model);
        if (Wide)
        {
            foreach (int variable in LoadingOrder.UsedBy(model, components, IncludeZero))
            {
                WriteObject(WideRow(model, components, variable));
            }

            return;
        }

        foreach (int component in components)
        {
            foreach (int variable in LoadingOrder.LargestFirst(model, component, IncludeZero))
            {
                WriteObject(LongRow(model, component, variable));
            }
        }
    }

    private static PSObject WideRow(Model model, int[] components, int variable)
    {
        List<(string, object?)> cells = [("Variable", model.Variables[variable])];
        foreach (int component in components)
        {
            cells.Add((model.Components[component].Name, model.Loadings[component][variable]));
        }

        return Objects.Row(["Slpg.WideLoading"], [.. cells]);
    }

    private static PSObject LongRow(Model model, int component, int variable)
    {
        (string, object?)[] cells =
        [
            ("Component", model.Components[component].Name),
            ("Variable", model.Variables[variable]),
            ("Loading", model.Loadings[component][variable]),
        ];
        if (model.SelectionFrequency is null)
        {
            return Objects.Row(["Slpg.Loading"], cells);
        }

        double frequency = model.SelectionFrequency[component][variable];
        return Objects.Row(["Slpg.Loading.Bootstrap", "Slpg.Loading"], [.. cells, ("SelectionFrequency", frequency)]);
    }

    private static int Find(string[] names, string wanted)
    {
        int found = Array.FindIndex(names, name => Names.Comparer.Equals(name, wanted) || name == "PC" + wanted);
        if (found < 0)
        {
            throw Errors.InvalidOption(
                $"The model has no component '{wanted}'. Give -Component one of {Wording.List(names, MostNames)}."
            );
        }

        return found;
    }

    private void WriteCoefficients(Model model)
    {
        if (!model.IsSupervised)
        {
            throw Errors.InvalidOption(
                "This model predicts nothing, so it has no coefficients. "
                    + "Leave out -Coefficient, or use Invoke-SupervisedPca."
            );
        }

        IEnumerable<int> others = Enumerable.Range(0, IncludeZero ? model.Variables.Length : 0);
        int[] variables = [.. model.ByInfluence().Union(others)];
        for (int output = 0; output < model.Outputs.Length; output++)
        {
            void Write(string variable, double value) =>
                WriteObject(
                    Objects.Row(
                        ["Slpg.Coefficient"],
                        [("Response", model.Outputs[output]), ("Variable", variable), ("Coefficient", value)]
                    )
                );

            Write(Model.InterceptName, model.Intercepts[output]);
            Array.ForEach(variables, variable =>
                Write(model.Variables[variable], model.Coefficients[output][variable])
            );
        }
    }

    private int[] ChosenComponents(Model model)
    {
        string[] names = Array.ConvertAll(model.Components, component => component.Name);
        string[] wanted = Component ?? names;
        return [.. wanted.Select(name => Find(names, name)).Distinct()];
    }
}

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
/// <example>How well each variable goes with its scale<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -NonZero 4 | Get-SlpgLoading -Correlation
/// </code></example>
/// <example>A row per variable and a column per component<code>
/// Invoke-SparsePca examples/data/wine.csv -Standardize -Components 3 | Get-SlpgLoading -Wide
/// </code></example>
[Cmdlet(VerbsCommon.Get, "SlpgLoading")]
[OutputType("Slpg.Loading", "Slpg.WideLoading", "Slpg.Coefficient")]
[AtMostOne(nameof(Coefficient), nameof(Wide))]
[AtMostOne(nameof(Coefficient), nameof(Correlation))]
[AtMostOne(nameof(Coefficient), nameof(Component))]
public sealed class GetSlpgLoading : SlpgCmdlet
{
    /// <summary>A model, the path of a saved one, or a row from Find-SlpgSparsity.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Model")]
    public PSObject? InputObject { get; set; }

    /// <summary>The components to list, by name or number. By default, all.</summary>
    [Parameter]
    [Alias("C", "Co")] // Scripts may abbreviate it so, and two others start the same way.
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

    /// <summary>
    /// Adds each variable's Correlation with the score, and the Reliability of the component's variables as a scale,
    /// which is Cronbach's alpha. With -Wide, the correlations take the place of the loadings.
    /// </summary>
    [Parameter]
    [Alias("Reliability")]
    public SwitchParameter Correlation { get; set; }

    private protected override void Take()
    {
        Model model = Objects.ToModel(InputObject, SessionState);
        if (Coefficient)
        {
            WriteCoefficients(model);
            return;
        }

        int[] components = ChosenComponents(model);
        double[][]? correlations = Correlation ? Correlations(model) : null;
        if (Wide)
        {
            foreach (int variable in LoadingOrder.UsedBy(model, components, IncludeZero))
            {
                WriteObject(WideRow(model, components, variable, correlations ?? model.Loadings));
            }

            return;
        }

        foreach (int component in components)
        {
            foreach (int variable in LoadingOrder.LargestFirst(model, component, IncludeZero))
            {
                WriteObject(LongRow(model, component, variable, correlations));
            }
        }
    }

    private static double[][] Correlations(Model model) =>
        [
            .. model.Components.Select(
                (_, component) =>
                    model.Correlations(component)
                    ?? throw Errors.InvalidInput(
                        "-Correlation needs the variances of the variables, and this model was saved without them. "
                            + "Fit it again."
                    )
            ),
        ];

    /// <summary>The rows of a group's model end with the group.</summary>
    private static PSObject Row(Model model, string[] typeNames, (string, object?)[] cells) =>
        Objects.Row(typeNames, model.Group is null ? cells : [.. cells, ("Group", model.Group)]);

    private static PSObject WideRow(Model model, int[] components, int variable, double[][] values)
    {
        var cells = components.Select(j => (model.Components[j].Name, (object?)values[j][variable]));
        return Row(model, ["Slpg.WideLoading"], [("Variable", model.Variables[variable]), .. cells]);
    }

    private static PSObject LongRow(Model model, int component, int variable, double[][]? correlations)
    {
        List<string> typeNames = ["Slpg.Loading"];
        List<(string, object?)> cells =
        [
            ("Component", model.Components[component].Name),
            ("Variable", model.Variables[variable]),
            ("Loading", model.Loadings[component][variable]),
        ];
        if (model.SelectionFrequency is not null)
        {
            typeNames.Insert(0, "Slpg.Loading.Bootstrap");
            cells.Add(("SelectionFrequency", model.SelectionFrequency[component][variable]));
        }

        if (correlations is not null)
        {
            typeNames.Insert(0, "Slpg.Loading.Correlation");
            cells.Add(("Correlation", correlations[component][variable]));
            cells.Add(("Reliability", model.Components[component].Reliability));
        }

        return Row(model, [.. typeNames], [.. cells]);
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
                    Row(
                        model,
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

    private int[] ChosenComponents(Model model) =>
        Component is null
            ? [.. Enumerable.Range(0, model.Components.Length)]
            : [.. Component.Select(name => model.FindComponent(name, Setting.Component)).Distinct()];
}

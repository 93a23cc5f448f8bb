using Slpg.Kernels;
using static Slpg.Runtime.Wording;

namespace Slpg.Data.Export;

/// <summary>One self-contained HTML page about a model. Long lists are cut to what a reader can take in, and say so.</summary>
internal static class Report
{
    private const int MostLoadings = 12;
    private const int MostHeatMapRows = 40;
    private const int MostLeftOut = 30;

    public static string Render(Model model, string title, ScoredRows? scored)
    {
        var html = new Html();
        using var style = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("Report.css")!);
        html.Add(
            $"<!DOCTYPE html><html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'><title>{title}</title>"
        );
        html.AddTrusted($"<style>{style.ReadToEnd()}</style></head><body>");
        html.Add($"<h1>{title}</h1>");
        Summary(html, model, scored);
        Components(html, model);
        Variance(html, model);
        HeatMap(html, model);
        scored?.Render(html);
        Convergence(html, model);
        LeftOut(html, model);
        html.Add($"<footer>Made with SlpgPS, using the SLPG method of Xiao, Liu and Yuan.</footer></body></html>");
        return html.ToString();
    }

    private static void Summary(Html html, Model model, ScoredRows? scored)
    {
        string rows = model.Observations > 0 ? $" in {Count(model.Observations, "row")}" : "";
        html.Add(
            $"<p class='lead'>{Count(model.Components.Length, "component")}, built from <b>{model.VariablesUsed:N0} of {Count(model.Variables.Length, "variable")}</b>,"
        );
        html.Add(
            $"{(model.Components.Length == 1 ? "explains" : "explain")} <b>{Percent(model.ExplainedVariance)}</b> of the variance{rows}."
        );
        html.Add(
            $"Ordinary principal component analysis (PCA), which puts every variable in every component, explains {Percent(model.OrdinaryVariance)}."
        );
        if (scored is not null)
        {
            html.Add(
                $"Of the {Count(scored.Scores.Count, "row")} checked, <b>{scored.Outliers:N0} {(scored.Outliers == 1 ? "is an outlier" : "are outliers")}</b>."
            );
        }

        html.Add($"</p>");
        Array.ForEach(model.Warnings, warning => html.Add($"<p class='warning'>{warning}</p>"));
    }

    private static void Components(Html html, Model model)
    {
        html.Add(
            $"<h2>What each component is made of</h2><p>A loading is a variable's weight in a component. Variables with the same sign rise and fall together.</p>"
        );
        bool stacked = model.Variables.Max(name => name.Length) > 40;
        html.Add($"<div class='{(stacked ? "cards stacked" : "cards")}'>");
        foreach ((Component component, int j) in model.Components.Select((component, j) => (component, j)))
        {
            double[] loadings = model.Loadings[j];
            int[] top = Selection.Ranked(loadings, Math.Min(component.NonZero, MostLoadings));
            html.Add(
                $"<section><h3>{component.Name} <small>{Percent(component.Variance)} of the variance, {Count(component.NonZero, "variable")}</small></h3><table>"
            );
            foreach (int i in top)
            {
                string stability = model.SelectionFrequency is { } frequency
                    ? Invariant($" (chosen in {100 * frequency[j][i]:0}% of resamples)")
                    : "";
                html.Add(
                    $"<tr><td class='name'>{model.Variables[i]}<small>{stability}</small></td><td class='number'>{Loading(loadings[i])}</td>"
                );
                html.Add(
                    $"<td class='track'><div class='bar {(loadings[i] > 0 ? "up" : "down")}' style='width:{100 * Math.Abs(loadings[i] / loadings[top[0]]):0}%'></div></td></tr>"
                );
            }

            html.Add(
                $"</table><p class='note'>{(component.NonZero > top.Length ? Invariant($"and {component.NonZero - top.Length:N0} more with smaller loadings") : "")}</p></section>"
            );
        }

        html.Add($"</div>");
    }

    private static void Variance(Html html, Model model)
    {
        double most = model.Components.Max(component => Math.Max(component.Variance, component.OrdinaryVariance));
        html.Add(
            $"<h2>Variance, beside ordinary PCA</h2><p>Each component is credited only with what it adds to those before it.</p><table class='ruled'>"
        );
        html.Add(
            $"<tr><th>Component</th><th class='number'><i class='key up'></i>This model</th><th class='number'><i class='key plain'></i>Ordinary PCA</th><th></th></tr>"
        );
        foreach (Component c in model.Components)
        {
            html.Add(
                $"<tr><td>{c.Name}</td><td class='number'>{Percent(c.Variance)}</td><td class='number'>{Percent(c.OrdinaryVariance)}</td><td class='track wide'>"
            );
            html.Add(
                $"<div class='bar up' style='width:{100 * c.Variance / most:0.0}%'></div><div class='bar plain' style='width:{100 * c.OrdinaryVariance / most:0.0}%'></div></td></tr>"
            );
        }

        html.Add(
            $"<tr><th>Total</th><th class='number'>{Percent(model.ExplainedVariance)}</th><th class='number'>{Percent(model.OrdinaryVariance)}</th><th></th></tr></table>"
        );
    }

    private static void HeatMap(Html html, Model model)
    {
        int each =
            model.VariablesUsed <= MostHeatMapRows
                ? MostHeatMapRows
                : Math.Max(1, MostHeatMapRows / model.Loadings.Length);
        int Home(int i) => Enumerable.Range(0, model.Loadings.Length).MaxBy(j => Math.Abs(model.Loadings[j][i]));
        int[] rows =
        [
            .. model
                .Loadings.SelectMany(column => Selection.Largest(column, each).Where(i => column[i] != 0))
                .Distinct()
                .OrderBy(Home)
                .ThenByDescending(i => Math.Abs(model.Loadings[Home(i)][i])),
        ];
        double[] largest = Array.ConvertAll(model.Loadings, column => column.Max(Math.Abs));
        string cut =
            rows.Length < model.VariablesUsed
                ? Invariant($" Shown are the leading {rows.Length} of the {model.VariablesUsed:N0} variables in use.")
                : "";
        html.Add(
            $"<h2>Loadings heat map</h2><p>Blue is positive, orange is negative, and an empty cell is exactly zero.{cut}</p><div class='scroll'><table class='heat'><tr><th>Variable</th>"
        );
        Array.ForEach(model.Components, component => html.Add($"<th class='cell'>{component.Name}</th>"));
        foreach (int i in rows)
        {
            html.Add($"</tr><tr><td class='name'>{model.Variables[i]}</td>");
            foreach ((double value, double scale) in model.Loadings.Select(column => column[i]).Zip(largest))
            {
                html.Add(
                    $"<td class='cell' style='background:rgba({(value > 0 ? "0,114,178" : "213,94,0")},{(value == 0 ? 0 : 0.06 + (0.54 * Math.Abs(value) / scale)):0.00})'>{(value == 0 ? "" : Loading(value))}</td>"
                );
            }
        }

        html.Add($"</tr></table></div>");
    }

    private static void Convergence(Html html, Model model)
    {
        html.Add(
            $"<h2>Convergence</h2><p>Method: {model.Method}, on {(model.Standardized ? "standardised" : "unscaled")} variables."
        );
        html.Add(
            $"The fit {(model.Converged ? "converged" : $"did not converge ({model.StopReason})")} after {Count(model.Iterations, "iteration")},"
        );
        html.Add(
            $"with stationarity {model.Stationarity:0.0e+0} and feasibility {model.Feasibility:0.0e+0}. Both are zero at an exact solution.</p>"
        );
        if (model.Trace.Length > 2)
        {
            html.AddTrusted(Charts.Trace([new NamedTrace(model.Solver, model.Trace)], Enum.GetValues<TraceMeasure>()));
        }
    }

    private static void LeftOut(Html html, Model model)
    {
        html.Add($"<h2>What was left out</h2>");
        if (model.LeftOut.Length == 0)
        {
            html.Add($"<p>No row or column of the training data was left out.</p>");
        }

        foreach (LeftOutItem[] items in model.LeftOut.GroupBy(item => item.Kind, (_, group) => group.ToArray()))
        {
            html.Add($"<table class='ruled'><tr><th>{items[0].Kind}</th><th>Reason</th></tr>");
            Array.ForEach([.. items.Take(MostLeftOut)], item =>
                html.Add($"<tr><td class='name'>{item.Name}</td><td class='name'>{item.Reason}</td></tr>")
            );
            html.Add(
                $"</table><p class='note'>{(items.Length > MostLeftOut ? Invariant($"and {items.Length - MostLeftOut:N0} more, listed in the model's LeftOut property") : "")}</p>"
            );
        }

        if (model.ConstantVariables.Length > 0)
        {
            html.Add(
                $"<p class='name'>{Count(model.ConstantVariables.Length, "variable")} never changed in training, and any change makes a row an outlier: {List(model.ConstantVariables, 4)}.</p>"
            );
        }
    }

    private static string Loading(double value) =>
        Math.Abs(value) < 0.0005 ? Invariant($"{value:+0e+0;−0e+0}") : Invariant($"{value:+0.000;−0.000}");
}

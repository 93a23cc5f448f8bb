using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Preparation;

namespace Slpg.Reports.Queries;

/// <summary>A query that gives a model's scores and predictions for each row of a table.</summary>
internal sealed class ScoringQuery
{
    /// <summary>Below this some databases call an exponential's underflow an error.</summary>
    private const double LeastExponent = -700;

    private const string Best = "\0best";
    private const string TotalOdds = "\0odds";

    private readonly Model model;
    private readonly Stages stages;
    private readonly Standardizer units;

    private ScoringQuery(Model model, string table)
    {
        this.model = model;
        units = Standardizer.Of(model);
        stages = new Stages(string.Join('.', table.Split('.').Select(Sql.Name)));
    }

    private IEnumerable<int> Outputs => Enumerable.Range(0, model.Outputs.Length);

    /// <param name="model">What to score with.</param>
    /// <param name="table">The table or view, with a point after any schema.</param>
    /// <param name="kept">The columns to give before the scores.</param>
    /// <param name="orderBy">The columns that put the rows in order, for differences.</param>
    public static string Write(Model model, string table, string[] kept, string[] orderBy)
    {
        var query = new ScoringQuery(model, table);
        int[] used = [.. Enumerable.Range(0, model.Variables.Length).Where(model.IsUsed)];
        new PreparingQuery(model, query.stages, orderBy).Prepare(used, kept);

        (string Name, string Value)[] results = [.. query.Scores(), .. query.Predictions()];
        if (kept.Intersect(results.Select(result => result.Name), Names.Comparer).FirstOrDefault() is { } clash)
        {
            throw new SlpgException(
                "InvalidOption",
                $"The query gives a column '{clash}' of its own. Take it out of {Setting.KeepProperty}."
            );
        }

        return "-- The scores of a model from SlpgPS. A row with NULL in a variable that a score needs gets NULL.\n"
            + query.stages.Finish([.. kept.Select(name => (name, query.stages[PreparingQuery.Raw(name)])), .. results]);
    }

    private static string Output(int output) => Invariant($"\0output {output}");

    private IEnumerable<(string, string)> Scores() =>
        model.Components.Zip(model.Loadings, (component, loadings) =>
            (component.Name, Sql.Sum(Terms(j => loadings[j] / units.Scale[j])))
        );

    private IEnumerable<string> Terms(Func<int, double> weight) =>
        from j in Enumerable.Range(0, model.Variables.Length)
        where weight(j) != 0
        select $"{Sql.Number(weight(j))} * ({stages[model.Variables[j]]} - {Sql.Number(units.Center[j])})";

    private (string, string)[] Predictions()
    {
        string Linear(int output)
        {
            double[] slopes = model.Coefficients[output];
            double atCenter = model.Intercepts[output] + slopes.Zip(units.Center, (slope, mean) => slope * mean).Sum();
            return Sql.Sum(Terms(j => slopes[j]).Prepend(Sql.Number(atCenter)));
        }

        stages.Add(Outputs.Select(output => (Output(output), Linear(output))));
        return model.HasClasses ? Classes() : [.. Outputs.Select(Number)];
    }

    private (string, string) Number(int output)
    {
        string name = model.Response[output];
        string value = stages[Output(output)];
        bool isLogarithm = new Recipe(model.Preparation).ChangesByVariable()[name].LastOrDefault() == Setting.Log.Name;
        return (
            model.Response.Length == 1 ? "Predicted" : $"Predicted_{name}",
            isLogarithm ? $"SIGN({value}) * (EXP(ABS({value})) - 1)" : value
        );
    }

    private (string, string)[] Classes()
    {
        string Own(int output) => stages[Output(output)];
        string Likeliest(Func<int, string> result)
        {
            // A class is compared with itself too, so that a row with a gap has none.
            string Beats(int output) =>
                string.Join(" AND ", Outputs.Skip(output).Select(other => $"{Own(output)} >= {Own(other)}"));
            IEnumerable<string> cases = Outputs.Select(output => $"WHEN {Beats(output)} THEN {result(output)}");
            return $"CASE {string.Join(' ', cases)} END";
        }

        stages.Add([(Best, Likeliest(Own))]);
        string Odds(int output) =>
            $"CASE WHEN {Own(output)} - {stages[Best]} < {Sql.Number(LeastExponent)} THEN 0.0 "
            + $"ELSE EXP({Own(output)} - {stages[Best]}) END";
        stages.Add([(TotalOdds, Sql.Sum(Outputs.Select(Odds)))]);
        return
        [
            ("Predicted", Likeliest(output => Sql.Text(model.Classes[output]))),
            ("Probability", $"1.0 / {stages[TotalOdds]}"),
            .. Outputs.Select(output =>
                ($"Probability_{model.Classes[output]}", $"{Odds(output)} / {stages[TotalOdds]}")
            ),
        ];
    }
}

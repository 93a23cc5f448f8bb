using System.Globalization;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Preparation;

namespace Slpg.Reports.Queries;

/// <summary>Does to a table's columns what a model's preparation does to new rows.</summary>
internal sealed class PreparingQuery(Model model, Stages stages, string[] orderBy)
{
    // No column's name holds a NUL, so these keys are the query's own.
    private const string Center = "\0center";
    private const string Size = "\0size";

    private readonly Recipe recipe = new(model.Preparation);

    /// <summary>Leaves the given variables prepared and adjusted, each under its name.</summary>
    /// <param name="used">The variables, by their places in the model.</param>
    /// <param name="kept">Columns to pass on as they are, under <see cref="Raw"/>.</param>
    public void Prepare(int[] used, IEnumerable<string> kept)
    {
        string[] numbers = [.. used.Select(j => model.Variables[j]).Union(recipe.Inputs, Names.Comparer)];
        IEnumerable<string> batches = recipe.Covariates.Select(step => step.Variable).Except(numbers);
        IEnumerable<string> raw = kept.Concat(orderBy).Concat(batches).Distinct(Names.Comparer);
        stages.Add([
            .. raw.Select(name => (Raw(name), Stages.Column(name))),
            .. numbers.Select(name => (name, Read(name))),
        ]);

        HashSet<string> needed = new(numbers, Names.Comparer);
        IEnumerable<PreparationStep> changes = recipe.Changes.Where(step => needed.Contains(step.Variable));
        foreach (IGrouping<string, PreparationStep> together in changes.GroupBy(Recipe.NameOfChange))
        {
            Change(together.First(), [.. together.Select(step => step.Variable)]);
        }

        if (model.Adjustment is { } adjustment)
        {
            var adjuster = new Adjuster(adjustment);
            stages.Add(used.Select(j => (model.Variables[j], Adjusted(j, adjustment, adjuster))));
        }
    }

    public static string Raw(string column) => $"\0raw {column}";

    private static string AsZero(string value) => $"COALESCE({value}, 0.0)";

    private string Read(string variable)
    {
        string value = Coded(variable) ?? Measured(variable);
        bool isCovariate = recipe.Covariates.Any(step => step.Variable == variable);
        return recipe.FillsWithZeros && !isCovariate ? AsZero(value) : value;
    }

    private string Measured(string variable)
    {
        string value = $"CAST({Stages.Column(variable)} AS DOUBLE PRECISION)";
        foreach (string code in recipe.Values(Setting.MissingValue.Name))
        {
            bool isNumber = double.TryParse(code, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            value = isNumber && double.IsFinite(number) ? $"NULLIF({value}, {Sql.Number(number)})" : value;
        }

        return value;
    }

    /// <summary>Null unless the variable comes from words.</summary>
    private string? Coded(string variable)
    {
        if (recipe.Indicators.FirstOrDefault(step => step.Variable == variable) is { } indicator)
        {
            string column = Stages.Column(indicator.Value);
            string isOne = Sql.Lookup(column, [(Categories.Indicated(indicator), 1)], otherwise: "0.0");
            return $"CASE WHEN {column} IS NOT NULL THEN {isOne} END";
        }

        if (!recipe.Scales().TryGetValue(variable, out string? stored))
        {
            return null;
        }

        return Sql.Lookup(Stages.Column(variable), AnswerScale.FromStored(stored).Answers, otherwise: "NULL");
    }

    private void Change(PreparationStep step, string[] variables)
    {
        Setting kind = RowSteps.Kinds.First(kind => kind.Name == step.Kind);
        if (kind == Setting.Rate)
        {
            throw new SlpgException(
                "UnsupportedStep",
                $"The model takes a {kind} of '{step.Variable}', and databases have no common way to subtract times. "
                    + "Work the rates out in a view, and fit the model to that."
            );
        }

        if (kind == Setting.Normalize)
        {
            Normalize(step.Value, variables);
            return;
        }

        string Before(string value) => $"LAG({value}) OVER (ORDER BY {Order(kind)})";
        string Changed(string value) =>
            kind == Setting.Log ? $"SIGN({value}) * LN(1 + ABS({value}))"
            : kind == Setting.Difference ? $"{value} - {Before(value)}"
            : $"CASE WHEN {value} > 0 AND {Before(value)} > 0 THEN LN({value} / {Before(value)}) END";
        stages.Add(variables.Select(variable => (variable, Changed(stages[variable]))));
    }

    private string Order(Setting kind) =>
        orderBy.Length > 0
            ? string.Join(", ", orderBy.Select(column => stages[Raw(column)]))
            : throw new SlpgException(
                "InvalidOption",
                $"The model takes a {kind} between rows, and a table's rows have no order. "
                    + $"Name the column of times with {Setting.OrderBy}."
            );

    private void Normalize(string method, string[] variables)
    {
        // A column that the model went on to leave out may have gaps, as it had in training.
        HashSet<string> own = [.. model.Variables];
        string Sum(Func<string, string> term) =>
            Sql.Sum(variables.Select(each => own.Contains(each) ? term(stages[each]) : AsZero(term(stages[each]))));

        string count = $"({Sum(value => $"(0 * {value} + 1)")})";
        stages.Add([(Center, method == NormalizeStep.Snv ? $"({Sum(value => value)}) / {count}" : "0.0")]);
        string Centered(string value) => $"({value} - {stages[Center]})";
        string squares = Sum(value => $"{Centered(value)} * {Centered(value)}");
        string size = method switch
        {
            NormalizeStep.Total => Sum(value => value),
            NormalizeStep.TotalForLog => $"({Sum(value => value)}) / {Sql.Number(NormalizeStep.TotalOfCounts)}",
            NormalizeStep.Length => $"SQRT({squares})",
            _ => $"SQRT(({squares}) / ({count} - 1))",
        };
        stages.Add([(Size, size)]);
        stages.Add(
            variables.Select(each =>
                (each, $"CASE WHEN {stages[Size]} > 0 THEN {Centered(stages[each])} / {stages[Size]} END")
            )
        );
    }

    private string Adjusted(int variable, Adjustment adjustment, Adjuster adjuster)
    {
        string Effect(IGrouping<string, int> terms)
        {
            int first = terms.First();
            if (adjustment.Batches[first].Length > 0)
            {
                var effects = terms.Select(term => (adjustment.Batches[term], adjuster.Effect(term, variable)));
                return Sql.Lookup(stages[Raw(terms.Key)], effects, otherwise: "0.0");
            }

            string slope = Sql.Number(adjuster.Effect(first, variable));
            return AsZero($"{slope} * ({stages[terms.Key]} - {Sql.Number(adjustment.Means[first])})");
        }

        var columns = Enumerable.Range(0, adjustment.Terms).GroupBy(term => adjustment.Columns[term]);
        return $"{stages[model.Variables[variable]]} - ({Sql.Sum(columns.Select(Effect))})";
    }
}

using Slpg.Models;

namespace Slpg.Pca.Comparing;

/// <summary>
/// An order, a sign and a name for each of a model's components. None of them changes what the model explains, whom it
/// calls an outlier or what it predicts.
/// </summary>
internal sealed class Arrangement(Model model)
{
    /// <summary>Loadings that agree less than this have little more in common than a variable or two.</summary>
    private const double LeastSimilarity = 0.5;

    private readonly List<string> warnings = [];
    private Place[] places = [.. model.Components.Select((component, j) => new Place(j, 1, component.Name))];

    /// <summary>Gives each component the place, the sign and the name of the one that it is most like.</summary>
    public void AlignTo(Model earlier)
    {
        ModelComparison comparison = ModelComparer.Compare(earlier, model);
        if (!earlier.Variables.Intersect(model.Variables, Names.Comparer).Any())
        {
            throw new SlpgException("VariablesDiffer", $"{comparison.Warnings[0]} Give {Setting.AlignTo} another.");
        }

        int IndexOf(string name) => model.FindComponent(name, Setting.AlignTo);
        Place[] paired = Array.ConvertAll(comparison.Components, pair => new Place(
            IndexOf(pair.Difference),
            pair.IsFlipped ? -1 : 1,
            pair.Reference
        ));
        IEnumerable<string> freeNames = Enumerable
            .Range(paired.Length, 2 * places.Length)
            .Select(Model.UsualName)
            .Except(paired.Select(place => place.Name), Names.Comparer);
        places =
        [
            .. paired,
            .. comparison.AddedComponents.Zip(freeNames, (own, name) => new Place(IndexOf(own), 1, name)),
        ];

        ComponentPair[] unlike = Array.FindAll(comparison.Components, pair => pair.Similarity < LeastSimilarity);
        if (unlike.Length > 0)
        {
            IEnumerable<string> each = unlike.Select(pair => Invariant($"{pair.Reference} ({pair.Similarity:0.00})"));
            warnings.Add(
                $"{Setting.AlignTo} found little similarity for {string.Join(", ", each)}. Such a component has the "
                    + "earlier one's name, but does not measure the same thing."
            );
        }
    }

    /// <summary>Names the first components, in their present order.</summary>
    public void Name(string[] names)
    {
        if (names.Length > places.Length)
        {
            throw new SlpgException(
                "InvalidOption",
                $"{Setting.ComponentName} has {names.Length} names, but the model has "
                    + $"{Wording.Count(places.Length, "component")}. Give one for each."
            );
        }

        places = [.. places.Select((place, j) => j < names.Length ? place with { Name = names[j] } : place)];
    }

    /// <summary>Renames some components, which are given by their present names or numbers.</summary>
    public void Rename(IEnumerable<(string Component, string Name)> changes)
    {
        Model present = Arranged();
        foreach ((string component, string name) in changes)
        {
            int j = present.FindComponent(component, Setting.ComponentName);
            places[j] = places[j] with { Name = name };
        }
    }

    /// <summary>Turns the signs of some components, which are given in the same way.</summary>
    public void Flip(IEnumerable<string> components)
    {
        Model present = Arranged();
        foreach (int j in components.Select(component => present.FindComponent(component, Setting.Flip)).Distinct())
        {
            places[j] = places[j] with { Sign = -places[j].Sign };
        }
    }

    /// <summary>A new model, which shares no array with the old one.</summary>
    public Model Arranged()
    {
        if (places.GroupBy(place => place.Name, Names.Comparer).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new SlpgException(
                "InvalidOption",
                $"Two components would be named '{twice.Key}'. Give {Setting.ComponentName} different names."
            );
        }

        // Adding zero turns a negative zero into a plain one.
        double[][] Signed(double[][] rows) =>
            Array.ConvertAll(places, place => Array.ConvertAll(rows[place.From], value => (place.Sign * value) + 0));

        Model result = model.Copy();
        result.Loadings = Signed(model.Loadings);
        result.Regression = Signed(model.Regression);
        result.ScoreCovariance = Signed(new Matrix(Signed(model.ScoreCovariance)).Transpose().ToArray());
        result.SelectionFrequency = result.SelectionFrequency is { } frequency
            ? Array.ConvertAll(places, place => frequency[place.From])
            : null;
        result.Components = Describe(result.Loadings);
        result.Warnings = [.. model.Warnings, .. warnings];
        return result;
    }

    private Component[] Describe(double[][] loadings)
    {
        var components = new Component[places.Length];
        double cumulative = 0;
        for (int j = 0; j < places.Length; j++)
        {
            Component own = model.Components[places[j].From];
            cumulative += own.Variance;
            components[j] = own with
            {
                Name = places[j].Name,
                CumulativeVariance = j == places.Length - 1 ? model.ExplainedVariance : cumulative,
                TopVariables = LoadingOrder.Describe(loadings[j], model.Variables),
            };
        }

        return components;
    }

    /// <summary>The component that comes to a place, and the sign and name that it has there.</summary>
    private sealed record Place(int From, int Sign, string Name);
}

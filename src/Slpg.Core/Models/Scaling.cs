namespace Slpg.Models;

/// <summary>Whether rows are centred, and scaled to unit variance, before their covariance is taken.</summary>
internal readonly record struct Scaling(bool Center = true, bool Standardize = false)
{
    /// <summary>
    /// The variables that indicate a category, which have a scale of their own. Null if there are none. They are a
    /// fact about the data and not a choice, so they play no part in equality.
    /// </summary>
    public IReadOnlySet<string>? Indicators { get; init; }

    /// <summary>The same choice, for rows that were prepared with these steps.</summary>
    public Scaling For(IEnumerable<PreparationStep> preparation)
    {
        var indicators = preparation
            .Where(step => step.Kind == Setting.Category.Name)
            .Select(step => step.Variable)
            .ToHashSet(Names.Comparer);
        return indicators.Count == 0 ? this : this with { Indicators = indicators };
    }

    public bool IsIndicator(string variable) => Indicators?.Contains(variable) == true;

    public bool Equals(Scaling other) => Center == other.Center && Standardize == other.Standardize;

    public override int GetHashCode() => HashCode.Combine(Center, Standardize);
}

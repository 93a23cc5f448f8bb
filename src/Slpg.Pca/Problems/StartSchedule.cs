namespace Slpg.Pca.Problems;

/// <summary>Which recipe each numbered start follows: the opening ones once, and then the cycle for ever.</summary>
internal sealed record StartSchedule<TRecipe>(TRecipe[] Opening, TRecipe[] Cycle)
{
    public TRecipe this[int start] =>
        start < Opening.Length ? Opening[start] : Cycle[(start - Opening.Length) % Cycle.Length];
}

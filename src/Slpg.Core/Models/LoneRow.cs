namespace Slpg.Models;

/// <summary>A training row that holds most of one component's variance.</summary>
/// <param name="Component">The component's place.</param>
/// <param name="Index">The row's place among those fitted, from 0.</param>
/// <param name="Share">Its share of the component's squared scores.</param>
internal readonly record struct LoneRow(int Component, long Index, double Share);

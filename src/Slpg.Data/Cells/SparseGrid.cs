using Slpg.Kernels;

namespace Slpg.Data.Cells;

/// <summary>A whole table of numbers that came without its zeros.</summary>
/// <param name="Origin">What messages call it and its rows.</param>
/// <param name="Rows">The observations.</param>
/// <param name="Names">The columns' names, or none.</param>
/// <param name="Labels">The rows' names, or null if they go by their numbers.</param>
internal sealed record SparseGrid(Origin Origin, SparseRows Rows, string[] Names, string[]? Labels)
{
    public bool HasNames => Names.Length > 0;

    /// <summary>Further columns, which follow the labels.</summary>
    public Models.RoleColumn[] Others { get; init; } = [];
}

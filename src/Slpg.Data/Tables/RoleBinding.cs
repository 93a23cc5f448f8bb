namespace Slpg.Data.Tables;

/// <summary>
/// A column with a role, as one source has it. One of numbers is read as the variables are, with their decimal marks,
/// units and gap codes, and follows them in each row's values. One of words is taken from the row's cells.
/// </summary>
/// <param name="Role">The setting that names it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Column">Its place in the source.</param>
internal sealed record RoleBinding(Setting Role, string Name, int Column)
{
    public bool HoldsWords { get; init; }

    public static RoleBinding[] Find(string[] names, string source, ReadOptions options)
    {
        IEnumerable<RoleBinding> found =
            from request in options.Roles
            from pattern in request.Patterns
            from column in ColumnChoice.Named(
                request.Role,
                pattern,
                names,
                source,
                TakesOne(request.Role) ? new() : options
            )
            select new RoleBinding(request.Role, names[column], column);
        RoleBinding[] bindings = [.. found.Distinct()];
        if (bindings.GroupBy(binding => binding.Name).FirstOrDefault(roles => roles.Count() > 1) is { } twice)
        {
            throw new SlpgException(
                "ConflictingParameters",
                $"'{twice.Key}' is named in both {twice.First().Role} and {twice.Last().Role}. Give it one role."
            );
        }

        return bindings;
    }

    /// <summary>Such a role's column is named in full.</summary>
    private static bool TakesOne(Setting role) => role == Setting.Weight || role == Setting.GroupBy;

    /// <summary>The bindings of a later source in the first one's order, each holding what it held there.</summary>
    public static RoleBinding[] Following(RoleBinding[] earlier, string[] names, string source) =>
        Array.ConvertAll(earlier, binding =>
            binding with
            {
                Column = ColumnChoice.Named(binding.Role, binding.Name, names, source, new())[0],
            }
        );
}

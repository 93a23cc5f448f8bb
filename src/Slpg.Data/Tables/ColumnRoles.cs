namespace Slpg.Data.Tables;

/// <summary>Puts into words what each of a source's columns was taken for.</summary>
internal static class ColumnRoles
{
    private const int NamesShown = 8;

    public static void Describe(Table table, ColumnPlan plan)
    {
        void Say(string role, IEnumerable<string> names)
        {
            if (names.Any())
            {
                table.Describe($"{role}: {Wording.List(names, NamesShown)}");
            }
        }

        table.Describe($"Label: {(plan.LabelName is { } label ? $"'{label}'" : "the row's number")}");
        string[] variables = table.Variables!;
        int count = variables.Length - table.Roles.Count(role => !role.HoldsWords && variables.Contains(role.Name));
        Say("Variables", variables.Take(count));
        foreach (string unit in table.Units.OfType<string>().Distinct())
        {
            Say($"In {unit}", variables.Where((_, j) => table.Units[j] == unit));
        }

        foreach (RoleBinding role in table.Roles)
        {
            Say(role.Role.Name, [role.Name]);
        }

        Say("Not variables", plan.Unused);
        table.EndDescription();
    }
}

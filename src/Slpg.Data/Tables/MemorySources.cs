using Slpg.Data.Cells;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>Feeds a data set through the same reader as files, so that every option applies to it.</summary>
internal static class MemorySources
{
    public static void Read(DataSet data, Table table)
    {
        LeftOutItem? lostRow = Array.Find(data.LeftOut, item => item.Kind == "Row");
        if (table.Options.Required is not null && lostRow is not null)
        {
            table.Warn(
                $"The data set lacks rows that were left out when it was read, such as {lostRow.Name}. "
                    + "Score the file itself to have them reported."
            );
        }

        table.AlreadyDone = new Recipe(data.Preparation);
        (int Column, string Unit)[] units = UnitsOf(data, table);

        // The labels go in a last column, which has no name unless it is given a role.
        IEnumerable<string> withRoles = table.Options.Roles.SelectMany(role => role.Patterns);
        string labelName = withRoles.Contains(data.LabelName, Names.Comparer) ? data.LabelName! : "";
        int labelColumn = data.Variables.Length;
        var origin = new Origin("the data set", "row");
        IRowReceiver receiver = table.Receiver(origin, [.. data.Variables, labelName]);
        var row = new RawRow(origin);
        for (int k = 0; k < data.Observations; k++)
        {
            Session.ThrowIfCancelled();
            row.Reset(k + 1, labelColumn + 1);
            row.Set(labelColumn, CellKind.Text, data.Labels[k]);
            row.SetNumbers(data.Values[k]);
            foreach ((int column, string unit) in units)
            {
                row.SetUnit(column, unit);
            }

            receiver.Add(row);
        }

        receiver.Finish();
        table.AlreadyDone = Recipe.Empty;
    }

    /// <summary>Whether a data set can be used as it is, without a copy.</summary>
    public static bool IsUntouched(DataSet data, ReadOptions options)
    {
        bool IsWhole(double[] row) => row.Length == data.Variables.Length && double.IsFinite(Simd.Best.SumAbs(row));

        return options is { Property: [], ExcludeProperty: [], Label: null, Transpose: false, MissingValue: [] }
            && options is { Pivot: [], Roles: [] }
            && options is { Robust: false, Missing: not MissingPolicy.Fit }
            && RowSteps.Kinds.All(kind => options.Changes(kind).Length == 0)
            && !options.AsksForAnswers
            && Array.TrueForAll(data.Values, IsWhole);
    }

    /// <summary>The units that a data set was read in. A prepared value cannot be put in another.</summary>
    private static (int Column, string Unit)[] UnitsOf(DataSet data, Table table)
    {
        Dictionary<string, string> own = table.AlreadyDone.Units();
        Dictionary<string, string> wanted = (table.Options.Recipe ?? table.Recipe).Units();
        foreach (string variable in table.AlreadyDone.Changes.Select(step => step.Variable).Where(own.ContainsKey))
        {
            if (wanted.TryGetValue(variable, out string? unit) && unit != own[variable])
            {
                throw new SlpgException(
                    "PreparationDiffers",
                    $"'{variable}' in the data set was prepared in {own[variable]}, but {unit} is needed here. "
                        + "Give the file that it was read from."
                );
            }
        }

        IEnumerable<int> columns = Enumerable.Range(0, own.Count == 0 ? 0 : data.Variables.Length);
        return [.. columns.Where(j => own.ContainsKey(data.Variables[j])).Select(j => (j, own[data.Variables[j]]))];
    }
}

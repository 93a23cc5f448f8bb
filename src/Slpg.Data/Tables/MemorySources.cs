using Slpg.Data.Cells;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>Feeds a data set through the same reader as files, so that every option applies to it.</summary>
internal static class MemorySources
{
    /// <param name="data">The rows.</param>
    /// <param name="table">Where they go.</param>
    /// <param name="origin">What messages call them, if not the data set.</param>
    public static void Read(DataSet data, Table table, Origin? origin = null)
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

        // The labels follow the variables, in a column without a name.
        int labelColumn = data.Variables.Length;
        RoleColumn[] others = OtherColumns(data, table);
        origin = (origin ?? new Origin("the data set", "row")) with { IsKnownShape = true };
        if (data.Sparse is { } sparse && units.Length == 0 && !table.Options.Transpose)
        {
            table.Add(new SparseGrid(origin, sparse, data.Variables, data.Labels) { Others = others });
            table.AlreadyDone = Recipe.Empty;
            return;
        }

        data = data.Full();
        IRowReceiver receiver = table.Receiver(origin, [.. data.Variables, "", .. others.Select(other => other.Name)]);
        var row = new RawRow(origin);
        for (int k = 0; k < data.Observations; k++)
        {
            Session.ThrowIfCancelled();
            row.Reset(k + 1, labelColumn + 1 + others.Length);
            row.Set(labelColumn, CellKind.Text, data.Labels[k]);
            for (int other = 0; other < others.Length; other++)
            {
                SetCell(row, labelColumn + 1 + other, others[other].Cell(k));
            }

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
            && options is { Pivot: [], Roles: [], ExcludeRow: [] }
            && options is { Robust: false, Missing: not (MissingPolicy.Fit or MissingPolicy.Zero) }
            && options is { AsksForChanges: false, AsksForAnswers: false }
            && (data.Sparse is not null || Array.TrueForAll(data.Values, IsWhole));
    }

    /// <summary>The columns with roles, and those of text that something asks for.</summary>
    private static RoleColumn[] OtherColumns(DataSet data, Table table)
    {
        ReadOptions options = table.Options;
        string[] patterns =
        [
            .. options.Roles.SelectMany(role => role.Patterns),
            .. options.Category.Where(pattern => pattern != "*"),
            options.Label ?? "",
        ];
        bool IsWanted(RoleColumn column) =>
            table.KeepsText
            || table.Kept?.Wants(column.Name) == true
            || patterns.Any(pattern => Names.Matching([column.Name], pattern, options.Wildcard).Length > 0)
            || table.Answers.Categorical.ContainsKey(column.Name);

        IEnumerable<RoleColumn> texts = data.TextColumns.Zip(data.Text, (name, cells) =>
            new RoleColumn(Setting.KeepProperty, name, Numbers: null, cells)
        );
        return options.Transpose ? [] : [.. data.RoleColumns, .. texts.Where(IsWanted)];
    }

    /// <summary>A word stays one even if it spells a number.</summary>
    public static void SetCell(RawRow row, int column, object cell)
    {
        if (cell is string word)
        {
            row.Set(column, word.Length == 0 ? CellKind.Blank : CellKind.Text, word);
        }
        else
        {
            row.SetNumber(column, (double)cell);
        }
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

using Slpg.Kernels;
using Slpg.Models;

namespace Slpg;

/// <summary>
/// A table of numbers in memory. Rows are observations. All are finite, unless the table was read to be fitted through
/// its gaps, which are then NaN.
/// </summary>
public sealed class DataSet
{
    private double[][] values = [];

    internal DataSet() { }

    public string[] Variables { get; internal set; } = [];

    public int Observations => Sparse?.Count ?? values.Length;

    /// <summary>A name for each row: the label column's text, or else the row's number.</summary>
    public string[] Labels { get; internal set; } = [];

    /// <summary>
    /// The numbers, as [row][variable]. A table that is mostly zeros is filled in when this is first read.
    /// </summary>
    public double[][] Values
    {
        get
        {
            // The user may change these arrays, so from then on they are the only copy.
            if (Sparse is { } sparse)
            {
                Values = FilledIn(sparse);
            }

            return values;
        }
        internal set
        {
            values = value;
            Sparse = null;
        }
    }

    /// <summary>The names of the columns of text, which are no variables but can name groups and batches.</summary>
    public string[] TextColumns { get; internal set; } = [];

    /// <summary>Their cells, as [column][row]. A gap is empty.</summary>
    public string[][] Text { get; internal set; } = [];

    public LeftOutItem[] LeftOut { get; internal set; } = [];

    /// <summary>How its first source was understood: the format, the header, and each column's role and unit.</summary>
    public string[] Reading { get; internal set; } = [];

    /// <summary>How the rows were read and prepared. The values have been through these steps.</summary>
    public PreparationStep[] Preparation { get; internal set; } = [];

    /// <summary>The numbers, for as long as they are held without their zeros.</summary>
    internal SparseRows? Sparse { get; set; }

    internal RoleColumn[] RoleColumns { get; set; } = [];

    internal Design Design => Design.Of(RoleColumns);

    /// <summary>Where a row was read from, if that is known.</summary>
    internal Func<int, string>? PlaceOf { get; set; }

    /// <summary>A data set that lists some of these rows as left out, and shares the others with this one.</summary>
    internal DataSet WithoutRows(Func<int, bool> isLeftOut, Func<int, string> reason)
    {
        ILookup<bool, int> rows = Enumerable.Range(0, Observations).ToLookup(isLeftOut);
        DataSet result = Select([.. rows[false]]);
        result.LeftOut = [.. LeftOut, .. rows[true].Select(row => LeftOutItem.Row(Place(row), reason(row)))];
        return result;
    }

    /// <summary>A data set that shares some rows with this one.</summary>
    internal DataSet Select(int[] rows)
    {
        T[] Pick<T>(T[] all) => Array.ConvertAll(rows, row => all[row]);

        DataSet result = Sparse is null
            ? WithValues(Pick(Values))
            : WithValues(Sparse.Select(rows, [.. Enumerable.Range(0, Variables.Length)]));
        result.Labels = Pick(Labels);
        result.Text = Array.ConvertAll(Text, Pick);
        result.PlaceOf = row => Place(rows[row]);
        result.RoleColumns = Array.ConvertAll(RoleColumns, column => column.Select(rows));
        return result;
    }

    /// <summary>Where a row was read from, or else its label.</summary>
    internal string Place(int row) => PlaceOf?.Invoke(row) ?? $"row '{Labels[row]}'";

    /// <summary>A data set that lists some of these variables as left out.</summary>
    internal DataSet WithoutVariables(Func<int, bool> isLeftOut, string reason)
    {
        ILookup<bool, int> columns = Enumerable.Range(0, Variables.Length).ToLookup(isLeftOut);
        int[] kept = [.. columns[false]];
        HashSet<string> gone = [.. columns[true].Select(j => Variables[j])];
        DataSet result = Sparse is null
            ? WithValues(Array.ConvertAll(Values, row => Array.ConvertAll(kept, j => row[j])))
            : WithValues(Sparse.Select([.. Enumerable.Range(0, Observations)], kept));
        result.Variables = Array.ConvertAll(kept, j => Variables[j]);
        result.LeftOut = [.. gone.Select(name => LeftOutItem.Column(name, reason)), .. LeftOut];
        result.Preparation = Array.FindAll(Preparation, step => step.NeedsColumn || !gone.Contains(step.Variable));
        return result;
    }

    /// <summary>A data set that shares all with this one but its values.</summary>
    internal DataSet WithValues(double[][] others)
    {
        var result = (DataSet)MemberwiseClone();
        result.Values = others;
        return result;
    }

    /// <inheritdoc cref="WithValues(double[][])"/>
    internal DataSet WithValues(SparseRows others)
    {
        DataSet result = WithValues([]);
        result.Sparse = others;
        return result;
    }

    /// <summary>This data set, or one that holds its rows in full, which leaves this one as small as it is.</summary>
    internal DataSet Full() => Sparse is null ? this : WithValues(FilledIn(Sparse));

    /// <summary>Some rows' values in some variables.</summary>
    internal Matrix Block(int[] rows, int[] variables)
    {
        if (Sparse is null)
        {
            return Matrix.Create(rows.Length, variables.Length, (k, place) => values[rows[k]][variables[place]]);
        }

        double[][] columns = Array.ConvertAll(variables, Sparse.Column);
        return Matrix.Create(rows.Length, variables.Length, (k, place) => columns[place][rows[k]]);
    }

    /// <summary>A data set that shares no array with this one.</summary>
    internal DataSet Copy() =>
        new()
        {
            Variables = [.. Variables],
            Labels = [.. Labels],
            Values = Array.ConvertAll(values, row => row.ToArray()),
            Sparse = Sparse,
            LeftOut = [.. LeftOut],
            Reading = [.. Reading],
            Preparation = [.. Preparation],
            TextColumns = [.. TextColumns],
            Text = Array.ConvertAll(Text, column => column.ToArray()),
            RoleColumns = RoleColumns,
        };

    private static double[][] FilledIn(SparseRows sparse)
    {
        MemoryBudget.Require(
            (double)sparse.Count * sparse.Width,
            Invariant($"Filling in the zeros of {sparse.Count:N0} rows of {sparse.Width:N0} variables"),
            $"A fit does without that, unless it has {Setting.Robust}, {Setting.AdjustFor} or a proof. "
                + $"Otherwise choose fewer with {Setting.Property}."
        );
        return Workers.Map(sparse.Count, sparse.Row);
    }
}

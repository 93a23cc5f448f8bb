using System.Runtime.CompilerServices;
using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>
/// A data set's rows as objects. Each knows its data set, so that a fit to some of them remembers their preparation,
/// and scoring does not repeat it.
/// </summary>
internal static class PreparedRows
{
    /// <summary>A loop that indexes the rows must not make them all again each time.</summary>
    private static readonly ConditionalWeakTable<object, PSObject[]> Made = [];

    /// <param name="value">A data set, or what a job or CLIXML has left of one.</param>
    public static PSObject[] Of(PSObject value) =>
        Made.GetValue(Objects.Unwrap(value)!, _ => Session.Attend(() => Make(Objects.As<DataSet>(value)!)));

    private static PSObject[] Make(DataSet data)
    {
        // Labels that are only numbers would be taken for a variable in a file.
        bool showsLabels =
            !Array.Exists(data.Text, column => column.SequenceEqual(data.Labels))
            && !Array.TrueForAll(data.Labels, label => long.TryParse(label, out _));
        string[][] text = showsLabels ? [data.Labels, .. data.Text] : data.Text;
        string[] wanted = [.. data.Variables, .. showsLabels ? ["Label"] : Array.Empty<string>(), .. data.TextColumns];
        string[] names = KeptCells.Distinguish(wanted, taken: []);
        string[] textNames = names[data.Variables.Length..];

        PSObject Row(double[] values, int k)
        {
            Session.ThrowIfCancelled();
            var row = new PSObject(new PreparedRow(data, textNames));
            IEnumerable<(string, object?)> words = textNames.Zip(text, (name, column) => (name, (object?)column[k]));
            IEnumerable<(string, object?)> numbers = values.Select(
                (value, j) => (names[j], double.IsNaN(value) ? null : (object?)value)
            );
            foreach ((string name, object? cell) in words.Concat(numbers))
            {
                row.Properties.Add(new PSNoteProperty(name, cell), preValidated: true);
            }

            return row;
        }

        return [.. data.Values.Select(Row)];
    }
}

/// <summary>What is inside such a row. It has no public members, so only the row's cells show.</summary>
internal sealed class PreparedRow(DataSet data, string[] textColumns)
{
    internal PreparationStep[] Preparation => data.Preparation;

    public override string ToString() => "a row of a data set";

    /// <summary>Whether a column holds words, even if they spell numbers.</summary>
    internal bool IsText(string column) => textColumns.Contains(column, Names.Comparer);
}

using System.Text.RegularExpressions;
using Slpg.Data.Cells;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>The unordered answers in one column. Each gets an indicator variable, named like "region=North".</summary>
internal sealed partial class Categories(string column)
{
    /// <summary>More than this are identifiers or free text, and would swamp the table with variables.</summary>
    private const int MostCategories = 1000;

    private readonly SortedSet<string> known = new(Names.Comparer);
    private long unseenRows;
    private string firstUnseen = "";

    public string Column => column;

    /// <summary>In alphabetical order, so that the order of the rows does not decide that of the variables.</summary>
    public IEnumerable<string> All => known;

    public IEnumerable<PreparationStep> Steps =>
        known.Select(category => Recipe.Step(Setting.Category.Name, IndicatorOf(category), column));

    public string? UnseenWarning =>
        unseenRows == 0
            ? null
            : $"'{column}' has a category that the model lacks in {Wording.Count(unseenRows, "row")} ({firstUnseen}). "
                + "Such a row counts as in none of the known categories. If the answer means a gap, use "
                + $"{Setting.MissingValue}.";

    /// <summary>The category that a stored step's variable indicates.</summary>
    public static string Indicated(PreparationStep step) =>
        step.Variable[Math.Min(step.Value.Length + 1, step.Variable.Length)..];

    /// <summary>The category of an answer. Tools write a code such as 1 as 1.0 once its column has a gap.</summary>
    public static string Of(string answer) => WholeNumberWithDecimals().Replace(AnswerScale.Tidy(answer), "$1");

    public string IndicatorOf(string category) => $"{column}={category}";

    public void Remember(PreparationStep step) => known.Add(Indicated(step));

    public void Learn(string answer, RawRow row)
    {
        known.Add(Of(answer));
        if (known.Count > MostCategories)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"'{column}' has more than {MostCategories:N0} different answers by {row.Place}, ")
                    + $"too many for categories. Group them, or take the column out of {Setting.Category}."
            );
        }
    }

    public void NoteUnseen(string answer, RawRow row)
    {
        if (unseenRows == 0)
        {
            firstUnseen = $"first '{answer}' in {row.Place}";
        }

        unseenRows++;
    }

    /// <summary>Three zeros may be thousands, and so are left alone.</summary>
    [GeneratedRegex("^(-?[0-9]+)[.,](?!000$)0+$")]
    private static partial Regex WholeNumberWithDecimals();
}

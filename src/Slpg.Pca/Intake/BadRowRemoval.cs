using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Gaps;
using Slpg.Pca.Robust;

namespace Slpg.Pca.Intake;

/// <summary>Takes the bad rows out of a table's training rows, and lists them with all else that it left out.</summary>
internal static class BadRowRemoval
{
    /// <summary>Good rows with a long tail add a few to the bad ones, which must not make a warning.</summary>
    private const double Margin = 0.05;

    public static void Apply(Table table, List<TrainingRow> rows, Design design)
    {
        // A small batch is not bad for being a batch.
        var found = BadRows.Find(new AdjustedRows([.. rows.Select(row => row.Values)], design).Values);
        string?[] reasons = found.Reasons;
        string[] alike = Array.ConvertAll(found.Alike(), k => rows[k].Label);
        int kept = 0;
        for (int k = 0; k < reasons.Length; k++)
        {
            if (reasons[k] is null)
            {
                rows[kept] = rows[k];
                kept++;
            }
            else
            {
                table.LeaveOutRows(rows[k].Place, $"bad row '{rows[k].Label}', {reasons[k]}");
            }
        }

        int bad = reasons.Length - kept;
        rows.RemoveRange(kept, bad);
        double share = (double)bad / reasons.Length;
        if (share >= BadRows.ResistedShare + Margin)
        {
            table.Warn(
                $"{Setting.Robust} left out {Wording.Percent(share)} of the rows, and can be sure of finding only a "
                    + $"fifth. The table may mix two kinds of row, or have skewed variables that need {Setting.Log}."
            );
        }
        else if (alike.Length > 0)
        {
            table.Warn(
                $"{Setting.Robust} left out {Wording.Count(bad, "row")}, among them some that resemble each other: "
                    + $"{Wording.List(alike)}. They may be a group of their own, and not mistakes. "
                    + $"If the model should describe them too, leave {Setting.Robust} out."
            );
        }
    }
}

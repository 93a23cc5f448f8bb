using Slpg.Data;
using Slpg.Data.Tables;

namespace Slpg.Pca.Intake;

/// <summary>What is asked of a whole table before anything is fitted to it.</summary>
internal static class TrainingChecks
{
    /// <summary>Filling a fifth of a column takes a fifth off its variance, which scoring begins to notice.</summary>
    private const double LeastShareKnown = 0.8;

    /// <summary>A variable with less than this share of its values rests more on the others than on itself.</summary>
    private const double LeastShareToFit = 0.4;

    /// <summary>
    /// Losing a tenth of the rows is worth a word on how to keep them, if they are more than a handful.
    /// </summary>
    private const double LeastShareKept = 0.9;
    private const int HandfulOfRows = 5;

    private const int TextColumnsShown = 3;
    private const int GappyColumnsShown = 5;

    /// <summary>Two rows of two columns are often symmetric by chance.</summary>
    private const int SmallestMatrix = 3;

    public static string AdviceOnWords =>
        $"To use answers in words, give their order with {Setting.AnswerScale}, or use {Setting.Category}.";

    private static string AdviceOnZeros => $" If a gap means none, as in counts or sales, use {Setting.Missing} Zero.";

    public static void RequireNumbers(Table table, int[] used)
    {
        if (table.Variables is null)
        {
            throw new SlpgException(
                "NoData",
                $"There are no rows of data. Give a file with {Setting.Path}, or pipe rows in."
            );
        }

        if (used.Length == 0)
        {
            IEnumerable<string> reasons = table
                .LeftOut.Where(item => item.Kind == "Column")
                .Take(TextColumnsShown)
                .Select(item => $"'{item.Name}' is {item.Reason}. ");
            throw new SlpgException(
                "NoNumericColumns",
                $"No column holds numbers. {string.Concat(reasons)}"
                    + $"Check {Setting.Delimiter} and {Setting.Property}, "
                    + $"and that each cell holds one number. {AdviceOnWords}"
            );
        }
    }

    public static void RequireMostRows(Table table, GapCensus census, int[] used, long accepted)
    {
        long total = census.Rows;
        if (2 * accepted >= total || table.Options.Missing is not (MissingPolicy.DropRow or MissingPolicy.DropColumn))
        {
            return;
        }

        IEnumerable<string> worst = used.Where(j => census.Present(j) < total)
            .OrderBy(census.Present)
            .Take(GappyColumnsShown)
            .Select(j => Invariant($"'{table.Variables![j]}' ({total - census.Present(j):N0})"));
        string fill = $"{Setting.Missing} Fit, or fill them with {Setting.Missing} Mean";
        string remedy =
            table.Options.Missing == MissingPolicy.DropColumn
                ? $"Every column has that many, so fit through the gaps with {fill}"
                : $"Drop the worst columns with {Setting.Missing} DropColumn or {Setting.ExcludeProperty}, "
                    + $"fit through the gaps with {fill}";
        throw new SlpgException(
            "TooManyIncompleteRows",
            Invariant($"{total - accepted:N0} of {total:N0} rows have gaps, ")
                + $"and leaving them out would lose more than half. The most gaps are in {string.Join(", ", worst)}. "
                + $"{remedy}.{(census.GapsMayBeZeros ? AdviceOnZeros : "")}"
        );
    }

    public static void WarnIfMuchIsFilled(Table table, GapCensus census, int[] used, long accepted)
    {
        int worst = used.MinBy(census.Present);
        if (census.Present(worst) < LeastShareKnown * accepted)
        {
            double filled = 1 - ((double)census.Present(worst) / accepted);
            table.Warn(
                $"{Setting.Missing} Mean filled {Wording.Percent(filled)} of '{table.Variables![worst]}'. "
                    + "That understates its variance, so scoring will flag it too often. "
                    + $"Consider {Setting.Missing} Fit or {Setting.ExcludeProperty}."
            );
        }
    }

    public static void WarnIfManyRowsAreLost(Table table, GapCensus census, long accepted)
    {
        if (accepted < LeastShareKept * census.Rows && census.Rows - accepted > HandfulOfRows)
        {
            string lost = Wording.Percent(1 - ((double)accepted / census.Rows));
            string zeros = census.GapsMayBeZeros ? AdviceOnZeros : "";
            table.Warn(
                $"Gaps cost {lost} of the rows. {Setting.Missing} Fit uses the values that such rows have.{zeros}"
            );
        }
    }

    public static void WarnIfLittleIsKnown(Table table, GapCensus census, int[] used, long accepted)
    {
        int[] scant = Array.FindAll(used, j => census.Present(j) < LeastShareToFit * accepted);
        if (scant.Length > 0)
        {
            IEnumerable<string> names = scant.OrderBy(census.Present).Select(j => table.Variables![j]);
            table.Warn(
                $"Most values are missing in {Wording.List(names)}, so the fit says little that is sure about "
                    + $"{(scant.Length == 1 ? "it" : "them")}. Consider {Setting.ExcludeProperty}."
            );
        }
    }

    public static void WarnIfSymmetric(Table table, double[][] rows)
    {
        bool MirrorsItsColumn(int i) => Enumerable.Range(0, i).All(j => rows[i][j] == rows[j][i]);

        bool isSquare = rows.Length >= SmallestMatrix && rows[0].Length == rows.Length;
        if (isSquare && Enumerable.Range(0, rows.Length).All(MirrorsItsColumn))
        {
            table.Warn(
                "The table is square and symmetric, but is read as rows of data. "
                    + $"If it is a covariance or correlation matrix, read it with {Operation.ImportCovariance}."
            );
        }
    }
}

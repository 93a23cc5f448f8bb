using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// Decides whether a first row of numbers is the header. Years, hours and pandas' 0, 1, 2 are. A row that merely
/// stands out from the rest is not guessed at, and one that meets no rule is data.
/// </summary>
internal static class NumericHeaderRules
{
    /// <summary>Six random numbers are in rising order once in 720 times.</summary>
    private const int LongRun = 6;

    /// <summary>Fewer numbers than this show no pattern.</summary>
    private const int ShortRun = 3;

    /// <summary>If this many rows do not rise, a short row that does is unusual.</summary>
    private const int ManyRows = 8;

    /// <summary>Fewer labels than this show no pattern.</summary>
    private const int FewRows = 3;

    private const int CellsQuoted = 4;

    /// <summary>The first rule that applies decides. In an example, a slash ends a line.</summary>
    public static readonly Rule[] All =
    [
        new("years", "land,2019,2021/x,1,5/y,7,2", Verdict.Header, row => row.HasYearsAlone),
        new("a count above decimals", "0,1,2/1.5,0.2,3.1/2.5,0.1,1.7", Verdict.Header, row =>
            row.CountsAlone && row.IsAboveDecimals
        ),
        new("a long count", "1,2,3,4,5,6/7,2,9,4,4,1/3,8,1,5,2,2", Verdict.Header, row =>
            row.CountsAlone && row.Numbers.Length >= LongRun
        ),
        new("rising numbers after a blank corner", ",0.5,2/x,7,3/y,4,1", Verdict.Header, row =>
            row.Numbers.Length >= 2 && row.HasBlankCorner && row.Rises
        ),
        new("a name beside rising integers", "id,5,10,30/1,7,3,2/2,4,1,8", Verdict.Header, row =>
            row.HasWordOverNumbers && row.IsWhole && row.Rises
        ),
        new("a name above times", "time,0/10:00,7/10:01,4", Verdict.Header, row => row.HeadsTimes),
        new("a word among the numbers", "7,x,2/1,7,3/2,4,1", Verdict.Unclear, row => row.HasWordOverNumbers),
        new("a label unlike the others", "dose,0.5,1/s1,1,2/s2,2,3/s3,1,5", Verdict.Unclear, row =>
            row.RowsBelow >= FewRows && row.HasOddLabel
        ),
        new("a short count above integers", "0,1,2,3/5,1,4,2/7,7,1,0", Verdict.Unclear, row =>
            row.Numbers.Length >= ShortRun && row.CountsAlone && row.Numbers[0] is 0 or 1
        ),
        new("the only row that rises", "400.5,407,420,433,440,466/3,2,1,7,2,1/2,2,1,7,2,1", Verdict.Unclear, row =>
            row.RisesAlone && row.Numbers.Length >= (row.RowsBelow >= ManyRows ? ShortRun : LongRun)
        ),
        new("distinct integers above decimals", "17,4,9/1.5,0.2,3.1/2.5,0.1,1.7", Verdict.Unclear, row =>
            row.Numbers.Length >= ShortRun && row.IsWhole && row.IsDistinct && row.IsAboveDecimals
        ),
    ];

    public enum Verdict
    {
        Header,
        Unclear,
    }

    /// <summary>The rule that decides, or null if the row is data.</summary>
    public static Rule? Deciding(NumericFirstRow first) => Array.Find(All, rule => rule.Applies(first));

    public static bool IsHeader(NumericFirstRow first)
    {
        if (first.RowsBelow == 0)
        {
            return false;
        }

        Rule? rule = Deciding(first);
        if (rule is null)
        {
            return false;
        }

        if (rule.Verdict == Verdict.Unclear)
        {
            throw Ambiguous(first.Row);
        }

        Session.Verbose(
            $"The numbers in {first.Row.Place} are taken as the header. {Setting.NoHeader} reads them as data."
        );
        return true;
    }

    private static SlpgException Ambiguous(RawRow row)
    {
        string start = Wording.List(Enumerable.Range(0, Math.Min(CellsQuoted, row.Count)).Select(row.Text));
        return new SlpgException(
            "AmbiguousHeader",
            $"It is not clear whether {row.Place}, which starts {start}, is the header or data. "
                + $"Say which with {Setting.HasHeader} or {Setting.NoHeader}, or pass over it with {Setting.Skip}."
        );
    }

    /// <summary>A test holds each rule to its example.</summary>
    public sealed record Rule(string Name, string Example, Verdict Verdict, Predicate<NumericFirstRow> Applies);
}

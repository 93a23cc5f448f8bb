namespace Slpg.Models;

/// <summary>Some rows of a long table, adjusted but not yet centred. Nothing writes to them.</summary>
/// <param name="Even">Pairs of neighbours, spread evenly.</param>
/// <param name="Farthest">If those are not all of the rows, the few that lie farthest out.</param>
internal sealed record SampledRows(SampledRow[] Even, SampledRow[] Farthest)
{
    public SampledRows Select(Func<SampledRow, SampledRow> change) =>
        new([.. Even.Select(change)], [.. Farthest.Select(change)]);
}

/// <summary>A row, with its place among those fitted, counted from 0.</summary>
internal readonly record struct SampledRow(long Index, double[] Values, RowDesign Design);

using Slpg.Data.Cells;
using Slpg.Pca.Scoring;

namespace Slpg.Data.Tables;

/// <summary>Feeds tables that are already in memory through the same reader as files, so that every option applies to them.</summary>
internal static class MemorySources
{
    public static void Read(DataSet data, Table table)
    {
        if (table.Options.Required is not null && Array.Find(data.LeftOut, item => item.Kind == "Row") is { } lost)
        {
            table.Warn(
                $"The data set lacks rows that were left out when it was read, such as {lost.Name}. Score the file itself to have them reported."
            );
        }

        var origin = new Origin("the data set", "row");
        IRowReceiver receiver = table.Receiver(origin, [.. data.Variables, ""]);
        var row = new RawRow(origin);
        for (int k = 0; k < data.Observations; k++)
        {
            Session.ThrowIfCancelled();
            row.Reset(k + 1, data.Variables.Length + 1).Set(data.Variables.Length, CellKind.Text, data.Labels[k]);
            row.SetNumbers(data.Values[k]);
            receiver.Add(row);
        }

        receiver.Finish();
    }

    /// <summary>Whether a data set can be used as it is, without a copy.</summary>
    public static bool IsUntouched(DataSet data, ReadOptions options) =>
        options is { Property: [], ExcludeProperty: [], Label: null, Transpose: false, MissingValue: [] }
        && Array.TrueForAll(data.Values, row =>
            row.Length == data.Variables.Length && double.IsFinite(Kernels.Simd.Best.SumAbs(row))
        );
}

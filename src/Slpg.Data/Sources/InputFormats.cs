using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// The formats that a table can come in, told by their first bytes rather than by the file's name. A new one is a
/// reader that sends its rows to an <see cref="IGridSink"/>, and a line here.
/// </summary>
internal static class InputFormats
{
    /// <summary>The first that matches is used.</summary>
    private static readonly InputFormat[] Binary =
    [
        new("Parquet", IsParquet, ParquetTable.Read),
        new("Excel 97-2003", input => input.Head is [0xD0, 0xCF, 0x11, 0xE0, ..], ReadOldWorkbook),
        new("zip", input => input.Head is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..], Archives.ReadZip),
        new("gzip", input => input.Head is [0x1F, 0x8B, ..], Archives.ReadGzip),
    ];

    private static readonly InputFormat[] OfText =
    [
        new("Matrix Market", MatrixMarket.Matches, MatrixMarket.Read),
        new("a reply from a metrics service", MetricReplies.Matches, MetricReplies.Read),
        new("JSON", JsonTable.Matches, JsonTable.Read),
        new("text", _ => true, TextFile.Read),
    ];

    public static void Read(Input input, IGridSink sink)
    {
        InputFormat? format = Array.Find(Binary, each => each.Matches(input));
        if (format is null)
        {
            input = sink.Options.Policy.SkipsDamagedRows ? MendedLog.Of(input, sink) : input;
            format = OfText.First(each => each.Matches(input));
        }

        sink.Describe($"Format: {input.Source} is {format.Name}");
        format.Read(input, sink);
    }

    /// <summary>A table of text may start with a column called PAR1, but no control character follows that.</summary>
    private static bool IsParquet(Input input) =>
        input.Head.StartsWith("PAR1"u8) && TextEncoding.HasControls(input.Head);

    private static void ReadOldWorkbook(Input input, IGridSink sink) =>
        Workbook.Read(input.Seekable(), input.Source, sink);

    private sealed record InputFormat(string Name, Predicate<Input> Matches, Action<Input, IGridSink> Read);
}

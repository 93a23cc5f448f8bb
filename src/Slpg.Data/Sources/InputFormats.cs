using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// The formats that a table can come in, told by their first bytes rather than by the file's name. A new one is a
/// reader that sends its rows to an <see cref="IGridSink"/>, and a line here.
/// </summary>
internal static class InputFormats
{
    /// <summary>The first that matches is used.</summary>
    private static readonly InputFormat[] All =
    [
        new("Parquet", input => input.Head.StartsWith("PAR1"u8), ParquetTable.Read),
        new("Excel 97-2003", input => input.Head is [0xD0, 0xCF, 0x11, 0xE0, ..], Workbook.Read),
        new("Excel", input => input.Head is [(byte)'P', (byte)'K', 3, 4, ..], Workbook.Read),
        new("gzip", input => input.Head is [0x1F, 0x8B, ..] && input.Container is null, ReadGzip),
        new("text", _ => true, DelimitedText.Read),
    ];

    public static void Read(Input input, IGridSink sink) =>
        All.First(format => format.Matches(input)).Read(input, sink);

    private static void ReadGzip(Input packed, IGridSink sink)
    {
        using var unpacked = new UnpackingStream(packed.Content, packed.FileLength, packed.Source);
        Read(new Input(unpacked, packed.Source, sink.Options, packed), sink);
    }

    private sealed record InputFormat(string Name, Predicate<Input> Matches, Action<Input, IGridSink> Read);
}

using Parquet.Meta;

namespace Slpg.Data.Sources;

/// <summary>
/// Parquet's old LZ4 codec means Hadoop's framing to most writers and a bare block to some. Parquet.Net takes every
/// page for a bare block, and gives garbage for the others without a word.
/// </summary>
internal static class HadoopLz4
{
    // The ids of fields in parquet.thrift's PageHeader.
    private const int CompressedSizeField = 3;
    private const int Version2Field = 8;

    /// <summary>
    /// A bare block opens with a count of literals, which is at least 1, in its high four bits. A frame opens with
    /// the high byte of a length, which is far below 256 MB.
    /// </summary>
    private const int SmallestBareOpening = 0x10;

    /// <summary>Whether a file uses the codec and shows no sign of bare blocks.</summary>
    public static bool IsUsed(Stream file, FileMetaData metadata)
    {
        ColumnMetaData[] chunks =
        [
            .. metadata
                .RowGroups.SelectMany(group => group.Columns)
                .Select(chunk => chunk.MetaData)
                .OfType<ColumnMetaData>()
                .Where(chunk => chunk.Codec == CompressionCodec.LZ4),
        ];
        return chunks.Length > 0 && !chunks.Any(chunk => OpensWithBareBlock(file, chunk));
    }

    private static bool OpensWithBareBlock(Stream file, ColumnMetaData chunk)
    {
        file.Position = chunk.DictionaryPageOffset > 0 ? chunk.DictionaryPageOffset.Value : chunk.DataPageOffset;
        var header = new CompactThrift(file);
        long compressedSize = 0;
        foreach ((int id, CompactThrift.Kind kind) in header.Fields())
        {
            switch (id)
            {
                case CompressedSizeField:
                    compressedSize = header.ReadInteger();
                    break;
                case Version2Field:
                    // Such a page opens with levels that are not compressed, which show nothing.
                    return false;
                default:
                    header.Skip(kind);
                    break;
            }
        }

        return compressedSize > 0 && file.ReadByte() >= SmallestBareOpening;
    }
}

using Slpg.Data.Tables;

namespace Slpg.Data.Sources;

/// <summary>Opens a file, and picks its reader by its first bytes rather than its name.</summary>
internal static class DataFile
{
    public static void Read(string path, Table table)
    {
        string source = $"'{Path.GetFileName(path)}'";
        using FileStream file = Open(path);
        byte[] magic = new byte[4];
        int length = file.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        Stream whole = new JoinedStream(new MemoryStream(magic, 0, length), file);
        if (magic is [0x50, 0x41, 0x52, 0x31])
        {
            ParquetTable.Read(file, source, table);
        }
        else if (IsWorkbook(magic))
        {
            Workbook.Read(file, source, table);
        }
        else
        {
            long size = file.CanSeek ? file.Length : 0;
            DelimitedText.Read(
                magic is [0x1F, 0x8B, ..] ? new UnpackingStream(whole, size, source) : whole,
                source,
                table,
                () => file.CanSeek ? (double)file.Position / size : -1
            );
        }
    }

    /// <summary>Shares the file with a process that is still writing it.</summary>
    public static FileStream Open(string path) =>
        new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            0,
            FileOptions.SequentialScan
        );

    public static SlpgException Unreadable(string source, string format, Exception cause) =>
        new(
            "UnreadableFile",
            $"{source} is not a whole, unprotected {format} ({cause.Message.TrimEnd('.')}). Save or copy it again.",
            cause
        );

    private static bool IsWorkbook(byte[] magic) => magic is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
}

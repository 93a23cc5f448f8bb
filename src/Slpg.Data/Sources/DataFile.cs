using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Opens files, and reads a table from one in any of the <see cref="InputFormats"/>.</summary>
internal static class DataFile
{
    public static void Read(string path, IGridSink sink)
    {
        var folder = CellFolder.Open(path);
        path = folder?.Matrix ?? path;
        using FileStream file = Open(path);
        InputFormats.Read(
            new Input(file, $"'{Path.GetFileName(path)}'", sink.Options.Encoding) { Folder = folder },
            sink
        );
    }

    /// <param name="source">The file's name as messages give it.</param>
    public static void Read(Stream file, string source, IGridSink sink) =>
        InputFormats.Read(new Input(file, source, sink.Options.Encoding), sink);

    /// <summary>Shares the file with a process that is still writing it.</summary>
    public static FileStream Open(string path) =>
        new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0,
            FileOptions.SequentialScan
        );

    /// <summary>As <see cref="Open"/>, but a pipe is read into memory first.</summary>
    public static Stream OpenSeekable(string path)
    {
        FileStream file = Open(path);
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            return InMemory(file);
        }
    }

    public static MemoryStream InMemory(Stream stream)
    {
        var copy = new MemoryStream();
        stream.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    public static SlpgException Unreadable(string source, string format, Exception cause) =>
        new(
            "UnreadableFile",
            $"{source} is not a whole, unprotected {format} ({cause.Message.TrimEnd('.')}). Save or copy it again.",
            cause
        );
}

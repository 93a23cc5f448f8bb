using System.IO.Compression;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Reads the one table in a gzip or zip file. A workbook is a zip file too, and is told by its parts.
/// </summary>
internal static class Archives
{
    /// <summary>
    /// A workbook in a zip file in a gzip file is as deep as real files go. An archive can hold itself.
    /// </summary>
    private const int MostNested = 3;

    /// <summary>A greater size at the end of a gzip file is no size, but a sign that the file is cut short.</summary>
    private const int MostPackingByDeflate = 1032;

    /// <summary>What comes with a data set to describe it.</summary>
    private static readonly string[] NoteNames = ["readme", "license", "licence", "citation", "changelog"];
    private static readonly string[] NoteExtensions = [".md", ".pdf", ".html", ".names", ".doc", ".docx", ".png"];

    public static void ReadGzip(Input packed, IGridSink sink)
    {
        RequireShallow(packed);

        // gzip ends with its unpacked size, modulo 4 GB, so most bombs need not be unpacked to be known.
        if (packed.LastFourBytes() is { } size && size <= MostPackingByDeflate * packed.FileLength)
        {
            ReadLimits.RequireUnpacked(packed.Source, packed.FileLength, size);
        }

        using var unpacked = new UnpackingStream(packed.Content, packed.FileLength, packed.Source);
        InputFormats.Read(new Input(unpacked, packed.Source, sink.Options.Encoding, packed), sink);
    }

    public static void ReadZip(Input packed, IGridSink sink)
    {
        RequireShallow(packed);
        Stream file = packed.Seekable();
        try
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            ForeignFormats.RefusePackage(archive, packed.Source);
            if (WorkbookPackage.IsIn(archive))
            {
                Workbook.Read(file, packed.Source, sink);
            }
            else
            {
                ReadEntry(OnlyTable(archive, packed.Source, sink), packed, sink);
            }
        }
        catch (InvalidDataException cause)
        {
            throw DataFile.Unreadable(packed.Source, "Excel workbook or zip file", cause);
        }
    }

    private static void ReadEntry(ZipArchiveEntry entry, Input packed, IGridSink sink)
    {
        if (entry.IsEncrypted)
        {
            throw new SlpgException("UnreadableFile", $"{packed.Source} has a password. Unpack it first.");
        }

        ReadLimits.RequireUnpacked(packed.Source, entry.CompressedLength, entry.Length);
        string source = $"'{entry.Name}' in {packed.Source}";
        using var unpacked = new CheckedEntryStream(entry);
        InputFormats.Read(new Input(unpacked, source, sink.Options.Encoding, packed), sink);
    }

    private static ZipArchiveEntry OnlyTable(ZipArchive archive, string source, IGridSink sink)
    {
        ZipArchiveEntry[] files = [.. archive.Entries.Where(IsUsersFile)];
        ZipArchiveEntry[] tables = files.Length == 1 ? files : Array.FindAll(files, file => !IsNote(file));
        if (tables.Length != 1)
        {
            string names = Wording.List(tables.Select(table => table.FullName));
            string content = tables.Length == 0 ? "no table" : $"{Wording.Count(tables.Length, "file")} ({names})";
            throw new SlpgException(
                "UnreadableFile",
                $"{source} is a zip file with {content}, and only one with a single table can be read. "
                    + "Unpack it, and give the file, or a wildcard for several with the same columns."
            );
        }

        if (files.Length > 1)
        {
            IEnumerable<string> notes = files.Except(tables).Select(file => file.FullName);
            sink.Warn($"Read '{tables[0].FullName}' in {source}, and not {Wording.List(notes)}.");
        }

        return tables[0];
    }

    /// <summary>False for a folder, and for what macOS and Windows add by themselves.</summary>
    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.', ..] or "Thumbs.db" or "desktop.ini")
        && !entry.FullName.EndsWith('\\')
        && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    private static bool IsNote(ZipArchiveEntry entry) =>
        NoteNames.Contains(Path.GetFileNameWithoutExtension(entry.Name), StringComparer.OrdinalIgnoreCase)
        || NoteExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase);

    private static void RequireShallow(Input packed)
    {
        if (packed.Depth >= MostNested)
        {
            throw new SlpgException(
                "LimitExceeded",
                $"{packed.Source} is packed more than {MostNested} times over. Unpack it first."
            );
        }
    }
}

using System.Text;
using System.Text.Json;
using Slpg.Data.Sources;
using Slpg.Storage.Files;

namespace Slpg.Storage.Formats;

/// <summary>
/// A versioned JSON file that holds a <typeparamref name="T"/>: "Format", "FormatVersion", and then the properties of
/// that version's stored type. It is streamed, and its numbers read back to the same bits.
/// </summary>
/// <param name="name">The value of "Format".</param>
/// <param name="writer">What writes such a file, for the remedy in an error.</param>
internal sealed class JsonFormat<T>(string name, Operation writer)
{
    /// <summary>The most that a written number takes, with its indentation and line end.</summary>
    private const double LongestNumberBytes = 33;

    /// <summary>Oldest first. The last is written.</summary>
    public required FormatVersion<T>[] Versions { get; init; }

    /// <summary>Throws a <see cref="FormatException"/> for a value that could not be read back.</summary>
    public Action<T>? Check { get; init; }

    /// <summary>Streaming such a file would hold it all anyway, and copy it each time that the buffer grew.</summary>
    public bool IsMostlyOneValue { get; init; }

    public void Write(Stream stream, T value)
    {
        try
        {
            Check?.Invoke(value);
            using var watched = new WatchedStream(stream, "Writing the file");
            Versions[^1].Write(watched, name, value);
        }
        catch (FormatException cause)
        {
            throw new SlpgException(
                "DamagedObject",
                $"This {typeof(T).Name} could not be read back, so it was not saved: {cause.Message}. "
                    + "If its arrays were edited, make it again.",
                cause
            );
        }
    }

    /// <summary>Whether a file says that it is of this format. Reading it tells whether it is whole.</summary>
    public bool IsFormatOf(string path)
    {
        using Stream file = DataFile.OpenSeekable(path);
        var header = new JsonHeader();
        try
        {
            header.Read(Utf8FromStart(file, $"'{path}'"));
            return header.Format == name;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public T Read(string path)
    {
        using Stream file = DataFile.OpenSeekable(path);
        return Read(file, $"'{path}'");
    }

    /// <param name="file">A stream that can seek.</param>
    /// <param name="source">The file's name as messages give it.</param>
    public T Read(Stream file, string source)
    {
        var header = new JsonHeader();
        try
        {
            header.Read(Utf8FromStart(file, source));
            FormatVersion<T> version = VersionOf(header, source);

            // Each number is held twice: as it is stored, and as the kernels pack it.
            double numbers = file.Length / LongestNumberBytes;
            MemoryBudget.Require(2 * numbers, $"Reading {source}", "Check that it is the right file.");
            Stream utf8 = Utf8FromStart(file, source);
            return IsMostlyOneValue ? version.Read(AllOf(utf8, file.Length)) : version.Read(utf8);
        }
        catch (JsonException cause) when (!header.StartsAsObject)
        {
            throw new SlpgException("ForeignFile", $"{source} is not JSON. Give a file that {writer} wrote.", cause);
        }
        catch (JsonException cause) when (!header.IsRead || JsonFaults.IsSyntax(cause))
        {
            throw new SlpgException(
                "DamagedFile",
                $"{source} is cut short or damaged at line {cause.LineNumber + 1}. "
                    + $"Copy it again, or write it again with {writer}.",
                cause
            );
        }
        catch (JsonException cause)
        {
            throw Damaged(source, JsonFaults.Describe(cause, typeof(T).Name), cause);
        }
        catch (FormatException cause)
        {
            throw Damaged(source, cause.Message, cause);
        }
    }

    /// <summary>An editor or a redirection may have saved the file again in another encoding.</summary>
    private static Stream Utf8FromStart(Stream file, string source)
    {
        file.Position = 0;
        return TextEncoding.AsUtf8(new WatchedStream(file, $"Reading {source}"), chosen: null);
    }

    private static ReadOnlySpan<byte> AllOf(Stream utf8, long likelyLength)
    {
        var whole = new MemoryStream((int)Math.Min(likelyLength, Array.MaxLength));
        utf8.CopyTo(whole);
        return whole.GetBuffer().AsSpan(0, (int)whole.Length).TrimStart(Encoding.UTF8.Preamble);
    }

    private FormatVersion<T> VersionOf(JsonHeader header, string source)
    {
        if (header.Format != name)
        {
            string found = header.Format is null ? "JSON from another program" : $"a '{header.Format}' file";
            throw new SlpgException(
                "ForeignFile",
                $"{source} is {found}, not a {name} file. Give a file that {writer} wrote."
            );
        }

        int newest = Versions[^1].Number;
        if (header.Version > newest)
        {
            throw new SlpgException(
                "NewerFile",
                Invariant($"{source} has format version {header.Version}, from a newer SlpgPS. ")
                    + $"This one reads up to version {newest}. Update the module."
            );
        }

        return Array.Find(Versions, version => version.Number == header.Version)
            ?? throw new FormatException("FormatVersion is missing or not a version number");
    }

    private SlpgException Damaged(string source, string fault, Exception cause) =>
        new("DamagedFile", $"{source} is damaged: {fault}. Write it again with {writer}.", cause);
}

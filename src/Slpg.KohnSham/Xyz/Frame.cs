using System.Globalization;
using System.Text.RegularExpressions;

namespace Slpg.KohnSham.Xyz;

/// <summary>An XYZ file with one frame: the number of atoms, a comment, and a line for each atom.</summary>
internal sealed partial record Frame(Comment Comment, AtomLine[] Atoms)
{
    /// <summary>More than any calculation could hold. A long trajectory is refused without reading it all.</summary>
    private const int MostLines = 100_000;

    public static Frame Read(string path)
    {
        string source = $"'{Path.GetFileName(path)}'";
        string[] lines = [.. File.ReadLines(path).Take(MostLines).Select(line => Invisible().Replace(line, "").Trim())];
        string PlaceOf(int index) => $"line {index + 1} of {source}";

        int countIndex = Math.Max(0, Array.FindIndex(lines, line => line.Length > 0));
        int count = ReadCount(lines.ElementAtOrDefault(countIndex));
        if (count < 1)
        {
            throw Invalid(
                $"Line {countIndex + 1} of {source} must hold the number of atoms, and the next a comment. "
                    + "Give an XYZ file."
            );
        }

        int commentIndex = countIndex + 1;
        int[] atomIndices = [.. Enumerable.Range(0, lines.Length).Where(i => i > commentIndex && lines[i].Length > 0)];
        if (atomIndices.Length != count)
        {
            bool hasNextFrame = atomIndices.Length > count && ReadCount(lines[atomIndices[count]]) > 0;
            string remedy = hasNextFrame
                ? "It holds several frames: save the one that you want."
                : "Correct the count, and keep the comment line after it.";
            throw Invalid(
                $"{source} says that it has {count} atoms, but {atomIndices.Length} lines follow the comment. {remedy}"
            );
        }

        var comment = new Comment(lines[commentIndex], PlaceOf(commentIndex));
        return new Frame(comment, Array.ConvertAll(atomIndices, i => new AtomLine(lines[i], PlaceOf(i))));
    }

    public static SlpgException Invalid(string message) => new("InvalidXyz", message);

    /// <summary>Zero if the line is not a count. A spreadsheet leaves its delimiters after one.</summary>
    private static int ReadCount(string? line) =>
        int.TryParse(line?.TrimEnd(',', ';'), CultureInfo.InvariantCulture, out int count) ? count : 0;

    // What a user cannot see must not hide a key or spoil a number: a terminal's colour codes, control characters
    // such as DOS's end-of-file mark, and characters of zero width.
    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]|[\p{Cc}\p{Cf}-[\s]]")]
    private static partial Regex Invisible();
}

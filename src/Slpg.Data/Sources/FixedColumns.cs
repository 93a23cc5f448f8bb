using System.Text;
using System.Text.Unicode;

namespace Slpg.Data.Sources;

/// <summary>
/// The columns of a table that is lined up exactly, found from the places that are blank in every line. They show
/// what counting words cannot: which cell of a row is empty, and which words share a cell, as in "New York".
/// </summary>
internal sealed class FixedColumns
{
    /// <summary>Measured in characters.</summary>
    private readonly List<Extent> columns;

    private FixedColumns(List<Extent> columns) => this.columns = columns;

    public int Count => columns.Count;

    /// <summary>Null if the lines do not line up.</summary>
    public static FixedColumns? Find(SpacedLine? header, IReadOnlyList<SpacedLine> data)
    {
        Extent[] headings = header is null ? [] : InCharacters(header.Bytes, header.Extents);
        Extent[] values = [.. data.SelectMany(line => InCharacters(line.Bytes, line.Extents))];
        List<Extent> strips = Union([.. headings, .. values]);
        var found = new FixedColumns(header is null ? strips : JoinHalves(strips, headings, values));
        return data.All(line => found.TryCut(line.Bytes, line.Extents, [])) ? found : null;
    }

    /// <summary>Gives the cell of each column, which may be empty. False if the words do not keep to them.</summary>
    public bool TryCut(ReadOnlySpan<byte> line, IReadOnlyList<Extent> words, List<Extent> cells)
    {
        Extent[] places = InCharacters(line, words);
        cells.Clear();
        cells.AddRange(Enumerable.Repeat(default(Extent), Count));
        int column = 0;
        for (int k = 0; k < places.Length; k++)
        {
            // Text at the end of a line may be longer than any in the sample.
            while (column < Count - 1 && columns[column].End <= places[k].Start)
            {
                column++;
            }

            bool isBetweenColumns = places[k].End <= columns[column].Start;
            bool reachesNext = column < Count - 1 && places[k].End > columns[column + 1].Start;
            if (isBetweenColumns || reachesNext)
            {
                return false;
            }

            cells[column] = cells[column] == default ? words[k] : cells[column] with { End = words[k].End };
        }

        // Where lines are not lined up, their columns run together, and a cell gets two numbers.
        foreach (Extent cell in cells)
        {
            ReadOnlySpan<byte> text = cell.In(line);
            if (text.Contains((byte)' ') && new SpacedLine(text.ToArray()).Numbers > 1)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Tools pad to a number of characters, and in UTF-8 an accented one is several bytes.</summary>
    private static Extent[] InCharacters(ReadOnlySpan<byte> line, IReadOnlyList<Extent> words)
    {
        Extent[] places = [.. words];
        if (Ascii.IsValid(line) || !Utf8.IsValid(line))
        {
            return places;
        }

        Extent last = default;
        Extent lastPlace = default;
        for (int k = 0; k < places.Length; k++)
        {
            int start = lastPlace.End + (words[k].Start - last.End);
            lastPlace = new Extent(start, start + Encoding.UTF8.GetCharCount(line[words[k].Start..words[k].End]));
            last = words[k];
            places[k] = lastPlace;
        }

        return places;
    }

    /// <summary>The stretches that some word covers, from left to right.</summary>
    private static List<Extent> Union(Extent[] words)
    {
        var strips = new List<Extent>();
        foreach (Extent word in words.OrderBy(word => word.Start))
        {
            if (strips.Count > 0 && word.Start < strips[^1].End)
            {
                strips[^1] = strips[^1] with { End = Math.Max(word.End, strips[^1].End) };
            }
            else
            {
                strips.Add(word);
            }
        }

        return strips;
    }

    /// <summary>
    /// A strip with values and no heading, such as a unit, or with a heading and no values, such as the "on" of
    /// "Mounted on", is half a column. It joins a neighbour that is a single space away, the left one if it can.
    /// </summary>
    private static List<Extent> JoinHalves(List<Extent> strips, Extent[] headings, Extent[] values)
    {
        HashSet<int> headed = StripsWith(headings, strips);
        HashSet<int> filled = StripsWith(values, strips);
        var columns = new List<Extent> { strips[0] };
        bool lastIsWhole = headed.Contains(0) && filled.Contains(0);
        for (int k = 1; k < strips.Count; k++)
        {
            bool isWhole = headed.Contains(k) && filled.Contains(k);
            bool isNear = strips[k].Start - columns[^1].End <= 1;
            bool followsRowNames = columns.Count == 1 && !headed.Contains(0) && isWhole;
            if (isNear && !(isWhole && lastIsWhole) && !followsRowNames)
            {
                columns[^1] = columns[^1] with { End = strips[k].End };
                lastIsWhole |= isWhole;
            }
            else
            {
                columns.Add(strips[k]);
                lastIsWhole = isWhole;
            }
        }

        return columns;
    }

    private static HashSet<int> StripsWith(Extent[] words, List<Extent> strips)
    {
        int[] starts = [.. strips.Select(strip => strip.Start)];
        IEnumerable<int> found = words.Select(word => Array.BinarySearch(starts, word.Start));
        return [.. found.Select(index => index >= 0 ? index : ~index - 1)];
    }
}

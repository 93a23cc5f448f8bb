namespace Slpg.Data.Sources;

/// <summary>
/// How the lines of a space-aligned table are cut into cells. Words are counted where every line has the same number,
/// since tools such as vmstat let a wide number push the rest along. Otherwise places in the line decide.
/// </summary>
internal sealed class AlignedLayout
{
    /// <summary>Enough to meet a short row in most files that have any. Later ones are placed as they come.</summary>
    private const int LinesSampled = 200;

    private const int NoWord = -1;

    private readonly Lazy<FixedColumns?> columns;
    private readonly List<Extent> placed = [];
    private readonly bool goesByPlace;

    /// <summary>Whether the last column is a command line, which takes all the words that are left.</summary>
    private readonly bool endsInCommand;

    /// <summary>The lines that a blank one parts from the header.</summary>
    private readonly HashSet<SpacedLine> titles;

    /// <summary>The word that is a date and makes one cell with the time after it, or <see cref="NoWord"/>.</summary>
    private readonly int dateWord = NoWord;

    public AlignedLayout(Input input)
    {
        SpacedLine[] all = Sample(input);
        SpacedLine[] lines = Array.FindAll(all, line => line.Count > 0 && !line.IsRule && !line.IsSysstatBanner);
        int processHeader = Array.FindIndex(lines, HeadsProcesses);
        if (processHeader >= 0)
        {
            endsInCommand = true;
            Preamble = lines[..(processHeader + 1)];
            Header = lines[processHeader];
            Width = Blanked(Header).Count;
            titles = [.. lines[..processHeader]];
            columns = new(() => null);
            return;
        }

        int firstData = FindFirstData(lines);
        SpacedLine[] data = [.. lines.Skip(firstData).Where(line => line.IsData)];
        Preamble = lines[..firstData];
        Width = data.GroupBy(line => line.Count).MaxBy(group => group.Count())?.Key ?? 0;

        if (Array.Find(data, line => line.Count == Width) is { } usual && !Preamble.Any(NamesEveryColumn))
        {
            dateWord = FindDateAndTime(usual);
            Width -= dateWord == NoWord ? 0 : 1;
        }

        Header = Preamble.LastOrDefault(line => NamesEveryColumn(line) && !IsProse(line))
            ?? Preamble.LastOrDefault(MayBeHeader);
        titles = [.. all.TakeWhile(line => line != Header).Reverse().SkipWhile(line => line.Count > 0)];

        bool isPadded = Array.Exists(data, line => line.IsPadded);
        columns = new(() => isPadded ? FixedColumns.Find(Header is null ? null : Blanked(Header), data) : null);

        bool isEven = Array.TrueForAll(data, line => line.Count == data[0].Count);
        bool countsAgree =
            isEven && (Header is null || (NamesEveryColumn(Header) && !StartsPastRowNames(Header, data)));
        if (!countsAgree && columns.Value is { } found)
        {
            goesByPlace = true;
            Width = found.Count;
        }
    }

    /// <summary>The lines above the data: titles, comments and the header.</summary>
    public SpacedLine[] Preamble { get; }

    /// <summary>The line of the preamble that is likeliest to name the columns.</summary>
    public SpacedLine? Header { get; }

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>
    /// Turns a line's words into its cells. False if the words fit the columns by neither count nor place.
    /// </summary>
    public bool TryCut(ReadOnlySpan<byte> line, List<Extent> words)
    {
        if (goesByPlace && TryPlace(line, words))
        {
            return true;
        }

        if (endsInCommand && words.Count > Width)
        {
            words[Width - 1] = words[Width - 1] with { End = words[^1].End };
            words.RemoveRange(Width, words.Count - Width);
        }

        if (dateWord != NoWord && dateWord + 1 < words.Count && Words.IsTime(words[dateWord + 1].In(line)))
        {
            words[dateWord] = words[dateWord] with { End = words[dateWord + 1].End };
            words.RemoveAt(dateWord + 1);
        }

        return words.Count == Width || (!goesByPlace && TryPlace(line, words));
    }

    /// <summary>
    /// The cells of a line of the preamble. A title is a single cell, so that it cannot pass for names.
    /// </summary>
    public List<Extent> CutHeading(SpacedLine line)
    {
        List<Extent> words = [.. Blanked(line).Extents];
        if (line == Header && goesByPlace)
        {
            TryPlace(line.Bytes, words);
            return words;
        }

        bool isSpacedLikeHeader = line.IsPadded || Header?.IsPadded == false;
        bool isPartOfHeader = NamesEveryColumn(line) && isSpacedLikeHeader && !titles.Contains(line);
        return line == Header || isPartOfHeader ? words : [new(line.Extents[0].Start, line.Extents[^1].End)];
    }

    /// <summary>
    /// The opening comments, however many, and the lines after them. None if no row fits in the head.
    /// </summary>
    private static SpacedLine[] Sample(Input input)
    {
        int comments = input.HeadLines(withBlanks: true).TakeWhile(line => line is [] or ['#', ..]).Count();
        IEnumerable<string> texts = input.HeadLines(withBlanks: true).Take(comments + LinesSampled);
        return input.HasVeryLongLines ? [] : [.. texts.Select(text => new SpacedLine(text))];
    }

    /// <summary>
    /// A title such as "Run 12" is like data, but has fewer words than the lines of numbers under it.
    /// </summary>
    private static int FindFirstData(SpacedLine[] lines)
    {
        int mostNumbers = lines.Where(line => line.IsData).Select(line => line.Numbers).DefaultIfEmpty().Max();
        int first = Array.FindIndex(lines, line => line.IsData && 2 * line.Numbers > mostNumbers);
        if (first < 0)
        {
            return lines.Length;
        }

        // Rows with many gaps come before the first full one if they lead straight to it.
        while (first > 0 && lines[first - 1].IsData && IsLike(lines[first - 1], lines[first]))
        {
            first--;
        }

        return first;

        static bool IsLike(SpacedLine line, SpacedLine next) => line.IsPadded || line.Count == next.Count;
    }

    /// <summary>
    /// The header of ps, top or pidstat. With lstart, ps has a time of five words before the command.
    /// </summary>
    private static bool HeadsProcesses(SpacedLine line) =>
        line.Numbers == 0
        && line.Texts.Last() is "COMMAND" or "Command" or "CMD"
        && line.Texts.Contains("PID")
        && !line.Texts.Contains("STARTED");

    /// <summary>
    /// A name with a space in it can make up for the row names' missing heading, when words are counted.
    /// </summary>
    private static bool StartsPastRowNames(SpacedLine header, SpacedLine[] data)
    {
        Extent first = Blanked(header).Extents[0];
        return data.All(line =>
            line.Count > 1 && first.Start >= line.Extents[0].End && first.End > line.Extents[1].Start
        );
    }

    private static int FindDateAndTime(SpacedLine line) =>
        Enumerable
            .Range(0, line.Count - 1)
            .FirstOrDefault(k => Words.IsDate(line[k]) && Words.IsTime(line[k + 1]), NoWord);

    /// <summary>A header without the mark that makes it a comment, as NumPy and gnuplot write it.</summary>
    private static SpacedLine Blanked(SpacedLine line)
    {
        if (!line.IsComment)
        {
            return line;
        }

        byte[] bytes = [.. line.Bytes];
        bytes[line.Extents[0].Start] = (byte)' ';
        return new SpacedLine(bytes);
    }

    private bool NamesEveryColumn(SpacedLine line) => Blanked(line).Count == Width;

    /// <summary>A comment with single spaces is the header only if it stands straight above the data.</summary>
    private bool IsProse(SpacedLine line) => line.IsComment && !line.IsPadded && line != Preamble[^1];

    /// <summary>Prose has single spaces. So has the header that R writes, which is one name short.</summary>
    private bool MayBeHeader(SpacedLine line) =>
        line == Preamble[^1] && (line.IsPadded || (!line.IsComment && 2 * line.Count >= Width));

    private bool TryPlace(ReadOnlySpan<byte> line, List<Extent> words)
    {
        if (columns.Value is not { } found || found.Count != Width || !found.TryCut(line, words, placed))
        {
            return false;
        }

        words.Clear();
        words.AddRange(placed);
        return true;
    }
}

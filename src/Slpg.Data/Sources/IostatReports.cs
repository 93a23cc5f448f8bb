using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Reads the output of sysstat's iostat, in which each report is an optional time, a table for the processors and a
/// table of devices. A report becomes one row. With several devices, a column is named like "sda tps".
/// </summary>
internal sealed class IostatReports
{
    private const string ProcessorHeading = "avg-cpu:";
    private const int LinesSampled = 200;

    private readonly NamedRows rows;

    /// <summary>The only device in the first reports, whose columns need not name it.</summary>
    private readonly string? soleDevice;

    /// <summary>The tables, and the time, that the open report has had. One that comes again starts the next.</summary>
    private readonly HashSet<string> partsRead = [];
    private string[] heading = [];

    private IostatReports(NamedRows rows, string? soleDevice)
    {
        this.rows = rows;
        this.soleDevice = soleDevice;
    }

    private int WordsInRow => heading is [ProcessorHeading, ..] ? heading.Length - 1 : heading.Length;

    public static bool Matches(Input input) =>
        input.HeadText.StartsWith("Linux ", StringComparison.Ordinal)
            ? input.HeadLines().Take(3).Any(line => IsHeading(Split(line)))
            : input.HeadText.AsSpan().TrimStart().StartsWith(ProcessorHeading);

    public static void Read(Input input, IGridSink sink)
    {
        IEnumerable<string[]> sample = input.HeadLines().Take(LinesSampled).Select(Split);
        string[] devices = [.. sample.Where(IsDevice).Select(words => words[0]).Distinct()];
        var rows = new NamedRows(sink, new Origin(input.Source, "line"));
        var reports = new IostatReports(rows, devices.Length == 1 ? devices[0] : null);

        // A line is taken once the next has come, since the last may be one that iostat has not finished.
        using RecordReader lines = RecordReader.OfLines(input);
        (string Text, long Number) last = ("", 0);
        while (lines.Read())
        {
            reports.Take(last.Text, last.Number);
            last = (TextEncoding.Decode(lines.Csv.RawRecord), lines.Line);
        }

        bool looksWhole = !sink.Options.Policy.WaitsForLineEnd && Split(last.Text).Length == reports.WordsInRow;
        if (input.Content.EndsLine || looksWhole)
        {
            reports.Take(last.Text, last.Number);
        }

        reports.EndReport();
        rows.Finish();
    }

    private static string[] Split(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsHeading(string[] words) => words is [ProcessorHeading or "Device" or "Device:", _, ..];

    private static bool IsNumber(string word) => CellText.Classify(word, out _).IsNumber();

    private static bool IsDevice(string[] words) => words.Length > 2 && !IsNumber(words[0]) && IsNumber(words[1]);

    private void Take(string line, long number)
    {
        string[] words = Split(line);
        if (words is [] or ["Linux", ..])
        {
            return;
        }

        if (IsHeading(words))
        {
            BeginPart(words[0], number);
            heading = words;
        }
        else if (char.IsAsciiDigit(words[0][0]) && line.Contains(':'))
        {
            BeginPart("Time", number);
            rows.Row.SetText(rows.Column("Time"), line);
        }
        else if (words.Length == WordsInRow)
        {
            TakeValues(words);
        }
        else
        {
            throw new SlpgException(
                "RaggedRows",
                $"The cells in {rows.Row.Origin.Place(number)} do not match the headings above them. "
                    + "Run iostat without -h, --pretty or --human."
            );
        }
    }

    private void TakeValues(string[] words)
    {
        bool isDevice = heading[0] != ProcessorHeading;
        string prefix = isDevice && words[0] != soleDevice ? words[0] + " " : "";
        string[] values = isDevice ? words[1..] : words;
        for (int k = 0; k < values.Length; k++)
        {
            int column = rows.Column(prefix + heading[k + 1]);
            rows.Row.SetText(column, values[k]);
        }
    }

    private void BeginPart(string part, long line)
    {
        if (partsRead.Contains(part))
        {
            EndReport();
        }

        if (partsRead.Count == 0)
        {
            rows.Begin(line);
        }

        partsRead.Add(part);
    }

    private void EndReport()
    {
        if (partsRead.Count > 0)
        {
            rows.End();
            partsRead.Clear();
        }
    }
}

using System.Runtime.CompilerServices;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Reads text whose columns are lined up with spaces, as vmstat, sar, df and Fortran programs print it.
/// </summary>
internal sealed class AlignedText
{
    /// <summary>The name of the column that sar and mpstat head with the time at which they started.</summary>
    private const string TimeHeading = "Time";

    private readonly Input input;
    private readonly IGridSink sink;
    private readonly AlignedLayout layout;
    private readonly LastLineCheck rows;
    private readonly RawRow row;
    private readonly List<Extent> cells = [];
    private readonly bool isTimed;

    // Only a monitor needs the date. A fit keeps the labels as they are written.
    private readonly SysstatDates? dates;
    private RecordReader? lines;
    private int headingsRead;

    /// <summary>A row whose words could not be placed. It is an error unless it is an unfinished last line.</summary>
    private SlpgException? unplaced;

    public AlignedText(Input input, IGridSink sink)
    {
        this.input = input;
        this.sink = sink;
        layout = new AlignedLayout(input);
        isTimed = layout.Header is { } header && Words.IsTime(header[0]);
        dates = isTimed && sink.Options.Policy.LabelIsTime ? new SysstatDates(sink.Options) : null;

        var origin = new Origin(input.Source, "line");
        rows = new LastLineCheck(sink, sink.Receiver(origin));
        row = new RawRow(origin) { Original = column => cells[column].TextIn(Line), Snapshot = Snapshot };
    }

    private ReadOnlySpan<byte> Line => lines!.Csv.RawRecord;

    public void Read()
    {
        using (lines = RecordReader.OfLines(input))
        {
            while (lines.Read())
            {
                Words.Split(Line, cells);
                if (cells.Count > 0)
                {
                    RequirePlaced();
                    ReadLine();
                }
            }
        }

        if (input.Content.EndsLine)
        {
            RequirePlaced();
        }

        rows.Finish(input.Content.EndsLine);
    }

    private void ReadLine()
    {
        if (headingsRead < layout.Preamble.Length)
        {
            ReadHeading(new SpacedLine(Line.ToArray()));
            return;
        }

        // Nearly every line is cut at once, ends in a number, and starts like data.
        bool fits = layout.TryCut(Line, cells);
        Fill();
        bool isPlainData = fits && row[row.Count - 1].IsNumber() && StartsLikeData();
        if (isPlainData || !PassOver(new SpacedLine(Line.ToArray()), fits))
        {
            bool mayGrow = sink.Options.Policy.WaitsForLineEnd && input.Content.EndedInLine;
            dates?.AddDate(row);
            rows.Add(row, looksCut: unplaced is not null || mayGrow);
        }
    }

    private void ReadHeading(SpacedLine line)
    {
        if (IsDecoration(line))
        {
            return;
        }

        SpacedLine heading = layout.Preamble[headingsRead];
        headingsRead++;
        if (heading.IsComment && heading != layout.Header)
        {
            return;
        }

        List<Extent> names = layout.CutHeading(heading);
        cells.Clear();
        row.Reset(lines!.Line, names.Count);
        for (int column = 0; column < names.Count; column++)
        {
            bool isClock = isTimed && column == 0 && heading == layout.Header;
            row.SetText(column, isClock ? TimeHeading : names[column].TextIn(heading.Bytes));
        }

        rows.Add(row);
    }

    /// <summary>Deals with a line among the data that may be no row. False if it is to be passed on.</summary>
    private bool PassOver(SpacedLine line, bool fits)
    {
        if (IsDecoration(line) || line.IsComment || layout.Preamble.Any(heading => Repeats(line, heading)))
        {
            return true;
        }

        if (isTimed && line[0].EndsWith(":"u8))
        {
            if (line.IsData)
            {
                sink.LeaveOutRows(row.Place, $"'{line.Texts.First()}' is a summary");
            }

            return true;
        }

        if (isTimed && line.Texts.Contains("RESTART"))
        {
            sink.LeaveOutRows(row.Place, "a restart");
            return true;
        }

        if (!fits && line.IsData && cells.Count < layout.Width && 2 * cells.Count > layout.Width)
        {
            unplaced = new SlpgException(
                "RaggedRows",
                $"There are {cells.Count} cells in {row.Place} and {layout.Width} in other lines, and the spaces do "
                    + "not show which is missing. Write NA in each empty cell, or save the table as CSV."
            );
        }

        return false;
    }

    /// <summary>Whether a line is a rule or a banner, whose date is noted.</summary>
    private bool IsDecoration(SpacedLine line)
    {
        if (line.IsSysstatBanner)
        {
            dates?.ReadBanner(line, row.Origin.Place(lines!.Line));
        }

        return line.IsRule || line.IsSysstatBanner;
    }

    /// <summary>Tools repeat their header every screenful, and sar puts the time of each repeat in front.</summary>
    private bool Repeats(SpacedLine line, SpacedLine heading)
    {
        int clocks = isTimed && heading == layout.Header ? 1 : 0;
        return line.Count == heading.Count && line.Texts.Skip(clocks).SequenceEqual(heading.Texts.Skip(clocks));
    }

    private bool StartsLikeData() => cells[0].In(Line) is not ([(byte)'#', ..] or [.., (byte)':']);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill()
    {
        ReadOnlySpan<byte> line = Line;
        row.Reset(lines!.Line, cells.Count);
        for (int column = 0; column < cells.Count; column++)
        {
            TextCells.Set(row, column, cells[column].In(line));
        }
    }

    private Func<int, string> Snapshot()
    {
        byte[] line = Line.ToArray();
        Extent[] kept = [.. cells];
        return column => kept[column].TextIn(line);
    }

    private void RequirePlaced()
    {
        if (unplaced is not null)
        {
            throw unplaced;
        }
    }
}

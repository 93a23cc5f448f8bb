using CsvHelper;

namespace Slpg.Data.Sources;

/// <summary>Reads a text input's records with CsvHelper, within the limits, and reports progress.</summary>
internal sealed class RecordReader : IDisposable
{
    private const int BytesBetweenChecks = 1 << 17;

    /// <summary>The parser's buffers for a line take several times its length, and they double as they grow.</summary>
    private const int MemoryPerLineByte = 16;

    private readonly int mostLineBytes = (int)
        Math.Min(ReadLimits.LineBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerLineByte);
    private readonly Input input;
    private readonly RunawayGuard guard;
    private int bytesUnchecked;

    public RecordReader(Input input, CsvReaderOptions dialect)
    {
        this.input = input;
        guard = new RunawayGuard(input.Content, Runaway);
        Csv = CsvReader.Create(
            guard,
            dialect with
            {
                Encoding = TextEncoding.IsUtf8(input.Encoding) ? null : input.Encoding,
                TrackLineNumbers = true,
                MaxRecordSize = mostLineBytes,
            }
        );
        Line = input.LinesBefore;
    }

    /// <summary>The current record's cells.</summary>
    public CsvReader Csv { get; }

    /// <summary>The line of the source on which the current record starts.</summary>
    public long Line { get; private set; }

    /// <summary>A reader whose every record is one line, whatever quotes it has.</summary>
    public static RecordReader OfLines(Input input)
    {
        const char UnitSeparator = '\x1F';
        var dialect = new CsvReaderOptions
        {
            Mode = CsvMode.NoEscape,
            Separator = UnitSeparator,
            HasHeader = false,
        };
        return new RecordReader(input, dialect);
    }

    public bool Read()
    {
        try
        {
            if (!Csv.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException cause)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"Line {Line + 1} of {input.Source} is over the limit of {mostLineBytes >> 20} MB. ")
                    + "Look for a quote that is never closed.",
                cause
            );
        }

        Line = input.LinesBefore + Csv.LineNumber;
        guard.NoteRecord();
        bytesUnchecked += Csv.RawRecord.Length;
        if (bytesUnchecked > BytesBetweenChecks)
        {
            ReportProgress();
        }

        return true;
    }

    public void Dispose()
    {
        Csv.Dispose();
        guard.Dispose();
    }

    private void ReportProgress()
    {
        bytesUnchecked = 0;
        Session.Progress(() => Invariant($"Reading {input.Source}, line {Line:N0}"), input.Progress);
    }

    private SlpgException Runaway() =>
        new(
            "LimitExceeded",
            Invariant($"A cell in line {Line + 1} of {input.Source} runs on over the lines after it, ")
                + Invariant($"past the limit of {ReadLimits.CellLength:N0} characters. ")
                + "Look for a quote that is never closed."
        );

    /// <summary>
    /// Stops a record that swallows line after line. The parser would buffer all of it, several times over, before
    /// the length of a cell could be checked.
    /// </summary>
    private sealed class RunawayGuard(Stream text, Func<SlpgException> refusal) : ForwardStream
    {
        /// <summary>Hundreds of cells at their limit, and still little to buffer.</summary>
        private const int MostBytesAfterBreak = 32 << 20;

        /// <summary>Small reads keep the parser from being far behind what has been read.</summary>
        private const int MostBytesAtOnce = 1 << 20;

        /// <summary>Read since a line break that has not ended a record. It is 0 until there is one.</summary>
        private int bytesAfterBreak;

        public void NoteRecord() => bytesAfterBreak = 0;

        public override int Read(Span<byte> buffer)
        {
            Session.ThrowIfCancelled();
            if (bytesAfterBreak > MostBytesAfterBreak)
            {
                throw refusal();
            }

            int count = text.Read(buffer[..Math.Min(buffer.Length, MostBytesAtOnce)]);
            if (bytesAfterBreak > 0 || buffer[..count].TrimStart("\r\n\0"u8).ContainsAny((byte)'\n', (byte)'\r'))
            {
                bytesAfterBreak += count;
            }

            return count;
        }
    }
}

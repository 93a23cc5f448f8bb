using System.Text;
using System.Text.Json;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Streams the rows of a JSON file. A row is an object, or an array of values. The rows follow one another, as in
/// JSON Lines, or are the items of an array, which may be a property of one outer object.
/// </summary>
internal sealed class JsonTable
{
    private const int RowsBetweenChecks = 256;

    private readonly Input input;
    private readonly IGridSink sink;
    private readonly JsonTokens tokens;
    private readonly NamedRows objectRows;
    private readonly JsonRecords records;
    private readonly RawRow arrayRow;
    private readonly List<string> wrappers;
    private IRowReceiver? arrayRows;
    private long count;
    private bool hasObjects;

    /// <summary>Whether the rows are inside an array, so that the file is not whole until that ends.</summary>
    private bool isInList;

    private JsonTable(Input input, IGridSink sink)
    {
        this.input = input;
        this.sink = sink;
        wrappers = JsonShape.Wrappers(input.HeadText);
        tokens = new JsonTokens(TextEncoding.AsUtf8(input.Content, input.Encoding));

        var origin = new Origin(input.Source, "record");
        objectRows = new NamedRows(sink, origin);
        records = new JsonRecords(tokens, objectRows);
        arrayRow = new RawRow(origin);
    }

    /// <summary>False for a header such as [time],[load], and for the [Header] of an instrument's file.</summary>
    public static bool Matches(Input input)
    {
        ReadOnlySpan<char> text = AfterComments(input.HeadText);
        if (text is not ['{' or '[', ..])
        {
            return false;
        }

        ReadOnlySpan<char> inside = text[1..].TrimStart();
        if (inside is [] or ['{' or '}' or '[' or ']' or '"' or '/', ..])
        {
            return true;
        }

        SpanLineEnumerator lines = text.EnumerateLines();
        lines.MoveNext();
        ReadOnlySpan<char> firstLine = lines.Current.TrimEnd();
        return firstLine is ['['] or ['{']
            || (firstLine.IndexOf(']') == firstLine.Length - 1 && firstLine.Contains(','));
    }

    public static void Read(Input input, IGridSink sink)
    {
        if (
            input.HeadText.Contains("\"FormatVersion\"", StringComparison.Ordinal)
            && input.HeadText.Contains("\"SlpgPS.", StringComparison.Ordinal)
        )
        {
            throw new SlpgException(
                "UnreadableFile",
                $"{input.Source} is JSON that SlpgPS saved, not a table. Read it with {Operation.ImportCovariance}, "
                    + $"{Operation.ImportModel} or {Operation.ParseJson}, and pipe the result."
            );
        }

        new JsonTable(input, sink).Read();
    }

    private static ReadOnlySpan<char> AfterComments(ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        while (text is ['/', '/' or '*', ..])
        {
            string closing = text[1] == '*' ? "*/" : "\n";
            int length = text.IndexOf(closing);
            text = length < 0 ? [] : text[(length + closing.Length)..].TrimStart();
        }

        return text;
    }

    private void Read()
    {
        Utf8JsonReader reader = tokens.Begin();
        bool isCut = false;
        try
        {
            do
            {
                ReadTopLevel(ref reader);
            } while (tokens.BeginNext(ref reader));
        }
        catch (JsonException cause)
        {
            // A log's writer may be in the middle of its last line.
            isCut = !isInList && count > 1 && tokens.IsOnLastLine(reader);
            if (!isCut)
            {
                throw Malformed(cause);
            }
        }

        RequireRows();
        objectRows.Finish();
        arrayRows?.Finish();
        if (isCut)
        {
            sink.AddUnfinished(arrayRow.Reset(count, 0));
        }
    }

    private void ReadTopLevel(ref Utf8JsonReader reader)
    {
        // The row is counted first, so that a fault in its first token is put down to it.
        count++;
        tokens.Read(ref reader);
        if (reader.TokenType == JsonTokenType.StartObject && wrappers.Count > 0)
        {
            ReadWrapper(ref reader);
        }
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            tokens.Read(ref reader);
            if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray or JsonTokenType.EndArray)
            {
                ReadList(ref reader);
            }
            else
            {
                ReadValues(ref reader);
            }
        }
        else
        {
            ReadRow(ref reader);
        }
    }

    private void ReadWrapper(ref Utf8JsonReader reader)
    {
        isInList = true;
        while (tokens.Read(ref reader) && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = JsonTokens.Text(ref reader);
            tokens.Read(ref reader);
            bool isList = reader.TokenType == JsonTokenType.StartArray;
            if (isList && name == wrappers[0])
            {
                tokens.Read(ref reader);
                ReadList(ref reader);
            }
            else if (isList || reader.TokenType == JsonTokenType.StartObject)
            {
                tokens.Skip(ref reader);
                if (wrappers.Contains(name))
                {
                    sink.Warn(
                        $"Read the list '{wrappers[0]}' of {input.Source}, and not '{name}'. "
                            + $"To choose, pipe the list from {Operation.ParseJson}."
                    );
                }
            }
        }
    }

    /// <summary>Reads rows from the reader's token to the end of their array.</summary>
    private void ReadList(ref Utf8JsonReader reader)
    {
        isInList = true;
        while (reader.TokenType != JsonTokenType.EndArray)
        {
            ReadRow(ref reader);
            count++;
            tokens.Read(ref reader);
        }

        count--;
    }

    private void ReadRow(ref Utf8JsonReader reader)
    {
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            tokens.Read(ref reader);
            ReadValues(ref reader);
        }
        else if (reader.TokenType == JsonTokenType.StartObject && arrayRows is null)
        {
            hasObjects = true;
            records.Read(ref reader, count);
            ReportProgress();
        }
        else if (reader.TokenType == JsonTokenType.Null)
        {
            sink.LeaveOutRows(arrayRow.Origin.Place(count), "null");
        }
        else
        {
            throw UnlikeTheRest();
        }
    }

    /// <summary>Reads a row from the reader's token to the end of its array. The first row may be the header.</summary>
    private void ReadValues(ref Utf8JsonReader reader)
    {
        if (hasObjects)
        {
            throw UnlikeTheRest();
        }

        arrayRow.Reset(input.LinesBefore + count, 0);
        while (reader.TokenType != JsonTokenType.EndArray)
        {
            arrayRow.Widen(arrayRow.Count + 1);
            JsonRecords.SetCell(tokens, ref reader, arrayRow, arrayRow.Count - 1);
            tokens.Read(ref reader);
        }

        arrayRows ??= sink.Receiver(arrayRow.Origin);
        arrayRows.Add(arrayRow);
        ReportProgress();
    }

    private void ReportProgress()
    {
        if (count % RowsBetweenChecks == 0)
        {
            Session.Progress(() => Invariant($"Reading {input.Source}, record {count:N0}"), input.Progress);
        }
    }

    /// <summary>
    /// A lone object can be scored, but for a fit it is a table in some other shape, such as by column.
    /// </summary>
    private void RequireRows()
    {
        if (count == 1 && hasObjects && !isInList && sink.Options.Required is null && IsNested())
        {
            throw new SlpgException(
                "UnreadableFile",
                $"{input.Source} is one JSON object, not a list of rows. Write it as an array of objects (in pandas, "
                    + $"to_json(orient='records')), or pipe the part that holds the rows from {Operation.ParseJson}."
            );
        }

        bool IsNested() => input.HeadText.Contains('[') || input.HeadText.AsSpan().Count('{') > 1;
    }

    private SlpgException UnlikeTheRest() =>
        new(
            "UnreadableFile",
            $"The JSON in {arrayRow.Origin.Place(count)} is not a row like the others. "
                + "Make every row an object, or every row an array."
        );

    private SlpgException Malformed(JsonException cause)
    {
        // The reader counts lines from the start of each top-level value.
        string line = isInList || count == 1 ? Invariant($", at line {cause.LineNumber + 1}") : "";
        return new SlpgException(
            "UnreadableFile",
            $"The JSON in {arrayRow.Origin.Place(count)} is cut short or malformed{line}. "
                + "Correct it, or write it again.",
            cause
        );
    }
}

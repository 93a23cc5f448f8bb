using System.Buffers;
using System.Text;
using System.Text.Json;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// A log's text without what a crash leaves in it and no parser could get past: runs of zero bytes, and lines that were
/// torn inside a quote or a JSON object. A torn line becomes a blank one, so the others keep their numbers.
/// </summary>
internal sealed class MendedLog(Stream text, Origin origin, IGridSink sink) : ForwardStream
{
    private const int ChunkBytes = 1 << 16;

    private readonly byte[] chunk = new byte[ChunkBytes];
    private ReadOnlyMemory<byte> unsplit;
    private ReadOnlyMemory<byte> unsent;
    private Line lastWhole = new();
    private Line current = new();
    private Line? next;
    private long number;
    private bool isInQuotedCell;

    /// <summary>The mended text, or the input itself if it is not lines of text.</summary>
    public static Input Of(Input input, IGridSink sink)
    {
        ReadOnlySpan<char> head = input.HeadText.AsSpan().TrimStart('\0');
        bool isLines = !head.ContainsAnyInRange('\u0001', '\u0008') && (head.IsEmpty || head.Contains('\n'));
        return isLines ? input.Through(utf8 => new MendedLog(utf8, new Origin(input.Source, "line"), sink)) : input;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && (!unsent.IsEmpty || TakeLine()))
        {
            int length = Math.Min(unsent.Length, buffer.Length - count);
            unsent.Span[..length].CopyTo(buffer[count..]);
            unsent = unsent[length..];
            count += length;
        }

        return count;
    }

    private static bool IsJson(ReadOnlySpan<byte> line)
    {
        try
        {
            var reader = new Utf8JsonReader(line);
            return reader.Read() && reader.TrySkip();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private bool TakeLine()
    {
        Line spare = current;
        current = next ?? Fill(new Line());
        next = Fill(spare);
        number++;
        bool isTorn = current.Bytes is [.., (byte)'\n'] && IsTorn(next);
        if (isTorn || current.HasLostStart)
        {
            sink.LeaveOutRows(origin.Place(number), "damaged");
        }

        unsent = isTorn ? "\n"u8.ToArray() : current.Written.WrittenMemory;
        if (!isTorn && current.HasOddQuotes)
        {
            isInQuotedCell = !isInQuotedCell;
        }
        else if (!isTorn && !isInQuotedCell && current.Bytes.ContainsAnyExcept("\r\n"u8))
        {
            (lastWhole, current) = (current, lastWhole);
        }

        return !unsent.IsEmpty;
    }

    /// <summary>A cell may hold line breaks, but what follows one is not a whole row.</summary>
    private bool IsTorn(Line following)
    {
        ReadOnlySpan<byte> line = current.Bytes;
        if (lastWhole.IsObject || following.IsObject)
        {
            bool isUnbalanced = line.Count((byte)'{') != line.Count((byte)'}');
            bool wrapsList = line.TrimEnd("\r\n "u8) is [.., (byte)'['] or [(byte)']', ..] or [(byte)'}'];
            return isUnbalanced && !wrapsList && !IsJson(line);
        }

        return !isInQuotedCell
            && current.HasOddQuotes
            && !following.HasOddQuotes
            && following.Delimiters >= Math.Max(1, lastWhole.Delimiters);
    }

    private Line Fill(Line line)
    {
        line.Written.ResetWrittenCount();
        line.HasLostStart = false;
        while (line.Bytes is not [.., (byte)'\n'] && line.Bytes.Length < ReadLimits.LineBytes)
        {
            Session.ThrowIfCancelled();
            unsplit = unsplit.IsEmpty ? chunk.AsMemory(0, text.Read(chunk)) : unsplit;
            if (unsplit.IsEmpty)
            {
                break;
            }

            int end = unsplit.Span.IndexOfAny((byte)'\n', (byte)0);
            ReadOnlySpan<byte> piece = end < 0 ? unsplit.Span : unsplit.Span[..(end + 1)];
            line.Written.Write(piece);
            unsplit = unsplit[piece.Length..];
            if (piece[^1] == 0)
            {
                line.HasLostStart |= line.Bytes.Length > 1;
                line.Written.ResetWrittenCount();
                unsplit = unsplit.TrimStart((byte)0);
            }
        }

        return line;
    }

    private sealed class Line
    {
        public ArrayBufferWriter<byte> Written { get; } = new();

        /// <summary>Whether it began with part of another line, which zero bytes cut off.</summary>
        public bool HasLostStart { get; set; }

        public ReadOnlySpan<byte> Bytes => Written.WrittenSpan;

        public bool IsObject =>
            Bytes.TrimStart(Encoding.UTF8.Preamble).TrimEnd("\r\n "u8) is [(byte)'{', .., (byte)'}'];

        /// <summary>Whether or not a backslash escapes one.</summary>
        public bool HasOddQuotes => Bytes.Count((byte)'"') % 2 == 1 && Bytes.Count("\\\""u8) % 2 == 0;

        public int Delimiters =>
            Math.Max(Bytes.Count((byte)','), Math.Max(Bytes.Count((byte)';'), Bytes.Count((byte)'\t')));
    }
}

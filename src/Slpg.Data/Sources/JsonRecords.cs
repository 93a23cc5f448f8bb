using System.Text;
using System.Text.Json;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Turns JSON objects into rows. A nested object is flattened, so that {"m": {"cpu": 1}} has the column "m.cpu". An
/// array in a record is one cell that is no number.
/// </summary>
internal sealed class JsonRecords(JsonTokens tokens, NamedRows rows)
{
    /// <summary>A double prints integers of up to this many digits as they were written.</summary>
    private const int LongestExactInteger = 15;

    private readonly Member root = new("", []);

    /// <summary>Stores the reader's current value in a cell, and moves to its end.</summary>
    public static void SetCell(JsonTokens tokens, ref Utf8JsonReader reader, RawRow row, int column)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Number:
                SetNumber(ref reader, row, column);
                break;
            case JsonTokenType.String when reader.ValueSpan.Length > ReadLimits.CellLength:
                row.Set(column, CellKind.Other, "long text");
                break;
            case JsonTokenType.String when !reader.ValueSpan.IsEmpty:
                row.SetText(column, JsonTokens.Text(ref reader));
                break;
            case JsonTokenType.True or JsonTokenType.False:
                row.SetValue(column, reader.GetBoolean());
                break;
            case JsonTokenType.Null or JsonTokenType.String:
                row.Set(column, CellKind.Missing, "");
                break;
            default:
                row.Set(column, CellKind.Other, "a list");
                tokens.Skip(ref reader);
                break;
        }
    }

    /// <summary>Reads the object that the reader is at the start of.</summary>
    public void Read(ref Utf8JsonReader reader, long number)
    {
        rows.Begin(number);
        ReadMembers(ref reader, root);
        rows.End();
    }

    private static void SetNumber(ref Utf8JsonReader reader, RawRow row, int column)
    {
        ReadOnlySpan<byte> digits = reader.ValueSpan;
        bool isParsed = PlainNumber.Parse(digits, out double value) != CellKind.Blank;

        // JSON has no thousands marks, so 1.234 is never in doubt.
        row.SetNumber(column, isParsed ? value : reader.GetDouble());
        if (digits.Length > LongestExactInteger && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            // An id or a time in nanoseconds keeps its digits, should it be the label.
            row.Set(column, row[column], Encoding.ASCII.GetString(digits));
        }
    }

    private void ReadMembers(ref Utf8JsonReader reader, Member parent)
    {
        Member? previous = null;
        while (tokens.Read(ref reader) && reader.TokenType == JsonTokenType.PropertyName)
        {
            Member member = parent.Child(ref reader, previous);
            previous = member;
            tokens.Read(ref reader);
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                ReadMembers(ref reader, member);
            }
            else if (reader.TokenType != JsonTokenType.Null || !member.HasChildren)
            {
                ReadValue(ref reader, member);
            }
        }
    }

    private void ReadValue(ref Utf8JsonReader reader, Member member)
    {
        member.Column ??= rows.Column(member.Path);
        int column = member.Column.Value;
        if (rows.Row[column] != CellKind.Blank)
        {
            throw new SlpgException(
                "UnreadableFile",
                $"There are two values for '{member.Path}' in {rows.Row.Place}. Rename or remove one."
            );
        }

        SetCell(tokens, ref reader, rows.Row, column);
    }

    /// <summary>A name at some depth of the records.</summary>
    private sealed class Member(string path, byte[] spelling)
    {
        private readonly byte[] spelling = spelling;
        private Dictionary<string, Member>? children;

        // What came first in this object, and after this member, the last time. Guessing them saves making a string.
        private Member? firstChild;
        private Member? nextSibling;

        public string Path => path;

        public int? Column { get; set; }

        public bool HasChildren => children is not null;

        public Member Child(ref Utf8JsonReader reader, Member? previous)
        {
            ref Member? guess = ref previous is null ? ref firstChild : ref previous.nextSibling;
            if (guess is null || !reader.ValueSpan.SequenceEqual(guess.spelling))
            {
                guess = Find(JsonTokens.Text(ref reader), reader.ValueSpan);
            }

            return guess;
        }

        private Member Find(string name, ReadOnlySpan<byte> written)
        {
            children ??= new Dictionary<string, Member>(StringComparer.Ordinal);
            if (!children.TryGetValue(name, out Member? child))
            {
                child = new Member(path.Length == 0 ? name : $"{path}.{name}", written.ToArray());
                children.Add(name, child);
            }

            return child;
        }
    }
}

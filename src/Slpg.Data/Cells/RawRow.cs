using System.Data.SqlTypes;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Slpg.Data.Cells;

/// <summary>Where rows come from, in the words that a message uses: "line" of a file, "row" of a sheet, "object" of the pipeline.</summary>
internal sealed record Origin(string Source, string Unit)
{
    /// <summary>For a transposed table, where each column came from.</summary>
    public Func<int, string>? ColumnPlace { get; init; }

    /// <summary>Whether the delimiter suggests a country that groups thousands with points.</summary>
    public bool DistrustsPoints { get; init; }

    public string Place(long number) => Invariant($"{Unit} {number} of {Source}");
}

/// <summary>A row of classified cells. A source fills the same one again and again, so a receiver must <see cref="Keep"/> it.</summary>
internal sealed class RawRow(Origin origin)
{
    private string?[]? texts;

    public Origin Origin => origin;

    public long Number { get; private set; }

    public int Count { get; private set; }

    public double[] Values { get; private set; } = [];

    public CellKind[] Kinds { get; private set; } = [];

    /// <summary>Gives the text of a cell whose text was not stored, which saves making a string of every number.</summary>
    public Func<int, string>? Original { get; set; }

    /// <summary>Makes an <see cref="Original"/> that outlives the source's buffer.</summary>
    public Func<Func<int, string>>? Snapshot { get; init; }

    public string Place => origin.Place(Number);

    public bool IsBlank => !Bytes.ContainsAnyExcept((byte)CellKind.Blank);

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width => Bytes.LastIndexOfAnyExcept((byte)CellKind.Blank) + 1;

    public bool HasStoredText => texts is not null;

    public int Filled => Count - Bytes.Count((byte)CellKind.Blank);

    public int Numbers => Tally(CellKind.Number, CellKind.Infinite);

    public int Words => Tally(CellKind.Text, CellKind.Other);

    private ReadOnlySpan<byte> Bytes => System.Runtime.InteropServices.MemoryMarshal.AsBytes(Kinds.AsSpan(0, Count));

    public CellKind this[int column] => column < Count ? Kinds[column] : CellKind.Blank;

    /// <summary>Starts a new row of blank cells.</summary>
    public RawRow Reset(long number, int count)
    {
        (Number, Count) = (number, 0);
        texts?.AsSpan().Clear();
        Widen(count);
        return this;
    }

    public void Widen(int count)
    {
        if (count > ReadLimits.Columns)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant(
                    $"There are {count:N0} columns in {Place}, and the limit is {ReadLimits.Columns:N0}. Check the delimiter and the line ends, or split the table."
                )
            );
        }

        if (count > Kinds.Length)
        {
            int capacity = Count == 0 ? count : 2 * count;
            (Values, Kinds, texts) = (
                Grown(Values, capacity),
                Grown(Kinds, capacity),
                texts is null ? null : Grown(texts, capacity)
            );
        }

        Kinds.AsSpan(Count, count - Count).Clear();
        Count = count;
    }

    public void SetText(int column, string text)
    {
        if (text.Length > ReadLimits.CellLength)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant(
                    $"Cell {column + 1} in {Place} has {text.Length:N0} characters, and the limit is {ReadLimits.CellLength:N0}. Look for a quote that is never closed, or a wrong -Delimiter."
                )
            );
        }

        Set(column, CellText.Classify(text, out Values[column]), text);
    }

    public void Set(int column, CellKind kind, string? text) =>
        (Kinds[column], (texts ??= new string?[Kinds.Length])[column]) = (kind, text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNumber(int column, double value) =>
        (Values[column], Kinds[column]) = (
            value,
            double.IsFinite(value) ? CellKind.Number
            : double.IsNaN(value) ? CellKind.Missing
            : CellKind.Infinite
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetNumbers(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            SetNumber(i, values[i]);
        }
    }

    /// <summary>Takes a typed value, as objects, workbooks and databases have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetValue(int column, object? value)
    {
        switch (value)
        {
            case double number:
                SetNumber(column, number);
                break;
            case string text:
                SetText(column, text);
                break;
            case null or DBNull or INullable { IsNull: true }:
                break;
            case int or long or float or decimal or short or byte or uint or ulong or ushort or sbyte:
                SetNumber(column, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case System.Numerics.BigInteger big:
                SetNumber(column, (double)big);
                break;
            case Half half:
                SetNumber(column, (double)half);
                break;
            case bool flag:
                Set(column, CellKind.Boolean, flag ? "True" : "False");
                break;
            case DateTime time:
                Set(column, CellKind.Text, time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture));
                break;
            case DateTimeOffset time:
                Set(column, CellKind.Text, time.ToString("yyyy-MM-dd HH:mm:ss.FFFzzz", CultureInfo.InvariantCulture));
                break;
            case DateOnly day:
                Set(column, CellKind.Text, day.ToString("O", CultureInfo.InvariantCulture));
                break;
            case TimeOnly time:
                Set(column, CellKind.Text, time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture));
                break;
            case TimeSpan or Enum or Guid or char or Version or Uri:
                Set(column, CellKind.Text, value.ToString());
                break;
            default:
                Set(column, CellKind.Other, value.GetType().Name);
                break;
        }
    }

    /// <summary>The text of a cell that was not a plain number in a file.</summary>
    public string? StoredText(int column) => texts?[column];

    public string Text(int column) =>
        this[column] == CellKind.Blank
            ? ""
            : CellText
                .Trim(
                    texts?[column] ?? Original?.Invoke(column) ?? Values[column].ToString(CultureInfo.InvariantCulture)
                )
                .ToString();

    public RawRow Keep() =>
        new(origin)
        {
            Number = Number,
            Count = Count,
            Values = Values[..Count],
            Kinds = Kinds[..Count],
            texts = texts?[..Count],
            Original = Snapshot?.Invoke() ?? Original,
        };

    private static T[] Grown<T>(T[] array, int length)
    {
        Array.Resize(ref array, length);
        return array;
    }

    private int Tally(CellKind first, CellKind last)
    {
        int count = 0;
        for (CellKind kind = first; kind <= last; kind++)
        {
            count += Bytes.Count((byte)kind);
        }

        return count;
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Data.Cells;

/// <summary>
/// A row of classified cells. A source fills the same one again and again, so a receiver must <see cref="Keep"/> it.
/// </summary>
internal sealed class RawRow(Origin origin)
{
    private double[] values = [];
    private CellKind[] kinds = [];

    // Null for as long as the source has given only plain numbers.
    private string?[]? texts;

    // Null for as long as no number has had a unit.
    private string?[]? units;

    public Origin Origin => origin;

    /// <summary>The row's place in its source, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The number of cells, blank or not.</summary>
    public int Count { get; private set; }

    /// <summary>Meaningful only where the kind is a number. It may be longer than <see cref="Count"/>.</summary>
    public double[] Values => values;

    public CellKind[] Kinds => kinds;

    /// <summary>Gives the text of a cell whose text was not stored, which saves a string for every number.</summary>
    public Func<int, string>? Original { get; set; }

    /// <summary>Makes an <see cref="Original"/> that outlives the source's buffer.</summary>
    public Func<Func<int, string>>? Snapshot { get; init; }

    /// <summary>
    /// For a row that is put together from several, the <see cref="Number"/> that each cell came from.
    /// </summary>
    public long[]? CellNumbers { get; init; }

    /// <summary>The host's own object that the row was made from, if there is one.</summary>
    public object? Record { get; set; }

    public string Place => origin.Place(Number);

    public bool IsBlank => !KindBytes.ContainsAnyExcept((byte)CellKind.Blank);

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width => KindBytes.LastIndexOfAnyExcept((byte)CellKind.Blank) + 1;

    public bool HasUnits => units is not null;

    /// <summary>How many cells are not blank.</summary>
    public int Filled => Count - KindBytes.Count((byte)CellKind.Blank);

    /// <summary>How many cells are numbers.</summary>
    public int Numbers => Tally(CellKind.Number, CellKind.Infinite);

    /// <summary>How many cells are neither numbers nor gaps.</summary>
    public int Words => Tally(CellKind.Text, CellKind.Other);

    /// <summary>The kinds as bytes, which the framework searches with vector instructions.</summary>
    private ReadOnlySpan<byte> KindBytes => MemoryMarshal.AsBytes(kinds.AsSpan(0, Count));

    /// <summary>A cell's kind. Cells past the end of a short row are blank.</summary>
    public CellKind this[int column] => column < Count ? kinds[column] : CellKind.Blank;

    /// <summary>Starts a new row of blank cells.</summary>
    public RawRow Reset(long number, int count)
    {
        Number = number;
        Count = 0;
        texts?.AsSpan().Clear();
        units?.AsSpan().Clear();
        Widen(count);
        return this;
    }

    /// <summary>Makes it another row with the same cells.</summary>
    public void Renumber(long number) => Number = number;

    /// <summary>Adds blank cells until there are <paramref name="count"/>.</summary>
    public void Widen(int count)
    {
        if (count > ReadLimits.Columns)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"There are {count:N0} columns in {Place}, and the limit is {ReadLimits.Columns:N0}. ")
                    + "Check the delimiter and the line ends, or split the table."
            );
        }

        if (count > kinds.Length)
        {
            // A row that grows a cell at a time doubles, so that it is not copied for each.
            Reserve(Count == 0 ? count : 2 * count);
        }

        kinds.AsSpan(Count, count - Count).Clear();
        Count = count;
    }

    /// <summary>Classifies a cell's text, and stores it.</summary>
    public void SetText(int column, string text)
    {
        if (text.Length > ReadLimits.CellLength)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"Cell {column + 1} in {Place} has {text.Length:N0} characters, ")
                    + Invariant($"and the limit is {ReadLimits.CellLength:N0}. ")
                    + $"Look for a quote that is never closed, or a wrong {Setting.Delimiter}."
            );
        }

        CellKind kind = CellText.Classify(text, out values[column], out string? symbol);
        Set(column, kind, text);
        SetUnit(column, symbol);
    }

    /// <summary>Says what a number is measured in, such as <see cref="Units.Fraction"/>. Its value stays.</summary>
    public void SetUnit(int column, string? unit)
    {
        if (unit is not null || units is not null)
        {
            units ??= new string?[kinds.Length];
            units[column] = unit;
        }
    }

    /// <summary>Stores a cell whose kind is known.</summary>
    public void Set(int column, CellKind kind, string? text)
    {
        texts ??= new string?[kinds.Length];
        texts[column] = text;
        kinds[column] = kind;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNumber(int column, double value)
    {
        values[column] = value;
        if (double.IsFinite(value))
        {
            kinds[column] = CellKind.Number;
        }
        else
        {
            kinds[column] = double.IsNaN(value) ? CellKind.Missing : CellKind.Infinite;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetNumbers(ReadOnlySpan<double> numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            SetNumber(i, numbers[i]);
        }
    }

    /// <summary>Takes a typed value, as objects, workbooks and databases have them.</summary>
    public void SetValue(int column, object? value) => TypedCells.Set(this, column, value);

    public bool Has(CellKind kind) => KindBytes.Contains((byte)kind);

    public string? Unit(int column) => column < Count ? units?[column] : null;

    public string PlaceOf(int column) => origin.Place(CellNumbers?[column] ?? Number);

    /// <summary>The first cell of text from a column on, or −1.</summary>
    public int NextText(int from)
    {
        int offset = KindBytes[from..].IndexOf((byte)CellKind.Text);
        return offset < 0 ? -1 : from + offset;
    }

    /// <summary>The text of a cell that was not a plain number in a file.</summary>
    public string? StoredText(int column) => texts?[column];

    /// <summary>A cell as its source wrote it, trimmed.</summary>
    public string Text(int column)
    {
        if (this[column] == CellKind.Blank)
        {
            return "";
        }

        string text = texts?[column] ?? Original?.Invoke(column) ?? Format(column);
        ReadOnlySpan<char> trimmed = CellText.Trim(text);
        return trimmed.Length == text.Length ? text : trimmed.ToString();
    }

    /// <summary>Refuses a row that has more cells than its table has columns.</summary>
    public void RequireAtMost(int columns)
    {
        if (Count > columns && Width > columns)
        {
            throw new SlpgException(
                "ExtraCell",
                $"There are {Width} cells in {Place}, but only {Wording.Count(columns, "column")}. "
                    + "Remove the extra cell, or quote a value that holds the delimiter, such as a decimal comma. "
                    + $"If the header is further down, use {Setting.Skip}."
            );
        }
    }

    /// <summary>A copy that the source will not overwrite.</summary>
    public RawRow Keep() =>
        new(origin)
        {
            Number = Number,
            Count = Count,
            Record = Record,
            values = values[..Count],
            kinds = kinds[..Count],
            texts = texts?[..Count],
            units = units?[..Count],
            CellNumbers = CellNumbers?[..Count],
            Original = Snapshot?.Invoke() ?? Original,
        };

    private void Reserve(int capacity)
    {
        Array.Resize(ref values, capacity);
        Array.Resize(ref kinds, capacity);
        if (texts is not null)
        {
            Array.Resize(ref texts, capacity);
        }

        if (units is not null)
        {
            Array.Resize(ref units, capacity);
        }
    }

    /// <summary>A number whose text is gone, with the mark that it had.</summary>
    private string Format(int column)
    {
        string text = values[column].ToString(kinds[column].IsAmbiguous() ? "F3" : null, CultureInfo.InvariantCulture);
        return kinds[column].Mark() == DecimalMark.Comma ? text.Replace('.', ',') : text;
    }

    private int Tally(CellKind first, CellKind last)
    {
        int count = 0;
        for (CellKind kind = first; kind <= last; kind++)
        {
            count += KindBytes.Count((byte)kind);
        }

        return count;
    }
}

using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Slpg.Data.Cells;
using Slpg.Kernels;

namespace Slpg.Data.Sources;

/// <summary>Reads a Matrix Market file (Boisvert, Pozo and Remington, 1996), and never fills in its zeros.</summary>
internal sealed class MatrixMarket
{
    /// <summary>An entry's row, column and value, and a second copy of the last two, in doubles.</summary>
    private const double EntrySize = 3.5;

    /// <summary>What a row or a column costs, however empty it is.</summary>
    private const double LineSize = 20;

    private readonly Input input;
    private readonly RecordReader lines;
    private readonly bool listsZeros;
    private readonly bool hasValues;
    private readonly bool isSymmetric;
    private readonly int height;
    private readonly int width;
    private readonly int declared;
    private int[] rows;
    private int[] columns;
    private double[] values;

    private MatrixMarket(Input input, RecordReader lines)
    {
        this.input = input;
        this.lines = lines;
        string[] kind = Words(input.HeadLines().First().ToUpperInvariant());
        listsZeros = kind.Contains("ARRAY");
        hasValues = !kind.Contains("PATTERN");
        isSymmetric = kind.Contains("SYMMETRIC") && !listsZeros;
        if (kind.Contains("COMPLEX") || !(kind.Contains("GENERAL") || isSymmetric))
        {
            throw Refusal("does not say in its first line that it is real, and general or symmetric. Write it so.");
        }

        long[] size = ReadSize();
        long entries = listsZeros ? size[0] * size[1] : size[2];
        MemoryBudget.Require(
            (EntrySize * entries * (isSymmetric ? 2 : 1)) + (LineSize * (size[0] + size[1])),
            Invariant($"Reading {size[0]:N0} x {size[1]:N0} numbers with {entries:N0} entries from {input.Source}"),
            "Check its line of sizes, or split it."
        );
        (height, width, declared) = ((int)size[0], (int)size[1], (int)Math.Min(entries, Array.MaxLength / 2));
        rows = GC.AllocateUninitializedArray<int>(declared);
        columns = GC.AllocateUninitializedArray<int>(declared);
        values = GC.AllocateUninitializedArray<double>(declared);
    }

    private string Place => Invariant($"line {lines.Line}");

    public static bool Matches(Input input) =>
        input.HeadText.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public static void Read(Input input, IGridSink sink)
    {
        ReadOptions options = sink.Options;
        CellFolder? folder = input.Folder;
        SparseRows table = ReadRows(input, transposes: folder is not null || options.Transpose);
        MemoryBudget.Reclaim(table.Entries);

        string[] given = options.VariableName.Length > 0 ? options.VariableName : folder?.Genes ?? [];
        string[]? labels = folder?.Cells;
        if (given.Length == 0 && options.Required is null)
        {
            sink.Warn(
                $"{input.Source} is a Matrix Market file, which has no names, so its variables are V1, V2 and so on. "
                    + $"Give them, or a file with one on each line, to {Setting.VariableName}."
            );
        }

        if ((given.Length > 0 && given.Length != table.Width) || (labels is not null && labels.Length != table.Count))
        {
            string turn =
                given.Length == table.Count ? $" If the variables are its rows, use {Setting.Transpose}." : "";
            string ofRows = labels is null ? "" : $" and {Wording.Count(labels.Length, "label")}";
            throw new SlpgException(
                "InvalidOption",
                $"{input.Source} has {Wording.Count(table.Count, "row")} of {Wording.Count(table.Width, "variable")}, "
                    + $"but there are {Wording.Count(given.Length, "name")}"
                    + $"{ofRows}. Give one for each.{turn}"
            );
        }

        sink.Add(new SparseGrid(new Origin(input.Source, "row"), table, given, labels));
    }

    // Apart from its caller, so that nothing on the stack keeps the entries' rows alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SparseRows ReadRows(Input input, bool transposes)
    {
        using RecordReader lines = RecordReader.OfLines(input);
        var file = new MatrixMarket(input, lines);
        file.ReadEntries();
        file.Mirror();
        (int count, int width) = transposes ? (file.width, file.height) : (file.height, file.width);
        return transposes
            ? SparseRowsBuilder.FromEntries(count, width, file.columns, file.rows, file.values)
            : SparseRowsBuilder.FromEntries(count, width, file.rows, file.columns, file.values);
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> text)
    {
        while (text is [<= (byte)' ', ..])
        {
            text = text[1..];
        }

        return text;
    }

    /// <summary>Takes a whole number from 1 up to a limit off the front, and gives it counted from 0.</summary>
    private static bool TryIndex(ref ReadOnlySpan<byte> text, int limit, out int index)
    {
        bool isNumber = Utf8Parser.TryParse(text, out int number, out int length);
        bool ends = text[length..] is [] or [<= (byte)' ', ..];
        text = Trimmed(text[length..]);
        index = number - 1;
        return isNumber && ends && number >= 1 && number <= limit;
    }

    private static bool TryValue(ref ReadOnlySpan<byte> text, out double value)
    {
        // Most are counts, which are far quicker to read.
        bool isWhole = Utf8Parser.TryParse(text, out int count, out int length) && Trimmed(text[length..]).IsEmpty;
        value = count;
        bool isNumber = isWhole || Utf8Parser.TryParse(text, out value, out length);
        text = Trimmed(text[length..]);
        return isNumber && double.IsFinite(value);
    }

    private bool TryNextLine(out ReadOnlySpan<byte> line)
    {
        while (lines.Read())
        {
            line = Trimmed(lines.Csv.RawRecord);
            if (line is not ([] or [(byte)'%', ..]))
            {
                return true;
            }
        }

        line = [];
        return false;
    }

    private long[] ReadSize()
    {
        TryNextLine(out ReadOnlySpan<byte> line);
        long[] size = Array.ConvertAll(Words(TextEncoding.Decode(line).Trim()), word =>
            int.TryParse(word, out int number) ? number : -1L
        );
        bool isWhole = size.Length == (listsZeros ? 2 : 3) && size.Min() >= 0 && size[0] > 0 && size[1] > 0;
        if (!isWhole || (isSymmetric && size[0] != size[1]))
        {
            throw Refusal($"should give its numbers of rows, columns and entries in {Place}. Write it again.");
        }

        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEntries()
    {
        int count = 0;
        for (; TryNextLine(out ReadOnlySpan<byte> line); count++)
        {
            if (count == declared)
            {
                throw Refusal(
                    Invariant($"declares {declared:N0} entries, and has more from {Place} on. Write it again.")
                );
            }

            (columns[count], rows[count]) = listsZeros ? Math.DivRem(count, height) : default;
            values[count] = 1;
            bool isPlaced =
                listsZeros
                || (TryIndex(ref line, height, out rows[count]) && TryIndex(ref line, width, out columns[count]));
            if (!isPlaced || (hasValues && !TryValue(ref line, out values[count])) || !line.IsEmpty)
            {
                throw Refusal(
                    Invariant($"has no entry of its {height:N0} x {width:N0} table in {Place}. ")
                        + "Give a row and a column, counted from 1, and a finite number."
                );
            }
        }

        if (count < declared)
        {
            throw Refusal(Invariant($"declares {declared:N0} entries, but ends after {count:N0}. Copy it again."));
        }
    }

    /// <summary>A symmetric file lists one side of the diagonal.</summary>
    private void Mirror()
    {
        if (isSymmetric)
        {
            double[] mirrored = [.. values.Select((value, at) => rows[at] == columns[at] ? 0 : value)];
            (rows, columns, values) = ([.. rows, .. columns], [.. columns, .. rows], [.. values, .. mirrored]);
        }
    }

    private SlpgException Refusal(string problem) =>
        new("UnreadableFile", $"The Matrix Market file {input.Source} {problem}");
}

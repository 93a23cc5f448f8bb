using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>
/// Decides from a sample which columns are variables, which labels the rows, and which are text. It watches the later rows
/// too, so that a numeric column is never dropped as text because of how it begins.
/// </summary>
internal sealed class ColumnRoles
{
    private readonly Table table;
    private readonly string[] header;
    private readonly string[] names;
    private readonly bool[] needed;
    private readonly bool[] hasNumbers;
    private readonly List<Watched> watched = [];

    public ColumnRoles(Table table, Origin origin, Layout layout, List<RawRow> sample)
    {
        (this.table, header, names) = (table, layout.Header, Layout.Unique(layout.Header));
        ReadOptions options = table.Options;
        names = Names.Align(names, options.Required ?? table.Variables ?? []);
        RequireSplit(origin);
        int[] wanted = ColumnChoice.Wanted(
            names,
            layout.HasHeader,
            origin.Source,
            options,
            table.Variables is null ? table.Warn : null
        );
        hasNumbers = new bool[names.Length];
        bool[] hasWords = new bool[names.Length];
        sample.ForEach(row => Tally(row, hasWords));
        bool[] isText = [.. hasWords.Select((any, i) => any && IsText(sample, i))];
        if (options.Required is not null)
        {
            Array.ForEach(wanted, i => (isText[i], hasNumbers[i]) = (false, true));
        }

        var barred = new HashSet<int>(options.Required is null ? ColumnChoice.Excluded(names, options) : wanted);
        Label =
            options.Label is { } label ? ColumnChoice.Label(names, label, origin.Source)
            : !barred.Contains(0) && layout.HasRowNames(sample) ? 0
            : Enumerable
                .Range(0, names.Length)
                .FirstOrDefault(
                    i => isText[i] && !barred.Contains(i) && sample.Exists(row => row[i] == CellKind.Text),
                    -1
                );
        int[] variables = options.Required is null
            ? Array.FindAll(wanted, i => i != Label && !isText[i] && (hasNumbers[i] || header[i].Length > 0))
            : wanted;
        foreach (
            int i in wanted.Where(i =>
                options.Required is null && (isText[i] || !hasNumbers[i]) && !(i == Label && options.Label is not null)
            )
        )
        {
            watched.Add(new Watched(i, IsVariable: !isText[i] && header[i].Length > 0));
        }

        int[] columns = table.Bind(
            origin.Source,
            options.Required is { } required ? Renamed(wanted, required) : names,
            variables,
            i => hasNumbers[i]
        );
        HashSet<int> bound = watched.Count > 0 ? [.. columns] : [];
        watched.ForEach(column => column.IsVariable &= bound.Contains(column.Index));
        Converter = new NumberConverter(names, columns, options) { IsHarmless = column => !hasNumbers[column] };
        needed = new bool[names.Length];
        Array.ForEach(
            [
                .. variables,
                .. watched
                    .Where(column => !sample.Exists(row => row[column.Index] == CellKind.Other))
                    .Select(column => column.Index),
            ],
            i => needed[i] = true
        );
        Suspicions.WarnOfIndexes(table, sample, names, variables);
        Suspicions.RequireOneUnit(sample, variables, Converter);
    }

    /// <summary>The column that labels the rows, or −1.</summary>
    public int Label { get; }

    public NumberConverter Converter { get; }

    public static SlpgException ExtraCell(RawRow row, int columns) =>
        new(
            "ExtraCell",
            $"There are {row.Width} cells in {row.Place}, but only {Wording.Count(columns, "column")}. Remove the extra cell, or quote a value that holds the delimiter, such as a decimal comma. If the header is further down, use -Skip."
        );

    /// <summary>Whether a column's cells still matter. Reading a property of an object can be slow.</summary>
    public bool Needs(int column) => column == Label || needed[column];

    public void Check(RawRow row)
    {
        if (row.Count > names.Length && row.Width > names.Length)
        {
            throw ExtraCell(row, names.Length);
        }

        foreach (Watched column in watched)
        {
            CellKind kind = row[column.Index];
            if (kind.IsWord())
            {
                (column.Words, column.FirstWord) = (column.Words + 1, column.FirstWord ?? row.Keep());
            }
            else if (kind.IsNumber())
            {
                (column.Numbers, column.FirstNumber) = (column.Numbers + 1, column.FirstNumber ?? row.Keep());
                hasNumbers[column.Index] |= column.IsVariable;
            }
        }
    }

    public void Finish()
    {
        foreach (Watched column in watched)
        {
            int i = column.Index;
            bool askedFor = table.Options.Property.Contains(names[i], Names.Comparer);
            if (
                column.FirstWord is { } word
                && (askedFor || (column.Numbers > 0 && (column.IsVariable || column.Numbers >= column.Words)))
            )
            {
                throw Converter.StrayWord(word, i);
            }

            if (column is { FirstWord: null, IsVariable: false, FirstNumber: { } number })
            {
                throw Converter.Fault(
                    "ExtraCell",
                    number,
                    i,
                    "is in a column that has no name or that the first file lacks. Remove it, or use -ExcludeProperty."
                );
            }

            if (column.FirstWord is not { } first)
            {
                continue;
            }

            if (column.Numbers > 0 || Suspicions.IsNumberWithUnit(first.Text(i)))
            {
                table.Warn(
                    $"'{names[i]}' holds numbers, but is not a variable because it is mostly text such as '{first.Text(i)}'. If it should be one, correct that or use -MissingValue."
                );
            }

            if (i != Label)
            {
                table.LeaveOutColumn(
                    names[i],
                    first[i] switch
                    {
                        CellKind.Boolean => "Boolean",
                        CellKind.Text => "text",
                        _ => "not numbers",
                    }
                );
            }
        }
    }

    /// <summary>A column of numbers with a few words, or with the same few words many times, is numeric and its words are faults.</summary>
    private static bool IsText(List<RawRow> sample, int column)
    {
        List<RawRow> words = sample.FindAll(row => row[column].IsWord()),
            numbers = sample.FindAll(row => row[column].IsNumber());
        return numbers.Count < words.Count
            && numbers.DistinctBy(row => row.Values[column]).Count()
                <= words.DistinctBy(row => row.Text(column)).Count() - (numbers.Count > 0 ? 1 : 0);
    }

    [System.Runtime.CompilerServices.MethodImpl(
        System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization
    )]
    private void Tally(RawRow row, bool[] hasWords)
    {
        for (int i = 0; i < names.Length; i++)
        {
            hasWords[i] |= row[i].IsWord();
            hasNumbers[i] |= row[i].IsNumber();
        }
    }

    private string[] Renamed(int[] columns, string[] variables)
    {
        string[] renamed = [.. names];
        for (int j = 0; j < columns.Length; j++)
        {
            renamed[columns[j]] = variables[j];
        }

        return renamed;
    }

    private void RequireSplit(Origin origin)
    {
        if (names is [string only] && only.AsSpan().ContainsAny(";\t|"))
        {
            throw new SlpgException(
                "WrongDelimiter",
                $"{origin.Source} has the one column '{only}', so it was split at the wrong character. Give the file's path without -Delimiter, or give Import-Csv the right -Delimiter."
            );
        }
    }

    /// <summary>A column that is text, or empty, in the sample.</summary>
    private sealed record Watched(int Index, bool IsVariable)
    {
        public bool IsVariable { get; set; } = IsVariable;

        public long Words { get; set; }

        public long Numbers { get; set; }

        public RawRow? FirstWord { get; set; }

        public RawRow? FirstNumber { get; set; }
    }
}

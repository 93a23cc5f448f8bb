using Slpg.Data;
using Slpg.Data.Sources;

namespace SlpgPS.Binding;

/// <summary>The reading options that every command that takes data shares.</summary>
[AtMostOne(nameof(HasHeader), nameof(NoHeader))]
[AtMostOne(nameof(Transpose), nameof(Pivot))]
[AtMostOne(nameof(Transpose), nameof(AnswerScale))]
[HelpGroup("Further options for reading data")]
public abstract class ReadingCmdlet : SlpgCmdlet
{
    /// <summary>The columns to use, by name or wildcard. By default, all numeric columns.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [Alias("Pr", "Pro")] // Scripts may abbreviate it so, and -Prove starts the same way.
    public string[]? Property { get; set; }

    /// <summary>The columns to leave out, by name or wildcard.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [Alias("Ex", "Exc", "Excl", "Exclu", "Exclud", "Exclude")] // Scripts may abbreviate it so, despite -ExcludeRow.
    public string[]? ExcludeProperty { get; set; }

    /// <summary>
    /// The rows to leave out, by label or wildcard, or by number if they have no labels. With -Transpose they are the
    /// file's columns.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    public string[]? ExcludeRow { get; set; }

    /// <summary>
    /// The column that names the rows. It is not a variable, even if it holds numbers. By default, the first text, date
    /// or time column.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string? Label { get; set; }

    /// <summary>
    /// The names of a Matrix Market file's variables, or the path of a file that has one on each line. A 10x folder has
    /// its own.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? VariableName { get; set; }

    /// <summary>
    /// The character between cells, or 'tab'. By default it is found among comma, semicolon, tab and pipe.
    /// </summary>
    [Parameter]
    [Alias("D")] // Scripts may abbreviate it so, and -Difference starts the same way.
    public string? Delimiter { get; set; }

    /// <summary>
    /// The encoding of text files, as a name, a code page or an Encoding object. By default UTF-8, UTF-16 or UTF-32 is
    /// recognised, and anything else is read as Windows-1252.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public object? Encoding { get; set; }

    /// <summary>
    /// The culture whose decimal mark the numbers use, such as de-DE. It is needed only when every number, like 1,234,
    /// can be read two ways.
    /// </summary>
    [Parameter]
    [Alias("C")] // Scripts may abbreviate it so, and -Category starts the same way.
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public object? Culture { get; set; }

    /// <summary>The first row is a header, even if it holds numbers.</summary>
    [Parameter]
    public SwitchParameter HasHeader { get; set; }

    /// <summary>The first row is data. The columns are named V1, V2 and so on.</summary>
    [Parameter]
    [Alias("N", "No")] // Scripts may abbreviate it so, and -Normalize starts the same way.
    public SwitchParameter NoHeader { get; set; }

    /// <summary>
    /// Passes over this many lines at the top of each file. Titles and comments above the header are usually found
    /// without it.
    /// </summary>
    [Parameter, WholeNumber]
    [ValidateRange(0, int.MaxValue)]
    [Alias("S")] // Scripts may abbreviate it so, and -ScoresOnly starts the same way.
    public int Skip { get; set; }

    /// <summary>
    /// Each row of the input is a variable and each column an observation, as in most gene expression tables.
    /// </summary>
    [Parameter]
    [Alias("T")] // Scripts may abbreviate it so, and -TimeZone starts the same way.
    public SwitchParameter Transpose { get; set; }

    /// <summary>
    /// For a long table, with a row for each sample: the columns that name the series, and then the column of values,
    /// such as host,metric,value. Each series becomes a variable, and each time a row. Give '*' last for every column
    /// of numbers. A plain long table is pivoted without this, and None reads it as it is.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[]? Pivot { get; set; }

    /// <summary>
    /// The name of the sheet to read from an Excel workbook. By default, the first that holds numbers.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [Alias("W")] // Scripts may abbreviate it so, and -Weight starts the same way.
    public string? Worksheet { get; set; }

    /// <summary>
    /// In a long table, averages the samples of one series at one time. Otherwise the first stands, with a warning. A
    /// model repeats this on new rows.
    /// </summary>
    [Parameter]
    public SwitchParameter AverageRepeats { get; set; }

    /// <summary>
    /// What to do about a gap. DropRow, the default, leaves the row out of a fit and reports it unscored when scoring.
    /// DropColumn first leaves out of a fit the columns whose gaps cost most rows.
    /// Fit uses the values that a row has, and a model remembers it. Zero takes a gap for none, and is remembered
    /// too. Mean uses the variable's mean. Error stops.
    /// </summary>
    [Parameter]
    public MissingPolicy Missing { get; set; }

    /// <summary>
    /// Further numbers or words that mean "missing", such as -999 or '?'. Blanks, NA, NaN, NULL and Excel's error
    /// values always do.
    /// </summary>
    [Parameter]
    public string[]? MissingValue { get; set; }

    /// <summary>
    /// The share of its detection limit that a cell such as &lt;0.05 counts as. 0.5 is customary. A cell such as
    /// &gt;100 then counts as its limit. A model repeats this on new rows.
    /// </summary>
    [Parameter, PlainNumber]
    [ValidateRange(0.0, 1.0)]
    public double? BelowLimit { get; set; }

    /// <summary>
    /// Reads a number that has a flag or words beside it, such as '45.0 b' or '(7) lively', as the number alone. A
    /// model repeats this on new rows.
    /// </summary>
    [Parameter]
    public SwitchParameter StripNote { get; set; }

    /// <summary>
    /// The columns, by name or wildcard, to replace with ln(1 + x), which tames a skewed counter. A negative value
    /// keeps its sign. A model repeats this on new rows.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [Alias("Lo")] // Scripts may abbreviate it so, and -LogReturn starts the same way.
    public string[]? Log { get; set; }

    /// <summary>
    /// The cumulative counters, by name or wildcard, to replace with their change per second. A fall is taken as a
    /// reset. The time comes from the label column, and the first row has no rate. A model repeats this on new rows.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[]? Rate { get; set; }

    /// <summary>
    /// The words of an ordered answer, lowest first, such as Disagree, Neutral, Agree. They count 1, 2, 3 in every
    /// column that uses them, and any other answer there is an error. A hashtable gives each word its own number. For
    /// several scales, put each list in brackets. A model repeats this on new rows.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("A")] // Scripts may abbreviate it so, and -AdjustFor starts the same way.
    public object[]? AnswerScale { get; set; }

    /// <summary>
    /// The columns of unordered categories, by name or wildcard, or * for all text that repeats. Each category becomes
    /// an indicator such as team=Sales, scaled as in factor analysis of mixed data. A model repeats this on new rows,
    /// where a category that it never saw counts as none of the known ones.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[]? Category { get; set; }

    /// <summary>The options, with lists of their own, since a result may keep them.</summary>
    private protected virtual ReadOptions ReadOptions()
    {
        bool headerIsStated = HasHeader || NoHeader;
        var options = new ReadOptions
        {
            Property = [.. Property ?? []],
            ExcludeProperty = [.. ExcludeProperty ?? []],
            ExcludeRow = [.. ExcludeRow ?? []],
            Wildcard = Arguments.Wildcard,
            Label = Label,
            VariableName = VariableName is [string path]
                ? CellFolder.Lines(Paths.Single(SessionState, path))
                : [.. VariableName ?? []],
            HasHeader = headerIsStated ? HasHeader.IsPresent : null,
            Skip = Skip,
            Transpose = Transpose,
            Pivot = [.. Pivot ?? []],
            Worksheet = Worksheet,
            Missing = Missing,
            Stated = Stated(),
            MissingValue = [.. MissingValue ?? []],
            BelowLimit = BelowLimit,
            StripNote = StripNote,
            AverageRepeats = AverageRepeats,
            AnswerScale = AnswerScales.From(AnswerScale),
            Category = [.. Category ?? []],
            Changes = kind => MyInvocation.BoundParameters.GetValueOrDefault(kind.Name) as string[] ?? [],
        };
        return options.With(Delimiter, Encoding, Culture);
    }

    /// <summary>Of the settings that a model remembers, those whose default value can be asked for.</summary>
    private Setting[] Stated()
    {
        Setting[] remembered = [Setting.Missing, Setting.Transpose, Setting.Skip, Setting.HasHeader];
        bool IsStated(Setting setting) => Has(setting.Name) || (setting == Setting.HasHeader && Has(nameof(NoHeader)));
        return Array.FindAll(remembered, IsStated);
    }
}

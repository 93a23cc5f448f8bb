using System.Globalization;
using System.Text;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data;

/// <summary>How to read a table. Whatever is null is worked out from the input.</summary>
internal sealed record ReadOptions
{
    public const string NoPivot = "None";

    /// <summary>Names or patterns of the columns to read, in order. None means all.</summary>
    public string[] Property { get; init; } = [];

    /// <summary>Names or patterns of the columns to leave out.</summary>
    public string[] ExcludeProperty { get; init; } = [];

    /// <summary>Labels or patterns of the rows to leave out. Rows without labels go by their numbers.</summary>
    public string[] ExcludeRow { get; init; } = [];

    /// <summary>Turns a pattern into a test on names. A name that equals the pattern always matches.</summary>
    public Func<string, Predicate<string>> Wildcard { get; init; } = _ => _ => false;

    /// <summary>The column that labels the rows.</summary>
    public string? Label { get; init; }

    /// <summary>The names of a Matrix Market file's variables, or none.</summary>
    public string[] VariableName { get; init; } = [];

    /// <summary>In training, the names or patterns of the columns that have each role, and are no variables.</summary>
    public (Setting Role, string[] Patterns)[] Roles { get; init; } = [];

    /// <summary>The columns that have those roles, once a source has shown them.</summary>
    public string[] RoleNames { get; init; } = [];

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Whose decimal mark the numbers have.</summary>
    public CultureInfo? Culture { get; init; }

    public bool? HasHeader { get; init; }

    /// <summary>How many lines at the top of each file to pass over.</summary>
    public int Skip { get; init; }

    /// <summary>Whether each row of the source is a variable.</summary>
    public bool Transpose { get; init; }

    /// <summary>
    /// For a long table, the columns that name its series and then the column of values. <see cref="NoPivot"/> alone
    /// reads it as it is. When scoring, a source that already has the model's variables is not pivoted.
    /// </summary>
    public string[] Pivot { get; init; } = [];

    public string? Worksheet { get; init; }

    public MissingPolicy Missing { get; init; }

    /// <summary>The settings that were given, which override a recipe even if they have their default values.</summary>
    public Setting[] Stated { get; init; } = [];

    /// <summary>Whether to leave out of training the rows that do not belong with the rest.</summary>
    public bool Robust { get; init; }

    /// <summary>Numbers and words that stand for a gap, besides the usual ones.</summary>
    public string[] MissingValue { get; init; } = [];

    /// <summary>The share of its limit that a cell such as &lt;0.05 counts as. Without it, one is an error.</summary>
    public double? BelowLimit { get; init; }

    /// <summary>Whether a cell such as "45.0 b" or "(7) lively" counts as its number.</summary>
    public bool StripNote { get; init; }

    /// <summary>Whether a long table's samples of one series at one time are averaged.</summary>
    public bool AverageRepeats { get; init; }

    /// <summary>Names or patterns of the variables that get each kind of change, such as a logarithm.</summary>
    public Func<Setting, string[]> Changes { get; init; } = _ => [];

    /// <summary>The method that gives every row the same size, or null.</summary>
    public string? Normalize { get; init; }

    public bool AsksForChanges => Normalize is not null || RowSteps.Kinds.Any(kind => Changes(kind).Length > 0);

    /// <summary>Scales for ordered answers in words. Each applies to every column that uses it.</summary>
    public AnswerScale[] AnswerScale { get; init; } = [];

    /// <summary>Names or patterns of the columns whose answers become indicator variables.</summary>
    public string[] Category { get; init; } = [];

    public bool AsksForAnswers => AnswerScale.Length > 0 || Category.Length > 0;

    /// <summary>For new rows, how the training rows were prepared.</summary>
    public Recipe? Recipe { get; init; }

    /// <summary>The training data's label column, to use if the source has it.</summary>
    public string? UsualLabel { get; init; }

    /// <summary>The training data's culture, for numbers and dates that the source leaves in doubt.</summary>
    public CultureInfo? UsualCulture { get; init; }

    /// <summary>When scoring, the model's variables: all must be there, and other columns do not matter.</summary>
    public string[]? Required { get; init; }

    /// <summary>Tells those of <see cref="Required"/> that a source with a header may lack all the same.</summary>
    public Predicate<string> IsDispensable { get; init; } = _ => false;

    /// <summary>How sure it is that a source without a header is the right way round.</summary>
    public Orientation Orientation { get; init; }

    /// <summary>Whether rows that are unlike the rest, such as a total, are data without question.</summary>
    public bool KeepsEveryRow { get; init; }

    public ReadPolicy Policy { get; init; } = ReadPolicy.Strict;

    /// <summary>Every column that the user or a model asks for in some way, by name or pattern.</summary>
    public IEnumerable<string> NamedColumns =>
        [
            .. Required ?? [],
            .. Property,
            .. ExcludeProperty,
            .. Category,
            .. Pivot,
            .. Roles.SelectMany(role => role.Patterns),
            .. RowSteps.Kinds.SelectMany(Changes),
            .. Recipe?.Steps.SelectMany(step => new[] { step.Variable, step.Value }) ?? [],
            Label ?? "",
        ];

    private bool LeavesMissing => Missing == default && !Stated.Contains(Setting.Missing);

    /// <summary>These options, with wildcards that pass some columns by.</summary>
    public ReadOptions Sparing(IEnumerable<string> columns)
    {
        HashSet<string> spared = new(columns, Names.Comparer);
        Predicate<string> Sparing(string pattern)
        {
            Predicate<string> matches = Wildcard(pattern);
            return name => !spared.Contains(name) && matches(name);
        }

        return this with
        {
            Wildcard = Sparing,
        };
    }

    /// <summary>Whether rows keep their gaps, given the recipe of a model or a data set that came before.</summary>
    public bool KeepsGaps(Recipe earlier) => Missing == MissingPolicy.Fit || (LeavesMissing && earlier.FitsThroughGaps);

    /// <summary>Whether gaps are zeros, given the same.</summary>
    public bool FillsWithZeros(Recipe earlier) =>
        Missing == MissingPolicy.Zero || (LeavesMissing && earlier.FillsWithZeros);
}

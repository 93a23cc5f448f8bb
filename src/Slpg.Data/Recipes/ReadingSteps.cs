using System.Globalization;
using System.Text;
using Slpg.Data.Times;
using Slpg.Preparation;

namespace Slpg.Data.Recipes;

/// <summary>
/// The reading options that a recipe stores, each under the name of its setting. They are hints and never demands:
/// an option that is given wins, and a source that is plainly written in another way is still read.
/// </summary>
internal static class ReadingSteps
{
    /// <summary>The kind of step that records whether dates had the day or the month first.</summary>
    public const string DateOrder = "DateOrder";

    /// <summary>The kind of step that records the code page of a file.</summary>
    private static readonly string CodePage = Setting.Encoding.Name;

    private static readonly (Setting Kind, Func<ReadOptions, IEnumerable<object?>> Values)[] Stored =
    [
        (Setting.Delimiter, options => [options.Delimiter]),
        (Setting.Encoding, options => [options.Encoding?.CodePage]),
        (Setting.Worksheet, options => [options.Worksheet]),
        (Setting.Skip, options => [options.Skip > 0 ? options.Skip : null]),
        (Setting.HasHeader, options => [options.HasHeader]),
        (Setting.Transpose, options => [options.Transpose ? true : null]),
        (Setting.Label, options => [options.Label]),
        (Setting.Culture, options => [options.Culture?.Name]),
        (Setting.MissingValue, options => options.MissingValue),
        (Setting.BelowLimit, options => [options.BelowLimit]),
        (Setting.StripNote, options => [options.StripNote ? true : null]),
        (Setting.AverageRepeats, options => [options.AverageRepeats ? true : null]),
        (Setting.Missing, options => [options.Missing == MissingPolicy.Fit ? Recipe.ThroughGaps : null]),
        (Setting.Missing, options => [options.Missing == MissingPolicy.Zero ? Recipe.AsZeros : null]),
        (Setting.Robust, options => [options.Robust ? true : null]),
    ];

    public static IEnumerable<PreparationStep> Of(ReadOptions options) =>
        from entry in Stored
        from value in entry.Values(options).OfType<object>()
        select Recipe.Step(entry.Kind.Name, value: Convert.ToString(value, CultureInfo.InvariantCulture)!);

    /// <summary>Options for new rows: the given ones, with a recipe to follow where they are silent.</summary>
    public static ReadOptions Following(this ReadOptions options, IReadOnlyList<PreparationStep> steps)
    {
        var recipe = new Recipe(steps);
        RequireKnown(recipe);
        return options with
        {
            Recipe = recipe,
            MissingValue = [.. options.MissingValue.Union(recipe.Values(Setting.MissingValue.Name))],
            BelowLimit = options.BelowLimit ?? Share(recipe, Setting.BelowLimit.Name),
            StripNote = options.StripNote || Flag(recipe, Setting.StripNote.Name) == true,
            AverageRepeats = options.AverageRepeats || Flag(recipe, Setting.AverageRepeats.Name) == true,
            UsualLabel = Value(recipe, Setting.Label.Name),
            UsualCulture = CultureNamed(Value(recipe, Setting.Culture.Name)),
        };
    }

    /// <summary>The pivot that was used in training, whether it was given or found. Null if there was none.</summary>
    public static string[]? UsualPivot(Recipe? recipe)
    {
        string[] columns = (recipe ?? Recipe.Empty).Values(Setting.Pivot.Name);
        return columns.Length > 0 ? columns : null;
    }

    /// <summary>The order in which the recipe's dates had their day and month, if that was ever settled.</summary>
    public static DayOrder UsualDayOrder(Recipe? recipe) =>
        Enum.TryParse(Value(recipe ?? Recipe.Empty, DateOrder), out DayOrder order) ? order : DayOrder.Unknown;

    /// <summary>The ways to open a file, the likeliest first: as the training file was, and as it is given.</summary>
    public static ReadOptions[] WaysToOpen(ReadOptions given)
    {
        IEnumerable<string> stated = given.Stated.Select(setting => setting.Name);
        var recipe = new Recipe([.. given.Recipe?.Steps.Where(step => !stated.Contains(step.Kind)) ?? []]);
        ReadOptions asTrained = given with
        {
            Delimiter = given.Delimiter ?? Value(recipe, Setting.Delimiter.Name)?.FirstOrDefault(),
            Encoding = given.Encoding ?? EncodingOf(Number(recipe, CodePage)),
            Worksheet = given.Worksheet ?? Value(recipe, Setting.Worksheet.Name),
            Skip = given.Skip > 0 ? given.Skip : Number(recipe, Setting.Skip.Name),
            HasHeader = given.HasHeader ?? Flag(recipe, Setting.HasHeader.Name),
            Transpose = given.Transpose || Flag(recipe, Setting.Transpose.Name) == true,
        };

        // If a file had no preamble, skipping lines would lose its header and first rows, and the rest would still
        // match by position. So lines are skipped only if the header is not found otherwise.
        ReadOptions unskipped = asTrained.HasHeader == false ? asTrained : asTrained with { Skip = given.Skip };
        ReadOptions[] ways = [.. new[] { unskipped, asTrained, given }.Distinct()];
        if (asTrained.Transpose == given.Transpose)
        {
            return ways;
        }

        IEnumerable<ReadOptions> eitherWay = ways.Append(asTrained with { Transpose = false }).Distinct();
        return
        [
            .. eitherWay.Select(way => way with { Orientation = Orientation.OnTrial }),
            asTrained with
            {
                Orientation = Orientation.Doubtful,
            },
            given,
        ];
    }

    private static void RequireKnown(Recipe recipe)
    {
        bool IsKnown(string kind) =>
            kind is Recipe.Unit or DateOrder
            || kind == Setting.Pivot.Name
            || kind == Setting.AnswerScale.Name
            || kind == Setting.Category.Name
            || kind == Setting.Weight.Name
            || kind == Setting.AdjustFor.Name
            || RowSteps.Has(kind)
            || Array.Exists(Stored, entry => entry.Kind.Name == kind);

        bool HasOddMethod(PreparationStep step) =>
            step.Kind == Setting.Normalize.Name && !NormalizeStep.Knows(step.Value);

        PreparationStep? unknown = recipe.Steps.FirstOrDefault(step => !IsKnown(step.Kind) || HasOddMethod(step));
        if (unknown is not null)
        {
            throw new SlpgException(
                "NewerFile",
                $"The training data was prepared with '{unknown}', which this SlpgPS does not know. Update the module."
            );
        }
    }

    private static string? Value(Recipe recipe, string kind) => recipe.Values(kind).FirstOrDefault();

    private static int Number(Recipe recipe, string kind) =>
        int.TryParse(Value(recipe, kind), CultureInfo.InvariantCulture, out int number) ? number : 0;

    private static double? Share(Recipe recipe, string kind) =>
        double.TryParse(Value(recipe, kind), CultureInfo.InvariantCulture, out double share) ? share : null;

    private static bool? Flag(Recipe recipe, string kind) =>
        bool.TryParse(Value(recipe, kind), out bool flag) ? flag : null;

    // A machine that lacks the culture or the code page can still read any file that does not need it.
    private static CultureInfo? CultureNamed(string? name)
    {
        try
        {
            return name is null ? null : CultureInfo.GetCultureInfo(name);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }

    private static Encoding? EncodingOf(int codePage)
    {
        if (codePage == 0)
        {
            return null;
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(codePage)
            ?? Array.Find(Encoding.GetEncodings(), known => known.CodePage == codePage)?.GetEncoding();
    }
}

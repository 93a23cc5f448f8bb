using System.Runtime.CompilerServices;

namespace Slpg.Runtime;

/// <summary>
/// A choice that a message can tell the user to change. The libraries know it by its own name, and the program that
/// hosts them says how its users spell it.
/// </summary>
internal sealed class Setting
{
    // Solvers
    public static readonly Setting Tolerance = new();
    public static readonly Setting MaxIterations = new();
    public static readonly Setting TimeLimit = new();
    public static readonly Setting InitialPoint = new();
    public static readonly Setting Starts = new();
    public static readonly Setting ThrottleLimit = new();
    public static readonly Setting InnerSolver = new();
    public static readonly Setting Solver = new();
    public static readonly Setting Beta = new();

    // A caller's own problem
    public static readonly Setting Objective = new();
    public static readonly Setting Gradient = new();
    public static readonly Setting Regularizer = new();
    public static readonly Setting Proximal = new();
    public static readonly Setting Rows = new();
    public static readonly Setting Columns = new();

    // Fits
    public static readonly Setting Components = new();
    public static readonly Setting Gamma = new();
    public static readonly Setting NonZero = new();
    public static readonly Setting TotalNonZero = new();
    public static readonly Setting VariableCount = new();
    public static readonly Setting KeepVariance = new();
    public static readonly Setting Standardize = new();
    public static readonly Setting NoCenter = new();
    public static readonly Setting Folds = new();
    public static readonly Setting Response = new();
    public static readonly Setting Weight = new();
    public static readonly Setting AdjustFor = new();

    // Components
    public static readonly Setting AlignTo = new();
    public static readonly Setting ComponentName = new();
    public static readonly Setting Component = new();
    public static readonly Setting Flip = new();

    // Preparation
    public static readonly Setting AnswerScale = new();
    public static readonly Setting Category = new();
    public static readonly Setting Log = new();
    public static readonly Setting Rate = new();
    public static readonly Setting Normalize = new();
    public static readonly Setting Difference = new();
    public static readonly Setting LogReturn = new();
    public static readonly Setting Robust = new();

    // Scoring
    public static readonly Setting LimitsFrom = new();
    public static readonly Setting Confidence = new();
    public static readonly Setting KeepProperty = new();
    public static readonly Setting OutliersOnly = new();
    public static readonly Setting ColorBy = new();
    public static readonly Setting OrderBy = new();

    // Monitoring
    public static readonly Setting IncidentsPerWeek = new();
    public static readonly Setting TimeZone = new();
    public static readonly Setting GroupBy = new();
    public static readonly Setting CountBy = new();
    public static readonly Setting Interval = new();
    public static readonly Setting Ignore = new();
    public static readonly Setting OnlyUp = new();
    public static readonly Setting OnlyDown = new();
    public static readonly Setting MinimumChange = new();
    public static readonly Setting Ceiling = new();
    public static readonly Setting Maintenance = new();
    public static readonly Setting Accept = new();
    public static readonly Setting AddCounter = new();
    public static readonly Setting TrainingDays = new();

    // Reading and writing
    public static readonly Setting Path = new();
    public static readonly Setting Property = new();
    public static readonly Setting ExcludeProperty = new();
    public static readonly Setting ExcludeRow = new();
    public static readonly Setting Label = new();
    public static readonly Setting VariableName = new();
    public static readonly Setting Delimiter = new();
    public static readonly Setting Encoding = new();
    public static readonly Setting Culture = new();
    public static readonly Setting HasHeader = new();
    public static readonly Setting NoHeader = new();
    public static readonly Setting Skip = new();
    public static readonly Setting Transpose = new();
    public static readonly Setting Pivot = new();
    public static readonly Setting Worksheet = new();
    public static readonly Setting Missing = new();
    public static readonly Setting MissingValue = new();
    public static readonly Setting BelowLimit = new();
    public static readonly Setting StripNote = new();
    public static readonly Setting AverageRepeats = new();

    // Kohn-Sham
    public static readonly Setting Cutoff = new();
    public static readonly Setting Cell = new();
    public static readonly Setting Vacuum = new();
    public static readonly Setting Grid = new();

    private Setting([CallerMemberName] string name = "") => Name = name;

    public string Name { get; }

    public override string ToString() => Vocabulary.Current.Spell(this);
}

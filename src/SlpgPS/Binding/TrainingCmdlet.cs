using Slpg.Data;
using Slpg.Models;

namespace SlpgPS.Binding;

/// <summary>The parameters of every command that takes the covariance of its data.</summary>
public abstract class TrainingCmdlet : PreparingCmdlet
{
    private protected const string StudyGroup = "Weights, batches, groups and names";

    /// <summary>Scales each variable to unit variance. Use it whenever the variables have different units.</summary>
    [Parameter]
    [Alias("St")] // Scripts may abbreviate it so, and -StripNote starts the same way.
    public SwitchParameter Standardize { get; set; }

    /// <summary>Leaves the variables' means in. By default they are subtracted.</summary>
    [Parameter]
    public SwitchParameter NoCenter { get; set; }

    /// <summary>
    /// Leaves out the rows that do not belong with the rest, and lists them in the result's LeftOut. It resists up to a
    /// fifth of bad rows. A fit also leaves out any row that alone would make a component. It needs the rows
    /// themselves, and holds them all in memory.
    /// </summary>
    [Parameter]
    public SwitchParameter Robust { get; set; }

    /// <summary>
    /// The column of sampling or frequency weights. A row counts as if it were repeated in proportion, and the weights'
    /// scale does not matter.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [HelpGroup(StudyGroup)]
    public string? Weight { get; set; }

    /// <summary>
    /// The columns, by name or wildcard, whose effect to take out of every variable. Words name batches, and so do
    /// numbers that -Category names too. Other numbers are taken out by a straight line. New rows need these columns,
    /// and a batch that the model never saw counts as the average one.
    /// </summary>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [HelpGroup(StudyGroup)]
    public string[]? AdjustFor { get; set; }

    internal Scaling Scaling => new(!NoCenter, Standardize);

    /// <summary>The columns that the command gives a role.</summary>
    private protected virtual (Setting Role, string[] Patterns)[] Roles =>
        [(Setting.Weight, Weight is null ? [] : [Weight]), (Setting.AdjustFor, [.. AdjustFor ?? []])];

    private protected override ReadOptions ReadOptions() =>
        base.ReadOptions() with
        {
            Robust = Robust,
            Roles = Array.FindAll(Roles, request => request.Patterns.Length > 0),
        };
}

using Slpg.Data;
using Slpg.Preparation;

namespace SlpgPS.Binding;

/// <summary>
/// A command that reads rows to learn from. What it does to them is remembered, and done again in scoring.
/// </summary>
[HelpGroup("Further options for preparing data")]
public abstract class PreparingCmdlet : DataCmdlet
{
    /// <summary>
    /// Gives every row the same size. Total, for counts, makes its values add up to 1, or to 10,000 ahead of -Log.
    /// Length, for documents, makes their squares add up to 1. Snv, for spectra, gives them a mean of 0 and a standard
    /// deviation of 1.
    /// </summary>
    [Parameter]
    [ValidateSet(NormalizeStep.Total, NormalizeStep.Length, NormalizeStep.Snv)]
    public string? Normalize { get; set; }

    /// <summary>
    /// The columns, by name or wildcard, to replace with their change since the row before. The first row has none.
    /// </summary>
    [Parameter, SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[]? Difference { get; set; }

    /// <summary>
    /// The columns of prices, by name or wildcard, to replace with ln(price / the price in the row before). Put the
    /// oldest row first.
    /// </summary>
    [Parameter, SupportsWildcards]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    public string[]? LogReturn { get; set; }

    internal TrainingInput Training { get; private set; } = null!;

    /// <summary>Whether the command needs the rows themselves, and not only their covariance.</summary>
    private protected virtual bool KeepsRows => false;

    /// <summary>Whether it can work on a table that is mostly zeros without filling them in.</summary>
    private protected virtual bool UsesSparseRows => false;

    private protected override void Start()
    {
        Training = OpenForTraining();
        Input = Training.Data;
        ReadPaths();
    }

    private protected virtual TrainingInput OpenForTraining() =>
        new(this, new(ReadOptions(), KeepsRows) { MayBeSparse = UsesSparseRows });

    private protected override ReadOptions ReadOptions()
    {
        string[] methods = [NormalizeStep.Total, NormalizeStep.Length, NormalizeStep.Snv];
        string? method = Array.Find(methods, each => each.Equals(Normalize, StringComparison.OrdinalIgnoreCase));
        return base.ReadOptions() with { Normalize = method };
    }
}

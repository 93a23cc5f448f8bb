namespace Slpg;

/// <summary>One level of sparsity on a cross-validated path. Variances are shares of the total, from 0 to 1.</summary>
public sealed class SparsityLevel
{
    internal SparsityLevel() { }

    /// <summary>The group of rows that the path was fitted to, or null if it was fitted to all.</summary>
    public string? Group => Model.Group;

    public int NonZero => Model.NonZero;

    public int VariablesUsed => Model.VariablesUsed;

    /// <summary>The penalty's weight, on a path over γ.</summary>
    public double? Gamma => Model.Gamma?[0];

    /// <summary>The variance explained on the training rows.</summary>
    public double ExplainedVariance => Model.ExplainedVariance;

    /// <summary>The share of the training rows that the scores rebuild.</summary>
    public double ReconstructedVariance => Model.ReconstructedVariance;

    /// <summary>The same share of rows that the fit had not seen, averaged over the folds.</summary>
    public double CrossValidatedReconstruction { get; internal set; }

    /// <summary>
    /// The share that the fit maximises, on rows that it had not seen, averaged over the folds. It is NaN if the time
    /// limit left a fold unfinished.
    /// </summary>
    public double CrossValidatedVariance { get; internal set; }

    public double StandardError { get; internal set; }

    /// <summary>True for the sparsest level that is nearly as good as any. On pure noise no level is.</summary>
    public bool Recommended { get; internal set; }

    /// <summary>How many components parallel analysis finds above chance. It is the same on every level.</summary>
    public int SuggestedComponents { get; internal set; }

    /// <summary>What the user should know about the path as a whole. It is the same on every level.</summary>
    public string[] Warnings { get; internal set; } = [];

    /// <summary>The fit to all rows at this level.</summary>
    public Model Model { get; internal set; } = new();
}

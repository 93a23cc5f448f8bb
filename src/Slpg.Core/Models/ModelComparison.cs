namespace Slpg;

/// <summary>How a model differs from a reference model. Similarities run from 0 to 1.</summary>
public sealed class ModelComparison
{
    internal ModelComparison() { }

    /// <summary>The mean similarity of the components. One that has no partner counts as 0.</summary>
    public double Similarity { get; internal init; }

    /// <summary>
    /// The root mean square cosine of the angles between the spaces that the two models span. It is never below
    /// <see cref="Similarity"/>, and stays 1 when components only turn into one another.
    /// </summary>
    public double SubspaceSimilarity { get; internal init; }

    /// <summary>The variables that the model uses and the reference does not, weightiest first.</summary>
    public string[] Added { get; internal init; } = [];

    /// <summary>The variables that the reference uses and the model does not, weightiest first.</summary>
    public string[] Removed { get; internal init; } = [];

    /// <summary>The matched pairs, in the reference's order.</summary>
    public ComponentPair[] Components { get; internal init; } = [];

    /// <summary>The model's components that have no partner, because it has more.</summary>
    public string[] AddedComponents { get; internal init; } = [];

    /// <summary>The reference's components that have no partner, because it has more.</summary>
    public string[] RemovedComponents { get; internal init; } = [];

    /// <summary>Why the two models' loadings may not mean the same.</summary>
    public string[] Warnings { get; internal init; } = [];
}

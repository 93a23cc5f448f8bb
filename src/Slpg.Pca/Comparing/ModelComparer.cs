using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Pca.Comparing;

/// <summary>
/// Compares two models by their loadings. Variables are matched by name, and one that a model lacks has no loading
/// there. Components are paired so that their similarities have the largest sum.
/// </summary>
internal sealed class ModelComparer
{
    private const int Absent = -1;

    private readonly Side reference;
    private readonly Side difference;

    /// <summary>The cosine between each of the reference's components and each of the other model's.</summary>
    private readonly Matrix cosines;

    private ModelComparer(Model referenceModel, Model differenceModel, string[] differenceNames)
    {
        reference = new Side(referenceModel, Places(referenceModel.Variables, among: differenceNames));
        difference = new Side(differenceModel, Places(differenceNames, among: referenceModel.Variables));

        // The smaller model is padded with components that resemble nothing.
        int size = Math.Max(reference.Count, difference.Count);
        cosines = Matrix.Create(size, size, (i, j) => i < reference.Count && j < difference.Count ? Cosine(i, j) : 0);
    }

    /// <param name="reference">The model to compare with.</param>
    /// <param name="difference">The model that may have changed.</param>
    /// <param name="differenceNames">Its variables as the reference would name them, if that differs.</param>
    public static ModelComparison Compare(Model reference, Model difference, string[]? differenceNames = null) =>
        new ModelComparer(reference, difference, differenceNames ?? difference.Variables).Compare();

    private static int[] Places(string[] names, string[] among)
    {
        Dictionary<string, int> index = Names.Index(among);
        return Array.ConvertAll(names, name => index.GetValueOrDefault(name, Absent));
    }

    private ModelComparison Compare()
    {
        int size = cosines.Rows;
        int[] partners = Assignment.Best(Matrix.Create(size, size, (i, j) => Math.Abs(cosines[i, j])));
        int[] paired = [.. Enumerable.Range(0, reference.Count).Where(i => partners[i] < difference.Count)];
        ComponentPair[] pairs = Array.ConvertAll(paired, i => Pair(i, partners[i]));
        double similarity = pairs.Sum(pair => pair.Similarity) / size;
        double[] referenceWeights = reference.Weights();
        double[] differenceWeights = difference.Weights();
        return new ModelComparison
        {
            Similarity = similarity,
            SubspaceSimilarity = Math.Clamp(Math.Sqrt(cosines.Dot(cosines) / size), similarity, 1),
            Added = difference.OnlyHere(differenceWeights, referenceWeights),
            Removed = reference.OnlyHere(referenceWeights, differenceWeights),
            Components = pairs,
            AddedComponents = difference.ComponentsExcept(paired.Select(i => partners[i])),
            RemovedComponents = reference.ComponentsExcept(paired),
            Warnings = [.. Doubts()],
        };
    }

    private ComponentPair Pair(int own, int partner)
    {
        double[] before = reference.Model.Loadings[own];
        double[] after = difference.Model.Loadings[partner];
        return new ComponentPair
        {
            Reference = reference.Model.Components[own].Name,
            Difference = difference.Model.Components[partner].Name,
            Similarity = Math.Abs(cosines[own, partner]),
            IsFlipped = cosines[own, partner] < 0,
            Added = string.Join(", ", difference.OnlyHere(after, before)),
            Removed = string.Join(", ", reference.OnlyHere(before, after)),
        };
    }

    /// <summary>Loadings have unit length only to rounding. Dividing by it makes equal ones give exactly 1.</summary>
    private double Cosine(int own, int other)
    {
        Session.ThrowIfCancelled();
        double[] before = reference.Model.Loadings[own];
        double[] after = difference.Model.Loadings[other];
        double product = Enumerable.Range(0, before.Length).Sum(i => before[i] * reference.Counterpart(after, i));
        double lengths = Math.Sqrt(reference.SquaredLengths[own] * difference.SquaredLengths[other]);
        return lengths > 0 ? Math.Clamp(product / lengths, -1, 1) : 0;
    }

    private IEnumerable<string> Doubts()
    {
        string[] shared = [.. reference.Model.Variables.Where((_, i) => reference.PlacesInOther[i] != Absent)];
        if (shared.Length == 0)
        {
            yield return "The models have no variable in common, and variables are matched by name. The reference has "
                + $"{Wording.List(reference.Model.Variables, 2)}, and the other "
                + $"{Wording.List(difference.Model.Variables, 2)}.";
        }

        if (reference.Model.Standardized != difference.Model.Standardized)
        {
            yield return $"Only one of the models was fitted with {Setting.Standardize}, so their loadings differ "
                + "even on the same data. Fit both in the same way.";
        }

        string[] namedAlike = [.. shared.Intersect(difference.Model.Variables, Names.Comparer)];
        var before = new Recipe(new Recipe(reference.Model.Preparation).For(namedAlike));
        var after = new Recipe(new Recipe(difference.Model.Preparation).For(namedAlike));
        if (before.FirstConflict(after) is { } variable)
        {
            yield return $"'{variable}' has {before.Describe(variable)} in the reference, but "
                + $"{after.Describe(variable)} in the other model, so its loadings may differ for that alone.";
        }
    }

    /// <summary>One of the two models, and where each of its variables is in the other.</summary>
    private sealed record Side(Model Model, int[] PlacesInOther)
    {
        public double[] SquaredLengths { get; } = [.. Model.Loadings.Select(column => column.Sum(x => x * x))];

        public int Count => Model.Loadings.Length;

        /// <summary>Each variable's largest loading, without its sign.</summary>
        public double[] Weights() =>
            [.. Model.Variables.Select((_, i) => Model.Loadings.Max(component => Math.Abs(component[i])))];

        /// <summary>The other model's weight for one of this model's variables.</summary>
        public double Counterpart(double[] others, int variable) =>
            PlacesInOther[variable] == Absent ? 0 : others[PlacesInOther[variable]];

        public string[] OnlyHere(double[] own, double[] others) =>
            [
                .. Enumerable
                    .Range(0, own.Length)
                    .Where(i => own[i] != 0 && Counterpart(others, i) == 0)
                    .OrderByDescending(i => Math.Abs(own[i]))
                    .Select(i => Model.Variables[i]),
            ];

        public string[] ComponentsExcept(IEnumerable<int> paired) =>
            [.. Enumerable.Range(0, Count).Except(paired).Select(j => Model.Components[j].Name)];
    }
}

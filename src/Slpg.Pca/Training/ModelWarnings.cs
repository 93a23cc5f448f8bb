using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>Signs that a model is not what its user meant. Each rule gives a warning, or null.</summary>
internal sealed class ModelWarnings(Model model, PcaProblem pca, Fitted fitted)
{
    /// <summary>γ√n at which a component usually keeps several variables.</summary>
    private const double ModerateGamma = 0.3;

    /// <summary>One variable dominates with the first share, or with the second if it dwarfs most others.</summary>
    private const double OverwhelmingShare = 0.9;
    private const double MajorityShare = 0.5;
    private const double DwarfingRatio = 100;

    /// <summary>An eigenvalue below this share of the largest is rounding.</summary>
    private const double RoundingEigenvalue = 1e-13;

    /// <summary>A search judges gains by the total, and misses those of a component below this share of it.</summary>
    private const double LeastResolvedEigenvalue = 1e-6;

    /// <summary>With more variables than this to a component, nobody reads a model name by name.</summary>
    private const int MostReadable = 50;

    /// <summary>A size that is easy to read, to suggest in its place.</summary>
    private const int ReadableSize = 10;

    private static readonly Func<ModelWarnings, string?>[] Rules =
    [
        check => check.PenaltyTooStrong(),
        check => check.FewRowsDecide(),
        check => check.LoneRowsLeftOut(),
        check => check.OneVariableDominates(),
        check => check.ComponentsAddNothing(),
        check => check.CountsReordered(),
        check => check.CopiesUseUpCount(),
        check => check.DefaultTooDenseToRead(),
    ];

    private readonly Sparsity request = fitted.Resolved;

    public static void AddTo(Model model, PcaProblem pca, Fitted fitted)
    {
        var check = new ModelWarnings(model, pca, fitted);
        foreach (Func<ModelWarnings, string?> rule in Rules)
        {
            model.Warn(rule(check));
        }
    }

    private string? PenaltyTooStrong()
    {
        if (request is not Sparsity.Penalized penalized || !(penalized.Gamma.Max() > 0))
        {
            return null;
        }

        if (pca.Size <= pca.Components || model.VariablesUsed != pca.Components)
        {
            return null;
        }

        double suggestion = Math.Min(ModerateGamma / Math.Sqrt(pca.Size), penalized.Gamma.Max() / 3);
        Setting count = request.Structure.Asking(ReadableSize, pca.Components).Setting;
        return $"{Setting.Gamma} leaves only one variable per component. "
            + Invariant($"Try a smaller one, such as {suggestion:G2}, or ask for {count}.");
    }

    private string? FewRowsDecide() => DecidingRows.Warning(model, pca.Covariance) ?? LoneRows.Warning(model);

    private string? LoneRowsLeftOut() => LoneRows.Notice(model);

    private string? OneVariableDominates()
    {
        // What a supervised count fit predicts does not depend on the units.
        bool ignoresUnits = model.Criterion == Model.Supervised && request is not Sparsity.Penalized;
        if (model.Standardized || pca.Size == 1 || ignoresUnits)
        {
            return null;
        }

        double[] variances = pca.Operator.Diagonal;
        int largest = Selection.Largest(variances, 1)[0];
        double share = variances[largest] / pca.Total;
        int dwarfed = variances.Count(variance => DwarfingRatio * variance < variances[largest]);
        bool dominates = share > OverwhelmingShare || (share > MajorityShare && dwarfed > pca.Size / 2);
        if (!dominates)
        {
            return null;
        }

        bool hidesRest = pca.Eigenvalues[^1] < LeastResolvedEigenvalue;
        string harm = hidesRest ? ", so that the weaker ones cannot be found reliably" : "";
        return $"'{model.Variables[pca.Active[largest]]}' holds {Wording.Percent(share)} of the variance and dominates "
            + $"the components{harm}. If the variables have different units, use {Setting.Standardize}.";
    }

    private string? ComponentsAddNothing()
    {
        int useful = model.Components.Count(component => component.Variance > 0);
        if (useful == pca.Components)
        {
            return null;
        }

        int rank = pca.Eigenvalues.Count(value => value > RoundingEigenvalue);
        string remedy =
            rank < pca.Components
                ? $"Ask for {Setting.Components} {rank}."
                : $"Allow more variables, or leave duplicates out with {Setting.ExcludeProperty}.";
        return $"The variables in use are collinear, and only {useful} of the {pca.Components} components add any "
            + $"variance. {remedy}";
    }

    private string? CountsReordered()
    {
        if (request is not Sparsity.PerComponent asked)
        {
            return null;
        }

        int[] counts = Array.ConvertAll(model.Components, component => component.NonZero);
        if (counts.Zip(asked.Counts).All(pair => pair.First <= pair.Second))
        {
            return null;
        }

        return $"Components are ordered by the variance they add, so their counts are {string.Join(", ", counts)}, "
            + $"not in the order given to {Setting.NonZero}.";
    }

    private string? CopiesUseUpCount()
    {
        bool leavesSomeOut = model.NonZero < pca.Size * pca.Components;
        if (request is Sparsity.Penalized || !leavesSomeOut)
        {
            return null;
        }

        string[][] groups = Copies.Among(pca, fitted.Outcome.Point, request.Structure);
        if (groups.Length == 0)
        {
            return null;
        }

        string others =
            groups.Length > 1 ? $" The model has {Wording.Count(groups.Length - 1, "more such group")}." : "";
        return $"{Wording.List(groups[0])} are copies of one variable, and each uses up a place in the count. "
            + $"Leave all but one out with {Setting.ExcludeProperty}.{others}";
    }

    private string? DefaultTooDenseToRead()
    {
        if (!fitted.IsByDefault)
        {
            return null;
        }

        int count = request.Structure.TotalOf(model);
        if (count <= MostReadable * pca.Components)
        {
            return null;
        }

        string size = Wording.Count(count, request.Structure.SharesVariables ? "variable" : "loading");
        (Setting setting, int fewer) = request.Structure.Asking(ReadableSize, pca.Components);
        return $"The default keeps {size}. For a model that you can read, give a count, such as {setting} {fewer}.";
    }
}

using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Proofs;

/// <summary>
/// What the arguments of one proof share: the problem, the budget, and the best fit and bound so far.
/// </summary>
internal sealed class Question
{
    private SquareRoot? root;

    /// <param name="pca">The problem.</param>
    /// <param name="request">A count for each component, or a total.</param>
    /// <param name="explained">The adjusted variance of the fit in hand.</param>
    public Question(PcaProblem pca, Sparsity request, double explained)
    {
        Pca = pca;
        Seats = Seats.For(request, pca.Components, pca.Size);
        SharesVariables = request.Structure.SharesVariables;
        VariableCount = request is Sparsity.Total total ? total.Count : Seats.Total;
        VariableCount = Math.Min(VariableCount, pca.Size);
        Depth = pca.Operator.Depth;
        Rounding = Allowance.Share(pca.Size, Depth, pca.Components);
        Best = explained;
        OrdinaryBound = BoundByOrdinaryPca(pca);
        Bound = OrdinaryBound;
    }

    public PcaProblem Pca { get; }

    public SolverOptions Options { get; init; } = new();

    public Seats Seats { get; }

    /// <summary>Whether the budget is a number of variables that all components may use.</summary>
    public bool SharesVariables { get; }

    /// <summary>The most variables that all components together can use.</summary>
    public int VariableCount { get; }

    /// <summary>The rows of <see cref="Root"/>'s factor, d.</summary>
    public int Depth { get; }

    /// <summary>The share η of <see cref="Allowance"/>.</summary>
    public double Rounding { get; }

    /// <summary>What the components would explain with no budget.</summary>
    public double OrdinaryBound { get; }

    /// <summary>The adjusted variance of the best fit so far.</summary>
    public double Best { get; private set; }

    /// <summary>The variables of that fit, or null while it is the one that was in hand.</summary>
    public int[]? BestVariables { get; private set; }

    /// <summary>The least of the arguments' bounds.</summary>
    public double Bound { get; private set; }

    /// <summary>Made when first needed, since for a large matrix it takes a while.</summary>
    public SquareRoot Root => root ??= SquareRoot.Of(Pca.Operator);

    /// <summary>What <see cref="Root"/> costs to make.</summary>
    public double WorkOfRoot => Pca.Operator.IsFormed ? Effort.OfProduct(Math.Pow(Pca.Size, 3)) : 0;

    /// <summary>Takes variables on which ordinary PCA is a fit within the budget.</summary>
    public void Offer(Support? support)
    {
        if (support is not null && support.Value > Best)
        {
            Best = support.Value;
            BestVariables = support.Variables;
        }
    }

    public void Accept(Argument argument) => Bound = Math.Min(Bound, argument.Bound);

    /// <summary>
    /// The p leading eigenvalues were found by iteration. Their errors have a norm of at most that of the residual
    /// LV − VΛ (Kahan, 1967), so they sum to at most √p times that.
    /// </summary>
    private static double BoundByOrdinaryPca(PcaProblem pca)
    {
        Tall residual = pca.Operator.Apply(pca.Eigenvectors);
        Products.Multiply(pca.Eigenvectors, -Matrix.Diagonal(pca.Eigenvalues), residual, 1, residual);
        return pca.Eigenvalues.Sum() + (Math.Sqrt(pca.Components) * Products.Norm(residual));
    }
}

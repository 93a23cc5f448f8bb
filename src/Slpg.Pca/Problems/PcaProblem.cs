using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Sparse;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>
/// A covariance made ready for fitting: constant variables set aside, and the rest put in a canonical order and divided
/// by the largest eigenvalue.
/// </summary>
internal sealed class PcaProblem
{
    /// <summary>About how many matrices of the loadings' size a fit holds at once.</summary>
    private const double WorkingCopies = 16;

    /// <summary>Sparse components lean on the next few eigenvectors too, so starts are drawn from a few more.</summary>
    private const int SpareEigenvectors = 3;

    /// <summary>A score variance below this share of its variables' own variances is their rounding error.</summary>
    private const double RoundingShare = 1e-13;

    /// <summary>
    /// The rounding of a strong variable leaks into a weak component's gradient. With an eigenvalue of this share of
    /// the largest, single precision still leaves it five digits.
    /// </summary>
    private const double LeastEigenvalueInSingle = 1e-4;

    /// <summary>Eigenvectors that only start a search need not be exact.</summary>
    private const double ToleranceOfStarts = 1e-3;

    private readonly Dictionary<int, (PcaProblem, int[])> shortlists = [];
    private readonly bool isInOwnOrder;
    private Deferred<SearchCovariance> searched;

    /// <param name="covariance">What to fit to.</param>
    /// <param name="components">How many components to fit.</param>
    /// <param name="criterion">What they are to maximise.</param>
    /// <param name="keepsOrder">Whether the variables keep their own order, which saves a copy of the data.</param>
    public PcaProblem(Covariance covariance, int components, ICriterion criterion, bool keepsOrder = false)
    {
        Covariance = covariance;
        Components = components;
        Criterion = criterion;
        CovarianceOperator all = covariance.ToOperator();
        Active = keepsOrder
            ? [.. Enumerable.Range(0, all.Size).Where(i => all.Diagonal[i] > 0)]
            : CanonicalOrder.Of(all, covariance.Variables);
        RequireComponents();
        MemoryBudget.Require(
            WorkingCopies * Size * components,
            Invariant($"A fit of {components:N0} components to {Size:N0} variables"),
            $"Ask for fewer {Setting.Components}."
        );

        // Dividing by the largest variance first keeps the eigensolver's squares within range.
        double largestVariance = all.Diagonal.Max();
        isInOwnOrder = keepsOrder && !HasConstants;
        CovarianceOperator arranged = isInOwnOrder ? all : all.Reordered(Active);
        CovarianceOperator varying = arranged.Scaled(1 / largestVariance);
        var eigen = LeadingEigen.Of(varying, components, components + SpareEigenvectors);
        double largestEigenvalue = eigen.Values[0];

        Unit = largestEigenvalue * largestVariance;
        Operator = varying.Scaled(1 / largestEigenvalue);
        Total = Active.Sum(i => all.Diagonal[i]) / Unit;
        Eigenvalues = [.. eigen.Values.Take(components).Select(value => Math.Max(value, 0) / largestEigenvalue)];
        Subspace = eigen.Vectors;
        searched = new(FormForSearch);
        Kinship = new Kinship(Operator);
        Eigenvectors = eigen.Vectors.SelectColumns(Enumerable.Range(0, components));
    }

    /// <summary>A problem over some ascending variables of another, in the same unit.</summary>
    private PcaProblem(PcaProblem whole, int[] variables)
    {
        Covariance = whole.Covariance;
        Components = whole.Components;
        Criterion = whole.Criterion;
        Active = Array.ConvertAll(variables, i => whole.Active[i]);
        Unit = whole.Unit;
        Operator = whole.Operator.Restrict(variables);
        Total = Operator.Diagonal.Sum();
        var eigen = LeadingEigen.Of(Operator, Components, Components + SpareEigenvectors, ToleranceOfStarts);
        Eigenvalues = eigen.Values[..Components];
        Subspace = eigen.Vectors;
        searched = new(FormForSearch);
        Kinship = new Kinship(Operator);
        Eigenvectors = eigen.Vectors.SelectColumns(Enumerable.Range(0, Components));
    }

    public Covariance Covariance { get; }

    /// <summary>The number of components, p.</summary>
    public int Components { get; }

    public ICriterion Criterion { get; }

    /// <summary>
    /// The variables that are not constant, by their places in the covariance. They are usually in
    /// <see cref="CanonicalOrder"/>, which is not ascending, and everything below is in terms of this list.
    /// </summary>
    public int[] Active { get; }

    /// <summary>The number of variables that are not constant, n.</summary>
    public int Size => Active.Length;

    public bool HasConstants => Size < Covariance.Variables.Length;

    /// <summary>L, with largest eigenvalue 1.</summary>
    public CovarianceOperator Operator { get; }

    /// <summary>L in the form that a search for a count multiplies by, made when first needed.</summary>
    public SearchCovariance Searched => searched.Value;

    /// <summary>The covariance's largest eigenvalue.</summary>
    public double Unit { get; }

    /// <summary>tr L.</summary>
    public double Total { get; }

    /// <summary>The p largest eigenvalues of L.</summary>
    public double[] Eigenvalues { get; }

    public Tall Eigenvectors { get; }

    /// <summary>The eigenvectors and a few more, from which other starts are drawn.</summary>
    public Tall Subspace { get; }

    /// <summary>Worked out when first needed, and shared by all fits to this problem.</summary>
    public Kinship Kinship { get; }

    /// <summary>The same question of so many variables with the most variance, and their ascending places.</summary>
    public (PcaProblem Problem, int[] Places) Shortlist(int count)
    {
        lock (shortlists)
        {
            if (!shortlists.TryGetValue(count, out (PcaProblem, int[]) known))
            {
                int[] places = [.. Selection.Largest(Operator.Diagonal, count).Order()];
                known = (new PcaProblem(this, places), places);
                shortlists[count] = known;
            }

            return known;
        }
    }

    /// <summary>The same question of another covariance.</summary>
    public PcaProblem For(Covariance other) => new(other, Components, Criterion);

    /// <summary>The same question of the covariance of some of the rows.</summary>
    public PcaProblem For(Covariance subset, int[] rows, bool keepsOrder = false) =>
        new(subset, Components, Criterion.ForRows(rows), keepsOrder);

    /// <summary>
    /// Loadings over all variables in their own order, with zeros for the constant ones. May be no copy.
    /// </summary>
    public Tall ToAllVariables(Tall loadings) =>
        isInOwnOrder ? loadings : loadings.ScatterRows(Active, Covariance.Variables.Length);

    /// <summary>The variances of all variables in their own order, in the covariance's units.</summary>
    public double[] Variances()
    {
        double[] variances = new double[Covariance.Variables.Length];
        for (int k = 0; k < Size; k++)
        {
            variances[Active[k]] = Unit * Operator.Diagonal[k];
        }

        return variances;
    }

    /// <summary>Each stage of a fit leaves matrices behind that together are about as large as wide data.</summary>
    public void ClearUpAfterStage(bool onlyIfQuick = false)
    {
        if (!Operator.IsFormed)
        {
            MemoryBudget.Reclaim(Covariance.StoredNumbers, onlyIfQuick);
        }
    }

    /// <summary>Also lets go of <see cref="Searched"/>, which can be half as large as the data.</summary>
    public void ClearUpAfterFit()
    {
        searched = new(FormForSearch);
        shortlists.Clear();
        ClearUpAfterStage();
    }

    /// <summary>The adjusted variance of some loadings, in the units of L.</summary>
    public AdjustedVariance Explained(Tall x) => AdjustedVariance.Greedy(Operator.SparseCompress(x));

    /// <summary>The same as a search sees it.</summary>
    public AdjustedVariance Explained(SparseColumns x)
    {
        using SparseProduct product = Searched.Times(x);
        return AdjustedVariance.Greedy(product);
    }

    /// <summary>p orthonormal combinations of a basis's columns, drawn at random.</summary>
    public Tall Mixture(Tall basis, Random random) =>
        basis.Times(StartingPoints.Random(basis.Columns, Components, random).ToMatrix());

    /// <summary>XᵀLX, with zeros for a component whose variance is only rounding.</summary>
    public Matrix ScoreCovariance(Tall x, Matrix image)
    {
        Matrix scores = Operator.Compress(x, image);
        double[] weighted = new double[Size];
        double[] column = new double[Size];
        bool[] isReal = new bool[x.Columns];
        for (int j = 0; j < x.Columns; j++)
        {
            x.GetColumn(j, column);
            Simd.Best.Hadamard(column, Operator.Diagonal, weighted);
            double varianceIfUncorrelated = Simd.Best.Dot(column, weighted);
            isReal[j] = scores[j, j] > RoundingShare * varianceIfUncorrelated;
        }

        return Matrix.Create(x.Columns, x.Columns, (i, j) => isReal[i] && isReal[j] ? scores[i, j] : 0);
    }

    /// <summary>LX(XᵀLX)⁻¹: the least-squares slopes of the variables on the scores.</summary>
    public Tall Slopes(Tall x)
    {
        Matrix image = Operator.SparseImage(x);
        return Slopes(image, Operator.Compress(x, image));
    }

    /// <summary>The same, from the image of X and its scores' covariance.</summary>
    public Tall Slopes(Matrix image, Matrix scoreCovariance)
    {
        Matrix whitening = Decompositions.Whitening(scoreCovariance, out _, Model.NegligibleShare);
        return Operator.Expand(image * (whitening * whitening.Transpose()));
    }

    /// <summary>The user's starting point, if any, over the problem's own variables.</summary>
    public Tall? Initial(SolverOptions options)
    {
        if (options.InitialPoint is not { } point)
        {
            return null;
        }

        Tall given = StartingPoints.Checked(point, Covariance.Variables.Length, Components);
        return StartingPoints.Given(given.SelectRows(Active).ToMatrix(), Size, Components);
    }

    /// <summary>The number of variables that a fit can use, as messages give it.</summary>
    public string DescribeSize() => Wording.Count(Size, "variable") + (HasConstants ? " that are not constant" : "");

    private SearchCovariance FormForSearch() =>
        SearchCovariance.Of(Operator, allowsSingle: Eigenvalues[^1] > LeastEigenvalueInSingle);

    private void RequireComponents()
    {
        if (Size == 0 && Covariance.Adjustment is { } adjustment)
        {
            throw new SlpgException(
                "NoVariance",
                $"Nothing varies once {adjustment} is taken out, as when every row is a batch of its own. "
                    + $"Give {Setting.AdjustFor} columns whose answers repeat."
            );
        }

        if (Size == 0)
        {
            throw new SlpgException(
                "NoVariance",
                "Every variable is constant, so there is no variance to explain. "
                    + "Check that the right columns and rows were read."
            );
        }

        long most = Math.Min(Size, Covariance.MostComponents);
        if (Components < 1 || Components > most)
        {
            string adjusted = Covariance.Adjustment is null ? "" : $" and adjusted for {Covariance.Adjustment}";
            string shortage = most < Size ? Wording.Count(Covariance.Observations, "row") + adjusted : DescribeSize();
            throw new SlpgException(
                "TooManyComponents",
                $"{Setting.Components} is {Components}, but data with {shortage} supports at most {most}. "
                    + $"Ask for 1 to {most}."
            );
        }
    }
}

using Slpg.Kernels;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>A covariance made ready for fitting: constant variables set aside, and the rest divided by the largest eigenvalue.</summary>
internal sealed class PcaProblem
{
    public PcaProblem(Covariance covariance, int components)
    {
        (Covariance, Components) = (covariance, components);
        CovarianceOperator all = CovarianceOperator.Of(covariance);
        Active = [.. Enumerable.Range(0, all.Size).Where(i => all.Diagonal[i] > 0)];
        RequireComponents(all.Size);
        MemoryBudget.Require(
            16.0 * Size * components,
            Invariant($"A fit of {components:N0} components to {Size:N0} variables"),
            "Ask for fewer -Components."
        );

        // Dividing by the largest variance first keeps the eigensolver's squares within range.
        double largest = all.Diagonal.Max();
        CovarianceOperator varying = (Size == all.Size ? all : all.Restrict(Active)).Scaled(1 / largest);
        var eigen = LeadingEigen.Of(varying, components, components + 3);
        Unit = eigen.Values[0] * largest;
        Operator = varying.Scaled(1 / eigen.Values[0]);
        Total = all.Diagonal.Sum() / Unit;
        Eigenvalues = [.. eigen.Values.Take(components).Select(value => Math.Max(value, 0) / eigen.Values[0])];
        (Subspace, Eigenvectors) = (eigen.Vectors, eigen.Vectors.SelectColumns(Enumerable.Range(0, components)));
    }

    public Covariance Covariance { get; }

    public int Components { get; }

    /// <summary>The variables that are not constant. Everything below is in terms of these alone.</summary>
    public int[] Active { get; }

    public int Size => Active.Length;

    /// <summary>L, with largest eigenvalue 1.</summary>
    public CovarianceOperator Operator { get; }

    /// <summary>The covariance's largest eigenvalue.</summary>
    public double Unit { get; }

    /// <summary>tr L.</summary>
    public double Total { get; }

    public double[] Eigenvalues { get; }

    public Tall Eigenvectors { get; }

    /// <summary>The eigenvectors and a few more, from which other starts are drawn.</summary>
    public Tall Subspace { get; }

    /// <summary>Loadings over all variables, with zeros for the constant ones.</summary>
    public Tall Spread(Tall loadings) =>
        Size == Covariance.Variables.Length ? loadings : loadings.Spread(Active, Covariance.Variables.Length);

    /// <summary>XᵀLX, with zeros for a component whose variance is only the rounding of its own variables' variances.</summary>
    public Matrix ScoreCovariance(Tall x, Matrix image)
    {
        Matrix scores = Operator.Compress(x, image);
        double[] weighted = new double[Size];
        bool[] isReal =
        [
            .. x.ToColumns()
                .Select(
                    (column, j) =>
                    {
                        Simd.Best.Hadamard(column, Operator.Diagonal, weighted);
                        return scores[j, j] > 1e-13 * Simd.Best.Dot(column, weighted);
                    }
                ),
        ];
        return Matrix.Create(x.Columns, x.Columns, (i, j) => isReal[i] && isReal[j] ? scores[i, j] : 0);
    }

    /// <summary>The user's starting point, if any, without the constant variables.</summary>
    public Tall? Initial(SolverOptions options) =>
        options.InitialPoint is { } point
            ? StartingPoints.Given(
                StartingPoints.Checked(point, Covariance.Variables.Length, Components).SelectRows(Active).ToMatrix(),
                Size,
                Components
            )
            : null;

    private void RequireComponents(int variables)
    {
        if (Size == 0)
        {
            throw new SlpgException(
                "NoVariance",
                "Every variable is constant, so there is no variance to explain. Check that the right columns and rows were read."
            );
        }

        long most = Math.Min(Size, Covariance.MostComponents);
        if (Components < 1 || Components > most)
        {
            string reason =
                most < Size ? Wording.Count(Covariance.Observations, "row")
                : Size < variables ? $"{Wording.Count(Size, "variable")} that are not constant"
                : Wording.Count(Size, "variable");
            throw new SlpgException(
                "TooManyComponents",
                $"-Components is {Components}, but data with {reason} supports at most {most}. Ask for 1 to {most}."
            );
        }
    }
}

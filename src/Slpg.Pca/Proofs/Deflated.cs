using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Proofs;

/// <summary>The matrix C = L + ε·diag(L) − HHᵀ that a search works on. Its entries are made on demand.</summary>
internal sealed class Deflated
{
    /// <summary>The most variables whose matrix a search forms: 8 MB for each thread.</summary>
    public const int MostBlockSize = 1024;

    private readonly CovarianceOperator covariance;
    private readonly Tall? removed;

    /// <param name="covariance">L.</param>
    /// <param name="slack">ε.</param>
    /// <param name="removed">H, or null for none.</param>
    public Deflated(CovarianceOperator covariance, double slack = 0, Tall? removed = null)
    {
        this.covariance = covariance;
        this.removed = removed;
        double[] lost = removed is null ? new double[Size] : Products.SquaredRowLengths(removed);
        Diagonal = [.. covariance.Diagonal.Select((variance, i) => ((1 + slack) * variance) - lost[i])];
    }

    public int Size => covariance.Size;

    public double[] Diagonal { get; }

    /// <summary>What one entry costs to make.</summary>
    public double WorkPerEntry => WorkPerEntryOf(covariance);

    public static double WorkPerEntryOf(CovarianceOperator covariance) =>
        1 + (covariance.IsFormed ? 0 : Effort.OfProduct(covariance.Depth));

    /// <summary>Some columns, with zeros in place of their diagonal entries.</summary>
    public Tall Couplings(int[] variables)
    {
        Tall columns = covariance.Columns(variables);
        if (removed is not null)
        {
            Matrix chosen = removed.SelectRows(variables).ToMatrix();
            Products.Multiply(removed, -chosen.Transpose(), columns, 1, columns);
        }

        for (int j = 0; j < variables.Length; j++)
        {
            columns[variables[j], j] = 0;
        }

        return columns;
    }

    /// <summary>The matrix of some of the variables.</summary>
    public Matrix Block(int[] variables)
    {
        Matrix block = covariance.Restrict(variables).ToMatrix();
        if (removed is not null)
        {
            Matrix chosen = removed.SelectRows(variables).ToMatrix();
            block -= chosen * chosen.Transpose();
        }

        for (int j = 0; j < variables.Length; j++)
        {
            block[j, j] = Diagonal[variables[j]];
        }

        return block;
    }
}

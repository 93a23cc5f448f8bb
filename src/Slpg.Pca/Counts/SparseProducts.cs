using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>The two products with the covariance that a step needs, at the same X, sharing their work.</summary>
internal abstract class SparseProducts
{
    /// <summary>The matrix of so many variables stays in a core's own cache.</summary>
    private const int MostVariablesFormed = 200;

    public static SparseProducts For(CovarianceOperator covariance, int components) =>
        covariance.Size <= MostVariablesFormed
            ? new Formed(covariance, components)
            : new Packed(covariance, components);

    /// <summary>XᵀLX.</summary>
    public abstract Matrix Scores(SparseLoadings x);

    /// <summary>result = LX · factor, for the X last given to <see cref="Scores"/>.</summary>
    public abstract void Multiply(Matrix factor, PaddedColumns result);

    /// <summary>
    /// Adds up the rows of L that the non-zeros pick, which on few variables beats any packed product.
    /// </summary>
    private sealed class Formed : SparseProducts
    {
        private readonly PaddedColumns matrix;
        private readonly PaddedColumns product;

        public Formed(CovarianceOperator covariance, int components)
        {
            matrix = new PaddedColumns(covariance.Size, covariance.Size);
            matrix.CopyFrom(covariance.Formed());
            product = new PaddedColumns(covariance.Size, components);
        }

        public override Matrix Scores(SparseLoadings x)
        {
            Array.Clear(product.Values);
            var scores = new Matrix(x.Columns, x.Columns);
            for (int j = 0; j < x.Columns; j++)
            {
                Span<double> sum = product.Column(j);
                ReadOnlySpan<double> loadings = x.Column(j);
                foreach (int i in x.Support(j))
                {
                    Simd.Best.Combine(1, sum, loadings[i], matrix.Column(i), sum);
                }

                for (int k = 0; k <= j; k++)
                {
                    scores[j, k] = x.Dot(k, sum);
                    scores[k, j] = scores[j, k];
                }
            }

            return scores;
        }

        public override void Multiply(Matrix factor, PaddedColumns result)
        {
            Array.Clear(result.Values);
            for (int j = 0; j < result.Columns; j++)
            {
                Span<double> sum = result.Column(j);
                for (int k = 0; k < result.Columns; k++)
                {
                    Simd.Best.Combine(1, sum, factor[k, j], product.Column(k), sum);
                }
            }
        }
    }

    private sealed class Packed(CovarianceOperator covariance, int components) : SparseProducts
    {
        private readonly Tall packed = new(covariance.Size, components);
        private Matrix image = new(0, 0);

        public override Matrix Scores(SparseLoadings x)
        {
            x.CopyTo(packed);
            image = covariance.Image(packed);
            return covariance.Compress(packed, image);
        }

        public override void Multiply(Matrix factor, PaddedColumns result)
        {
            covariance.Expand(image * factor, 1, packed);
            result.CopyFrom(packed);
        }
    }
}

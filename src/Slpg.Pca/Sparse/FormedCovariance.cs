using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Sparse;

/// <summary>Holds L whole, and adds up the columns that the non-zeros pick.</summary>
internal sealed class FormedCovariance : SearchCovariance
{
    /// <summary>The columns of L, each padded as those of a <see cref="PaddedColumns"/> are.</summary>
    private readonly double[] matrix;
    private readonly int stride;

    public FormedCovariance(CovarianceOperator covariance)
        : this(covariance.Diagonal)
    {
        Tall formed = covariance.Formed();
        for (int j = 0; j < Size; j++)
        {
            formed.GetColumn(j, Column(j));
        }
    }

    private FormedCovariance(double[] diagonal)
    {
        Diagonal = diagonal;
        stride = PaddedColumns.Padded(diagonal.Length);
        matrix = new double[stride * diagonal.Length];
    }

    public override double[] Diagonal { get; }

    public override SparseProduct Times(SparseColumns x) => new Product(this, x);

    public override SearchCovariance Restrict(int[] variables)
    {
        var chosen = new FormedCovariance(Array.ConvertAll(variables, i => Diagonal[i]));
        for (int j = 0; j < variables.Length; j++)
        {
            PaddedColumns.Gather(Column(variables[j]), variables, chosen.Column(j));
        }

        return chosen;
    }

    private Span<double> Column(int j) => matrix.AsSpan(j * stride, stride);

    private sealed class Product : SparseProduct
    {
        private readonly SparseColumns x;
        private readonly PaddedColumns product;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Product(FormedCovariance covariance, SparseColumns x)
            : base(covariance.Size)
        {
            this.x = x;
            product = new PaddedColumns(covariance.Size, x.Columns);
            for (int j = 0; j < x.Columns; j++)
            {
                Session.ThrowIfCancelled();
                Simd.Best.AddRows(covariance.matrix, x[j].Rows, x[j].Values, product.Column(j));
            }
        }

        public override Matrix Scores()
        {
            var scores = new Matrix(x.Columns, x.Columns);
            for (int j = 0; j < x.Columns; j++)
            {
                for (int k = 0; k <= j; k++)
                {
                    scores[j, k] = x[k].Dot(product.Column(j));
                    scores[k, j] = scores[j, k];
                }
            }

            return scores;
        }

        public override void Expand(Matrix factor, PaddedColumns result)
        {
            for (int j = 0; j < result.Columns; j++)
            {
                product.Mix(factor, j, result.Column(j));
            }
        }

        public override void Dispose()
        {
            product.Dispose();
            base.Dispose();
        }
    }
}

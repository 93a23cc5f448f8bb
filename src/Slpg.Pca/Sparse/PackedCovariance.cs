using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Sparse;

/// <summary>The operator's own products, for a large matrix and for wide data that needs double precision.</summary>
internal sealed class PackedCovariance(CovarianceOperator covariance) : SearchCovariance
{
    public override double[] Diagonal => covariance.Diagonal;

    public override SparseProduct Times(SparseColumns x) => new Product(covariance, x.ToTall());

    public override SearchCovariance Restrict(int[] variables) =>
        Of(covariance.Restrict(variables), allowsSingle: false);

    private sealed class Product(CovarianceOperator covariance, Tall x) : SparseProduct(covariance.Size)
    {
        private readonly Matrix image = covariance.SparseImage(x);

        public override Matrix Scores() => covariance.Compress(x, image);

        public override void Expand(Matrix factor, PaddedColumns result) =>
            result.CopyFrom(covariance.Expand(image * factor));
    }
}

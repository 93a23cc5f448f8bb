using Slpg.Kernels;
using Slpg.Operators;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

/// <summary>A new kind of storage needs only the operator's abstract members.</summary>
public class StorageSeamTests
{
    [Theory]
    [InlineData(CountKind.PerComponent, 6)]
    [InlineData(CountKind.NonZeros, 18)]
    [InlineData(CountKind.Variables, 18)]
    public void An_operator_that_can_only_multiply_gives_the_same_fit(CountKind kind, int count)
    {
        Covariance formed = Cov(Rows(Planted(400, 250, 6, seed: 1)));
        var hidden = new Hidden(formed.ToOperator()) { Variables = formed.Variables, Scale = formed.Scale };

        Model expected = Fit(formed, 3, Request(kind, count), new() { Starts = 4 });
        Model actual = Fit(hidden, 3, Request(kind, count), new() { Starts = 4 });

        Near(expected.Loadings, actual.Loadings, 1e-3);
        Assert.Equal(expected.ExplainedVariance, actual.ExplainedVariance, 1e-7);
    }

    private sealed class Hidden(CovarianceOperator inner) : Covariance
    {
        internal override CovarianceOperator ToOperator() => new Bare(inner);
    }

    private sealed class Bare(CovarianceOperator inner) : CovarianceOperator
    {
        public override int Size => inner.Size;

        public override long Cost => inner.Cost;

        public override Matrix Image(Tall x) => inner.Image(x);

        public override void Expand(Matrix image, double factor, Tall result) => inner.Expand(image, factor, result);

        public override Matrix Compress(Tall x, Matrix image) => inner.Compress(x, image);

        public override CovarianceOperator Restrict(int[] variables) => new Bare(inner.Restrict(variables));

        public override CovarianceOperator Scaled(double factor) => new Bare(inner.Scaled(factor));

        protected override double[] ComputeDiagonal() => inner.Diagonal;
    }
}

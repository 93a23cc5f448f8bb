using Slpg.Kernels;

namespace Slpg.Tests;

/// <summary>
/// Each long loop must look for cancellation by itself. So each is called directly, on input that was made beforehand,
/// where no earlier step can notice the cancellation for it.
/// </summary>
public class KernelCancellationTests
{
    private const int Size = 40;

    private static readonly Dictionary<string, Action<Matrix, Tall>> Loops = new()
    {
        ["tridiagonalising"] = (matrix, _) => SymmetricEigen.Tridiagonalize(matrix),
        ["QR steps"] = (matrix, _) => new Tridiagonal([1, 2, 3], [1, 1]).Diagonalize(matrix),
        ["reflecting"] = (matrix, _) => Householder.Triangularize(matrix),
        ["eliminating"] = (matrix, _) => GaussianElimination.Factorize(matrix),
        ["a packed product"] = (matrix, tall) => Simd.Best.Multiply(tall, matrix, tall.Like(), tall.All),
        ["a Gram matrix"] = (matrix, tall) => Simd.Best.AddGram(tall, tall, tall.All, matrix.Data),
        ["a plain product"] = (matrix, _) => Simd.Best.RowProducts(matrix, matrix, new Matrix(Size, Size)),
        ["a sweep"] = (_, tall) => Products.Norm(tall),
        ["mirroring"] = (matrix, _) => Products.MirrorUpper(matrix),
        ["transposing"] = (matrix, _) => matrix.Transpose(),
        ["scaling"] = (matrix, _) => matrix.Clone(),
        ["mapping"] = (matrix, _) => matrix.Abs(),
        ["an entrywise product"] = (matrix, _) => matrix.Hadamard(matrix),
        ["packing"] = (matrix, _) => Tall.From(matrix),
        ["unpacking"] = (_, tall) => tall.ToMatrix(),
        ["copying"] = (_, tall) => tall.Clone(),
        ["selecting rows"] = (_, tall) => tall.SelectRows([1, 2]),
        ["a packed transpose"] = (_, tall) => tall.Transpose(),
    };

    public static TheoryData<string> LoopNames => [.. Loops.Keys];

    [Theory, MemberData(nameof(LoopNames))]
    public void A_long_loop_looks_for_cancellation(string name)
    {
        Matrix matrix = Gaussian(Size, Size, 1).Symmetric();
        var tall = Tall.From(matrix);

        using Session.Scope scope = new Session { Cancellation = new CancellationToken(canceled: true) }.Enter();
        Assert.Throws<OperationCanceledException>(() => Loops[name](matrix, tall));
    }

    [Fact]
    public void A_sweep_does_no_more_blocks_after_the_one_in_which_it_is_cancelled()
    {
        var shape = new Tall(10 * Sweep.MostRowsPerBlock, 1);
        using var source = new CancellationTokenSource();
        using Session.Scope scope = new Session { Cancellation = source.Token }.Enter();
        int blocks = 0;

        void CancelInThirdBlock(Block block, Span<double> sums)
        {
            blocks++;
            if (blocks == 3)
            {
                source.Cancel();
            }
        }

        Assert.Throws<OperationCanceledException>(() => Sweep.Run(shape, 1, [], CancelInThirdBlock));
        Assert.Equal(3, blocks);
    }
}

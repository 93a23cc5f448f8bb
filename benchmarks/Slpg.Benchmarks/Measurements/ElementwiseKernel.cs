using System.Numerics.Tensors;
using Slpg.Kernels;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// One of our element-wise kernels, and the same result from System.Numerics.Tensors in the fewest passes.
/// That library has nothing for the kernels that test each entry: Mask, Quotient and CountNonZero.
/// </summary>
internal sealed record ElementwiseKernel(string Name, Action Ours, Action Theirs)
{
    /// <summary>The entries of a p × p matrix with ten components.</summary>
    public const int SmallLength = 10 * 10;

    /// <summary>The entries of one block of a sweep with ten components.</summary>
    public const int BlockLength = 10 * Sweep.MostRowsPerBlock;

    /// <summary>The kernels, writing to <paramref name="result"/>. A sum goes to its first entry.</summary>
    public static ElementwiseKernel[] All(double[] result)
    {
        var random = new Random(1);
        double[] x = Array.ConvertAll(result, _ => random.NextDouble() - 0.5);
        double[] y = Array.ConvertAll(result, _ => random.NextDouble());
        Simd simd = Simd.Best;
        return
        [
            new("Dot", () => result[0] = simd.Dot(x, y), () => result[0] = TensorPrimitives.Dot<double>(x, y)),
            new(
                "SumAbs",
                () => result[0] = simd.SumAbs(x),
                () => result[0] = TensorPrimitives.SumOfMagnitudes<double>(x)
            ),
            new("Combine", () => simd.Combine(2, x, 3, y, result), () => Combine(2, x, 3, y, result)),
            new("Hadamard", () => simd.Hadamard(x, y, result), () => TensorPrimitives.Multiply<double>(x, y, result)),
            new("SoftThreshold", () => simd.SoftThreshold(x, 0.2, result), () => SoftThreshold(x, 0.2, result)),
            InPlace(
                "PositivePart",
                x,
                result,
                () => simd.PositivePart(result),
                () => TensorPrimitives.Max<double>(result, 0.0, result)
            ),
            InPlace("Sqrt", y, result, () => simd.Sqrt(result), () => TensorPrimitives.Sqrt<double>(result, result)),
        ];
    }

    /// <summary>Both sides first restore the input that they overwrite.</summary>
    private static ElementwiseKernel InPlace(string name, double[] input, double[] result, Action ours, Action theirs)
    {
        void RestoreAndRun(Action kernel)
        {
            input.AsSpan().CopyTo(result);
            kernel();
        }

        return new(name, () => RestoreAndRun(ours), () => RestoreAndRun(theirs));
    }

    private static void Combine(double a, double[] x, double b, double[] y, double[] result)
    {
        TensorPrimitives.Multiply<double>(y, b, result);
        TensorPrimitives.FusedMultiplyAdd<double>(x, a, result, result);
    }

    private static void SoftThreshold(double[] x, double threshold, double[] result)
    {
        TensorPrimitives.Clamp<double>(x, -threshold, threshold, result);
        TensorPrimitives.Subtract<double>(x, result, result);
    }
}

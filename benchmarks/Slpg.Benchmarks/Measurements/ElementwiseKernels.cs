using System.Runtime.CompilerServices;

namespace Slpg.Benchmarks.Measurements;

/// <summary>A warm call of each element-wise kernel beside System.Numerics.Tensors, at the lengths in use.</summary>
internal sealed class ElementwiseKernels : IMeasurement
{
    /// <summary>One call is too short for the clock, so calls are timed in batches.</summary>
    private const int CallsPerBatch = 1000;

    /// <summary>For the second length, when the first has left both sides optimised.</summary>
    private const double WarmSeconds = 0.1;
    private const double FirstSeconds = 0.6;

    public object Run(string[] arguments)
    {
        List<Comparison> comparisons =
        [
            .. Compare(ElementwiseKernel.BlockLength, FirstSeconds),
            .. Compare(ElementwiseKernel.SmallLength, WarmSeconds),
        ];
        return comparisons;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Repeat(int calls, Action kernel)
    {
        for (int call = 0; call < calls; call++)
        {
            kernel();
        }
    }

    private static IEnumerable<Comparison> Compare(int length, double seconds)
    {
        double[] result = new double[length];
        foreach (ElementwiseKernel kernel in ElementwiseKernel.All(result))
        {
            double ours = Timing.Best(() => Repeat(CallsPerBatch, kernel.Ours), seconds) / CallsPerBatch;
            double[] ourResult = [.. result];
            double theirs = Timing.Best(() => Repeat(CallsPerBatch, kernel.Theirs), seconds) / CallsPerBatch;

            string work = FormattableString.Invariant($"{kernel.Name}, {length:N0} entries");
            Comparison.RequireAgreement(work, ourResult, result);
            yield return new Comparison(work, ours, "System.Numerics.Tensors", theirs);
        }
    }
}

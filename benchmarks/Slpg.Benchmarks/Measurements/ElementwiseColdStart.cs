namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// The first calls of each element-wise kernel in a new process, with the loading and compiling that they set off.
/// The argument is "ours" or "theirs".
/// </summary>
internal sealed class ElementwiseColdStart : IMeasurement
{
    /// <summary>A call for each of 20 blocks in 100 iterations: a fit of 5,000 variables.</summary>
    private const int Calls = 2000;

    public object Run(string[] arguments)
    {
        bool isOurs = arguments[0] == "ours";
        var seconds = new Dictionary<string, double>();
        foreach (ElementwiseKernel kernel in ElementwiseKernel.All(new double[ElementwiseKernel.BlockLength]))
        {
            Action side = isOurs ? kernel.Ours : kernel.Theirs;
            seconds[kernel.Name] = Timing.Once(() => ElementwiseKernels.Repeat(Calls, side));
        }

        return seconds;
    }
}

using System.Globalization;
using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Benchmarks.Measurements;

/// <summary>Aᵀ(AX) on all cores. The arguments are the rows, variables and components of each shape in turn.</summary>
internal sealed class CovarianceProducts : IMeasurement
{
    public object Run(string[] arguments)
    {
        IEnumerable<int[]> shapes = arguments.Select(text => int.Parse(text, CultureInfo.InvariantCulture)).Chunk(3);
        return new
        {
            Simd.Best.Bits,
            Peak = PeakRate.Measure(),
            Seconds = shapes.Select(shape => Time(shape[0], shape[1], shape[2])).ToArray(),
        };
    }

    public static double Time(int rows, int variables, int components)
    {
        var covariance = new FactorOperator(StartingPoints.Gaussian(variables, rows, new Random(1)), 1);
        Tall x = StartingPoints.Gaussian(variables, components, new Random(2));
        Tall result = x.Like();
        return Timing.Best(() => covariance.Expand(covariance.Image(x), 1, result));
    }
}

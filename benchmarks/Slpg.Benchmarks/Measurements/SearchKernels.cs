using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using Slpg.Kernels;
using Slpg.Pca.Gaps;
using Slpg.Stiefel;
using MathNetMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Benchmarks.Measurements;

/// <summary>The small routines that a search for a count, or a fit through gaps, calls thousands of times.</summary>
internal sealed class SearchKernels : IMeasurement
{
    /// <summary>
    /// Each run makes so many calls, on different inputs, so that the processor cannot learn their branches.
    /// </summary>
    private const int Calls = 200;

    public object Run(string[] arguments)
    {
        using Session.Scope scope = Comparison.OnOneThread();
        return new[] { SingleProduct(), Largest(), SmallInverse() };
    }

    private static Comparison SingleProduct()
    {
        const int Variables = 1000;
        const int Rows = 128;
        const int Components = 5;
        Tall data = StartingPoints.Gaussian(Variables, Rows, new Random(1));
        Tall scores = StartingPoints.Gaussian(Components, Rows, new Random(2));
        var variables = SingleRows.From(data, 1);
        var weights = SingleRows.From(scores, 1);
        float[][] plainVariables = Singles(data);
        float[][] plainWeights = Singles(scores);
        double[] result = new double[Variables * Components];
        void ByLibrary()
        {
            for (int i = 0; i < Variables; i++)
            {
                for (int j = 0; j < Components; j++)
                {
                    result[(j * Variables) + i] = TensorPrimitives.Dot<float>(plainVariables[i], plainWeights[j]);
                }
            }
        }

        double ours = Timing.Best(() => Simd.Best.SingleDots(variables, weights, result, Variables));
        return new(
            "AᵀW in single precision, 128 × 1,000, p = 5",
            ours,
            "System.Numerics.Tensors",
            Timing.Best(ByLibrary)
        );
    }

    private static Comparison Largest()
    {
        const string Work = "Keeping the largest 50 of 500";
        double[][] inputs = StartingPoints.Gaussian(500, Calls, new Random(1)).ToColumns();
        double[] kept = new double[500];
        void ByOurs(double[] input)
        {
            input.CopyTo(kept, 0);
            Selection.KeepLargest(kept, 50);
        }

        void ByLibrary(double[] input)
        {
            TensorPrimitives.Abs<double>(input, kept);
            double largestDropped = ArrayStatistics.OrderStatisticInplace(kept, 450);
            input.CopyTo(kept, 0);
            Simd.Best.HardThreshold(kept, largestDropped);
        }

        double ours = Timing.Best(() => Array.ForEach(inputs, ByOurs)) / Calls;
        double[] ourResult = [.. kept];
        double theirs = Timing.Best(() => Array.ForEach(inputs, ByLibrary)) / Calls;
        Comparison.RequireAgreement(Work, ourResult, kept);
        return new(Work, ours, "MathNet", theirs);
    }

    private static Comparison SmallInverse()
    {
        const string Work = "A positive definite inverse, 11 × 11";
        MathNetMatrix matrix = MathNetMatrix.Build.RandomPositiveDefinite(11, seed: 1);
        MathNetMatrix identity = MathNetMatrix.Build.DenseIdentity(11);
        double[] entries = matrix.ToColumnMajorArray();
        double[] inverse = new double[entries.Length];
        var cholesky = new SmallCholesky(11);
        void ByOurs()
        {
            cholesky.Factorize(entries);
            cholesky.Invert(inverse);
        }

        double ours = Timing.Best(ByOurs);
        Comparison.RequireAgreement(Work, inverse, matrix.Inverse().ToColumnMajorArray());
        return new(Work, ours, "MathNet", Timing.Best(() => matrix.Cholesky().Solve(identity)));
    }

    private static float[][] Singles(Tall matrix) =>
        Array.ConvertAll(matrix.ToMatrix().ToArray(), row => Array.ConvertAll(row, entry => (float)entry));
}

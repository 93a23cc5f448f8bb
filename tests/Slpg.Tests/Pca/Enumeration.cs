using MathNet.Numerics.LinearAlgebra;
using Slpg.Pca.Proofs;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>The best share of a small covariance within a budget, from every support. It uses MathNet alone.</summary>
internal sealed class Enumeration(Covariance covariance)
{
    private const int Starts = 3;
    private const int PolarSteps = 40;
    private const int ClimbSteps = 600;

    private readonly Oracle shares = covariance.Values.ToOracle() / covariance.Values.ToOracle().Trace();
    private readonly Random random = new(1);

    private int Size => shares.RowCount;

    /// <summary>The optimum for components that share so many variables, and so for one component too.</summary>
    public double OnSharedVariables(int components, int count) =>
        Math.Min(1, Subsets(0, count).Max(subset => Eigenvalues(Block(subset)).Take(components).Sum(Positive)));

    /// <summary>The most adjusted variance that orthonormal loadings were found to reach, in any order.</summary>
    public double Reached(int components, Func<int[], bool> allows) => Best(components, allows, Climb);

    /// <summary>
    /// The most that Σ (qⱼᵀAxⱼ)² was found to reach for orthonormal qⱼ, whether or not the xⱼ are orthogonal. This
    /// is at least the optimum, and every bound must hold for it too.
    /// </summary>
    public double Relaxed(int components, Func<int[], bool> allows) => Best(components, allows, Alternate);

    private static double Positive(double value) => Math.Max(value, 0);

    private static double Dot(double[] x, double[] y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Gram-Schmidt on one vector, twice over. Returns its squared length, and makes that 1 or 0.</summary>
    private static double Orthonormalize(double[] vector, List<double[]> basis)
    {
        double before = Dot(vector, vector);
        for (int pass = 0; pass < 2 * basis.Count; pass++)
        {
            double[] axis = basis[pass % basis.Count];
            double along = Dot(axis, vector);
            for (int i = 0; i < vector.Length; i++)
            {
                vector[i] -= along * axis[i];
            }
        }

        double left = Dot(vector, vector);
        double scale = left > 1e-24 * before ? 1 / Math.Sqrt(left) : 0;
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] *= scale;
        }

        return scale > 0 ? left : 0;
    }

    /// <summary>Makes each guess orthogonal to those before it within its own support. Null if one vanishes.</summary>
    private static double[][] Feasible(double[][] guesses, int[][] supports)
    {
        List<double[]> loadings = [];
        foreach ((double[] guess, int[] support) in guesses.Zip(supports))
        {
            double[] Masked(double[] x) => [.. x.Select((value, i) => support.Contains(i) ? value : 0)];
            List<double[]> basis = [];
            foreach (double[] earlier in loadings.Select(Masked))
            {
                Orthonormalize(earlier, basis);
                basis.Add(earlier);
            }

            loadings.Add(Masked(guess));
            if (Orthonormalize(loadings[^1], basis) == 0)
            {
                return null;
            }
        }

        return [.. loadings];
    }

    private Oracle Block(int[] subset) =>
        Oracle.Build.Dense(subset.Length, subset.Length, (i, j) => shares[subset[i], subset[j]]);

    private IEnumerable<int[]> Subsets(int first, int count) =>
        count == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(first, Math.Max(0, Size - first - count + 1))
                .SelectMany(head => Subsets(head + 1, count - 1), (head, rest) => (int[])[head, .. rest]);

    /// <summary>No component adds more than its support's eigenvalue, so most tuples need no optimiser.</summary>
    private double Best(int components, Func<int[], bool> allows, Func<int[][], double> optimize)
    {
        int[][] supports = [.. Enumerable.Range(1, Size).SelectMany(count => Subsets(0, count))];
        Dictionary<int[], double> alone = supports.ToDictionary(s => s, s => Eigenvalues(Block(s))[0]);
        IEnumerable<int[][]> tuples =
        [
            [],
        ];
        for (int j = 0; j < components; j++)
        {
            tuples = tuples.SelectMany(_ => supports, (tuple, next) => (int[][])[.. tuple, next]);
        }

        double Ceiling(int[][] tuple)
        {
            int[] union = [.. tuple.SelectMany(support => support).Distinct()];
            return Math.Min(tuple.Sum(support => alone[support]), Eigenvalues(Block(union)).Take(components).Sum());
        }

        var ranked = tuples
            .Where(tuple => allows(Array.ConvertAll(tuple, support => support.Length)))
            .Select(tuple => (Tuple: tuple, Ceiling: Ceiling(tuple)))
            .OrderByDescending(entry => entry.Ceiling);
        double best = 0;
        foreach (var entry in ranked.TakeWhile(entry => entry.Ceiling > best * (1 + 1e-9)))
        {
            best = Math.Max(best, Enumerable.Range(0, Starts).Max(_ => optimize(entry.Tuple)));
        }

        return Math.Min(1, best);
    }

    /// <summary>A random search whose step grows with each success and shrinks with each failure.</summary>
    private double Climb(int[][] supports)
    {
        double[][] point = Array.ConvertAll(supports, _ => new double[Size]);
        double best = 0;
        double step = 1;
        for (int trial = 0; trial < ClimbSteps && step > 1e-5; trial++)
        {
            double[] Moved(double[] x) => Array.ConvertAll(x, value => value + (step * (random.NextDouble() - 0.5)));
            double[][] loadings = Feasible(Array.ConvertAll(point, Moved), supports);
            double value = loadings is null ? 0 : Adjusted(loadings);
            step = value > best ? Math.Min(2 * step, 2) : 0.85 * step;
            point = value > best ? loadings : point;
            best = Math.Max(best, value);
        }

        return best;
    }

    /// <summary>The sum of the pivots of XᵀSX.</summary>
    private double Adjusted(double[][] loadings)
    {
        Oracle x = Oracle.Build.DenseOfColumnArrays(loadings);
        Oracle rest = x.TransposeThisAndMultiply(shares * x);
        double total = 0;
        for (int j = 0; j < loadings.Length; j++)
        {
            if (rest[j, j] > 1e-13)
            {
                total += rest[j, j];
                rest -= rest.Column(j).OuterProduct(rest.Row(j)) / rest[j, j];
            }
        }

        return total;
    }

    /// <summary>The best xⱼ for the qⱼ, and then the best qⱼ for those, in turn.</summary>
    private double Alternate(int[][] supports)
    {
        var eigen = shares.Evd(Symmetricity.Symmetric);
        Oracle factor = eigen.D.Map(value => Math.Sqrt(Positive(value))) * eigen.EigenVectors.Transpose();
        Oracle mask = Oracle.Build.Dense(Size, supports.Length, (i, j) => supports[j].Contains(i) ? 1 : 0);
        Oracle aim = Oracle.Build.Dense(Size, supports.Length, (_, _) => random.NextDouble() - 0.5);
        double best = 0;
        for (int step = 0; step < PolarSteps; step++)
        {
            var svd = aim.Svd();
            Oracle directions = svd.U.SubMatrix(0, Size, 0, supports.Length) * svd.VT;
            Oracle loadings = factor.TransposeThisAndMultiply(directions).PointwiseMultiply(mask);
            best = Math.Max(best, Math.Pow(loadings.FrobeniusNorm(), 2));
            aim = factor * loadings;
        }

        return best;
    }
}

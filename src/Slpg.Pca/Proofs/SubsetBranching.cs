using System.Numerics;
using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// Searches sets of exactly k variables for the largest sum of p eigenvalues. With r places open, the scatter matrix of
/// a set is the mean of r matrices: each has the forced variables, and one of the free ones counted r times. The sum of
/// the p largest eigenvalues is convex, so it is at most the mean of theirs.
/// </summary>
internal sealed class SubsetBranching(Question question, Matrix block, double target, double budget)
    : BranchAndBound(block, question.VariableCount, target, budget)
{
    /// <summary>They find an eigenvalue to a millionth of its bracket. A set is evaluated exactly in the end.</summary>
    private const int Bisections = 20;

    /// <summary>
    /// With more free variables for each open place, the spectrum of all that are left seldom prunes.
    /// </summary>
    private const int MostFreePerPlace = 2;

    private readonly int components = question.Pca.Components;
    private readonly double raise = 1 + question.Root.Slack;

    public Descent.Report Run(int[] variables, int forced) =>
        Run(new Branch(variables, new double[variables.Length], forced));

    protected override bool Survives(Branch branch)
    {
        int room = Count - branch.Forced;
        if (room == 0 || branch.Size <= Count)
        {
            return branch.Size >= Count;
        }

        ScoreByConvexity(branch, room);
        if (branch.Sift(ScoresOf(branch), room, Target) <= 0 || branch.Size < Count)
        {
            return false;
        }

        return branch.Size == Count || branch.Free > MostFreePerPlace * room || SurvivesSpectrum(branch, room);
    }

    protected override double Worth(double[] eigenvalues) =>
        eigenvalues.Take(components).Sum(value => Math.Max(value, 0));

    /// <summary>
    /// An upper bound on one eigenvalue of the matrix with diagonal Λ, a last row of z and a corner, for several z at
    /// once. It interlaces Λ, and between two entries of Λ, corner − t + Σ z²/(t − λ) falls through zero there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Bisect(double[] values, Vector<double>[] squares, Vector<double> corner, int rank)
    {
        var low = new Vector<double>(values[rank]);
        Vector<double> high = rank > 0 ? new Vector<double>(values[rank - 1]) : low + corner;
        for (int step = 0; step < Bisections; step++)
        {
            Vector<double> middle = 0.5 * (low + high);
            Vector<double> secular = corner - middle;
            for (int l = 0; l < values.Length; l++)
            {
                secular += squares[l] / (middle - new Vector<double>(values[l]));
            }

            Vector<long> isAbove = Vector.GreaterThan(secular, Vector<double>.Zero);
            low = Vector.ConditionalSelect(isAbove, middle, low);
            high = Vector.ConditionalSelect(isAbove, high, middle);
        }

        return high;
    }

    /// <summary>The matrix of some variables, made semidefinite as <see cref="SquareRoot"/> does.</summary>
    private Matrix Raised(ReadOnlySpan<int> variables)
    {
        Matrix matrix = MatrixOf(variables);
        for (int i = 0; i < variables.Length; i++)
        {
            matrix[i, i] *= raise;
        }

        return matrix;
    }

    private void ScoreByConvexity(Branch branch, int room)
    {
        int[] forced = branch.Variables[..branch.Forced];
        int[] free = branch.Variables[branch.Forced..branch.Size];
        (double[] values, Matrix vectors) = Decompose(Raised(forced));

        // The free variables run along the rows, padded to whole vectors, so that one bisection serves several.
        int lanes = Vector<double>.Count;
        int width = (free.Length + lanes - 1) / lanes * lanes;
        Matrix couplings = Matrix.Create(width, forced.Length, (i, j) =>
            i < free.Length ? Block[free[i], forced[j]] : 0
        );
        Matrix rotated = vectors.Transpose() * couplings.Transpose();
        double[] corners = new double[width];
        for (int i = 0; i < free.Length; i++)
        {
            corners[i] = room * raise * Block[free[i], free[i]];
        }

        double[] result = new double[width];
        var squares = new Vector<double>[values.Length];
        for (int start = 0; start < width; start += lanes)
        {
            for (int l = 0; l < squares.Length; l++)
            {
                var coupling = new Vector<double>(rotated.Row(l)[start..]);
                squares[l] = room * (coupling * coupling);
            }

            (LeadingSum(values, squares, new Vector<double>(corners, start)) / room).CopyTo(result, start);
        }

        Work += (double)width * forced.Length * (forced.Length + (components * Bisections)) / lanes;
        result.AsSpan(0, free.Length).CopyTo(ScoresOf(branch));
    }

    /// <summary>The sum of the p largest eigenvalues of such matrices, which their trace also bounds.</summary>
    private Vector<double> LeadingSum(double[] values, Vector<double>[] squares, Vector<double> corner)
    {
        Vector<double> trace = new Vector<double>(values.Sum()) + corner;
        if (values.Length < components)
        {
            return trace;
        }

        Vector<double> sum = Vector<double>.Zero;
        for (int rank = 0; rank < components; rank++)
        {
            sum += Bisect(values, squares, corner, rank);
        }

        return Vector.Min(sum, trace);
    }

    private bool SurvivesSpectrum(Branch branch, int room)
    {
        (double[] values, Matrix vectors) = Decompose(MatrixOf(branch.Left));
        double Part(int i, int l) => Math.Max(values[l], 0) * vectors[i, l] * vectors[i, l];
        Matrix parts = Matrix.Create(branch.Size, branch.Size, Part);
        SpectralScores spectral = SpectralScores.Best(values, parts, components, branch.Forced, Count);
        Work += SpectralScores.Work(branch.Size, branch.Size);

        spectral.Scores.CopyTo(ScoresOf(branch));
        return branch.Sift(ScoresOf(branch), room, Target - spectral.Constant) > 0 && branch.Size >= Count;
    }
}

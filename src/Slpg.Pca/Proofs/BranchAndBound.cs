using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// A depth-first search of one part for supports of k variables above a target, within a budget of work.
/// </summary>
/// <param name="block">The matrix of the variables that the part may use.</param>
/// <param name="count">k.</param>
/// <param name="target">The value to show that no support exceeds.</param>
/// <param name="budget">The work after which to give up.</param>
internal abstract class BranchAndBound(Matrix block, int count, double target, double budget)
{
    /// <summary>What a node costs beside its loops.</summary>
    private const double WorkPerNode = 300;

    private readonly double[] scores = new double[block.Rows];
    private Support? found;

    protected Matrix Block => block;

    protected int Count => count;

    /// <summary>It rises with each better support. What was pruned before stays pruned.</summary>
    protected double Target { get; private set; } = target;

    protected double Work { get; set; }

    protected Descent.Report Run(Branch root)
    {
        Descent.Ending ending = Explore(root) ? Descent.Ending.Settled : Descent.Ending.OverBudget;
        return new Descent.Report(ending, Work, found);
    }

    /// <summary>Drops what free variables it can. False if no support of the branch exceeds the target.</summary>
    protected abstract bool Survives(Branch branch);

    /// <summary>
    /// What each free variable can add. <see cref="Survives"/> fills them in, and the best is branched on.
    /// </summary>
    protected Span<double> ScoresOf(Branch branch) => scores.AsSpan(0, branch.Free);

    /// <summary>What a support is worth, from its matrix's eigenvalues in descending order.</summary>
    protected abstract double Worth(double[] eigenvalues);

    protected Matrix MatrixOf(ReadOnlySpan<int> variables)
    {
        var result = new Matrix(variables.Length, variables.Length);
        for (int i = 0; i < variables.Length; i++)
        {
            ReadOnlySpan<double> source = block.Row(variables[i]);
            Span<double> row = result.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = source[variables[j]];
            }
        }

        return result;
    }

    protected (double[] Values, Matrix Vectors) Decompose(Matrix matrix)
    {
        Work += Effort.OfEigen(matrix.Rows);
        return Decompositions.Eigen(matrix);
    }

    /// <summary>False if the budget ran out.</summary>
    private bool Explore(Branch branch)
    {
        while (Work <= budget)
        {
            Session.Progress(() => Prover.Status);
            Work += WorkPerNode;
            if (!Survives(branch))
            {
                return true;
            }

            if (branch.Size <= count || branch.Forced == count)
            {
                Evaluate(branch.Variables[..Math.Min(branch.Size, count)]);
                return true;
            }

            int place = branch.Forced + Selection.Largest(ScoresOf(branch), 1)[0];
            if (!Explore(branch.SplitOff(place)))
            {
                return false;
            }
        }

        return false;
    }

    private void Evaluate(int[] variables)
    {
        (double[] values, Matrix vectors) = Decompose(MatrixOf(variables));
        double worth = Worth(values);
        if (worth > Target)
        {
            double[] leading = [.. Enumerable.Range(0, variables.Length).Select(i => vectors[i, 0])];
            found = new Support(variables, leading, worth);
            Target = worth * (1 + Descent.Margin);
        }
    }
}

using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Regressing;

/// <summary>What the searches for the variables that explain some targets share.</summary>
internal abstract class RegressionSearch(PcaProblem pca, SolverOptions options) : ICountSearch
{
    /// <summary>With more variables than this, one swap is worth too little to look for.</summary>
    protected const int MostExchanged = 60;

    protected PcaProblem Pca => pca;

    protected SolverOptions Options => options;

    public abstract Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null);

    public Candidate Sketch(int starts, SparseColumns? warm) => Run(starts, warm);

    public Outcome Refit(Candidate candidate)
    {
        Tall x = candidate.Loadings.ToTall();
        Problem problem = NewObjective().Around(x) with { Regularizer = new FixedSupport(Pattern(x)) };
        Outcome outcome = SlpgMethod.Run(problem, x, FixedSupport.Suiting(options));
        return outcome with { Trace = Trail.Join(candidate.Trail, outcome.Trace, options) };
    }

    protected virtual TargetObjective NewObjective() => new(pca.Operator);

    /// <summary>
    /// A matrix that is zero wherever a refit of X must be. By default, in the rows that X leaves out.
    /// </summary>
    protected virtual Tall Pattern(Tall x) =>
        Tall.FromColumns([.. Enumerable.Repeat(Products.SquaredRowLengths(x), x.Columns)]);

    /// <summary>The best of some tasks, run side by side. The first always runs, and others until time is up.</summary>
    protected Candidate BestOf(List<Func<Candidate?>> tasks)
    {
        Candidate?[] found = Workers.Map(tasks.Count, index =>
        {
            Session.Progress(() => "Searching for the best variables");
            return index > 0 && options.IsOutOfTime ? null : tasks[index]();
        });
        return found.Aggregate(Candidate.Better)!;
    }

    /// <summary>
    /// Orthonormal loadings that span some weights, which have a row for each of the given variables. If they span too
    /// little, other variables make up the components.
    /// </summary>
    protected SparseColumns Spanning(int[] variables, Matrix weights)
    {
        IEnumerable<int> spare = Enumerable.Range(0, pca.Size).Except(variables);
        int[] rows = [.. variables.Concat(spare.Take(pca.Components - variables.Length))];
        double Weight(int i, int j) => i < weights.Rows && j < weights.Columns ? weights[i, j] : (i == j ? 1 : 0);

        Tall basis = Orthonormal.Complete(Tall.From(Matrix.Create(rows.Length, pca.Components, Weight)));
        return SparseColumns.From(basis.ScatterRows(rows, pca.Size));
    }

    /// <summary>A candidate whose trail ends with itself.</summary>
    protected static Candidate Reached(SparseColumns x, double explained, Trail? earlier)
    {
        var row = new TraceRow
        {
            Objective = -explained / 2,
            StepSize = 1,
            NonZero = x.NonZero,
            Phase = earlier is null ? Phases.Climb : Phases.Exchange,
        };
        return new Candidate(x, explained, new Trail(earlier, row));
    }
}

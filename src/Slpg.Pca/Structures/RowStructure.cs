using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Problems;
using Slpg.Stiefel;
using static Slpg.Pca.Structures.PenalizedStarts;

namespace Slpg.Pca.Structures;

/// <summary>Zeros in whole rows, as the ℓ2,1 penalty makes them. The components can be rotated freely.</summary>
internal sealed class RowStructure : Structure
{
    public override Penalty Penalty => Penalty.L21;

    public override string Title => "L21";

    public override string Noun => "variable";

    public override Setting TotalSetting => Setting.VariableCount;

    public override bool SharesVariables => true;

    /// <summary>Rotations change nothing, and the minima differ in how many variables they keep.</summary>
    public override StartSchedule Starts =>
        new(Opening: [Dense, FewestVariables], Cycle: [SomeVariables, SomeVariables, Anywhere, SomeVariables]);

    public override int TotalFor(int variables, int components) => variables;

    public override long NonZeros(long total, int components) => total * components;

    public override int TotalOf(Model model) => model.VariablesUsed;

    public override (Setting Setting, int Count) Asking(int perComponent, int components) =>
        (Setting.VariableCount, perComponent * components);

    public override ICountSearch Search(PcaProblem pca, int total, SolverOptions options) =>
        pca.Criterion.SearchRows(pca, total, options);

    public override Regularizer Regularizer(PcaProblem pca, double[] gamma)
    {
        if (gamma.Length == 1)
        {
            return new RowNorms(gamma);
        }

        int variables = pca.Covariance.Variables.Length;
        if (gamma.Length != variables)
        {
            throw WrongWeights(gamma, $"one, or one for each of the {Wording.Count(variables, "variable")}");
        }

        return new RowNorms(Array.ConvertAll(pca.Active, i => gamma[i]));
    }

    public override int[][] SupportsOf(Tall x) => [.. Enumerable.Repeat(Supports.UsedRows(x), x.Columns)];

    public override Tall Separate(Tall x) => StartingPoints.Varimax(x);

    /// <summary>The principal axes of their subspace, whose scores are uncorrelated.</summary>
    protected override Tall Order(Tall x, Matrix scores) => x.Times(Decompositions.Eigen(scores).Vectors);
}

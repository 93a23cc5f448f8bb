using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Problems;
using Slpg.Stiefel;
using static Slpg.Pca.Structures.PenalizedStarts;

namespace Slpg.Pca.Structures;

/// <summary>Zeros in single entries, as the ℓ1 penalty makes them.</summary>
internal sealed class EntryStructure : Structure
{
    public override Penalty Penalty => Penalty.L1;

    public override string Title => "Sparse";

    public override string Noun => "non-zero";

    public override Setting TotalSetting => Setting.TotalNonZero;

    public override bool SharesVariables => false;

    /// <summary>The local minima are mostly rotations of the leading subspace.</summary>
    public override StartSchedule Starts =>
        new(Opening: [Dense, Varimax], Cycle: [RotatedEigenvectors, VarimaxOfMixture, Anywhere, Mixture]);

    public override int TotalFor(int variables, int components) => variables * components;

    public override long NonZeros(long total, int components) => total;

    public override int TotalOf(Model model) => model.NonZero;

    public override (Setting Setting, int Count) Asking(int perComponent, int components) =>
        (Setting.NonZero, perComponent);

    public override ICountSearch Search(PcaProblem pca, int total, SolverOptions options) =>
        pca.Criterion.SearchEntries(pca, new Budget(total), options);

    public override Regularizer Regularizer(PcaProblem pca, double[] gamma) =>
        gamma.Length == 1 ? new L1Norm(gamma[0]) : throw WrongWeights(gamma, "one");

    public override int[][] SupportsOf(Tall x) => Array.ConvertAll(x.ToColumns(), Supports.Of);

    public override Tall Separate(Tall x) => x;

    protected override Tall Order(Tall x, Matrix scores) => x.SelectColumns(AdjustedVariance.Greedy(scores).Order);
}

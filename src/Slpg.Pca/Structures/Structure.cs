using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Structures;

/// <summary>Where a model's zeros lie, and all that follows from that.</summary>
internal abstract class Structure
{
    /// <summary>Each component has its own few variables.</summary>
    public static Structure Entries { get; } = new EntryStructure();

    /// <summary>All components share the same few variables.</summary>
    public static Structure Rows { get; } = new RowStructure();

    /// <summary>The name that users know it by.</summary>
    public abstract Penalty Penalty { get; }

    /// <summary>What goes before "PCA" in the name of its method.</summary>
    public abstract string Title { get; }

    /// <summary>What a total counts.</summary>
    public abstract string Noun { get; }

    /// <summary>The setting that gives a total.</summary>
    public abstract Setting TotalSetting { get; }

    /// <summary>Whether every component may use all that a total counts.</summary>
    public abstract bool SharesVariables { get; }

    /// <summary>The starts of a penalised fit.</summary>
    public abstract StartSchedule Starts { get; }

    public static Structure Of(Penalty penalty) => penalty == Rows.Penalty ? Rows : Entries;

    /// <summary>The total at which nothing need be zero.</summary>
    public int Largest(PcaProblem pca) => TotalFor(pca.Size, pca.Components);

    /// <summary>The total beyond which the criterion has nothing to gain.</summary>
    public int LargestUseful(PcaProblem pca) => TotalFor(pca.Criterion.MostVariables(pca), pca.Components);

    /// <summary>The total that gives every component so many variables.</summary>
    public abstract int TotalFor(int variables, int components);

    /// <summary>The non-zero loadings that a total allows.</summary>
    public abstract long NonZeros(long total, int components);

    public abstract int TotalOf(Model model);

    /// <summary>The simplest way to ask for about so many variables to a component.</summary>
    public abstract (Setting Setting, int Count) Asking(int perComponent, int components);

    public abstract ICountSearch Search(PcaProblem pca, int total, SolverOptions options);

    /// <summary>The penalty and its prox, for one weight or one for each of the covariance's variables.</summary>
    public abstract Regularizer Regularizer(PcaProblem pca, double[] gamma);

    /// <summary>The variables of each component. Components that share theirs share one array.</summary>
    public abstract int[][] SupportsOf(Tall x);

    /// <summary>Loadings with the same zeros' structure, in which each variable belongs to few components.</summary>
    public abstract Tall Separate(Tall x);

    /// <summary>
    /// The one order and sign in which components are reported: by the variance that each adds, with its largest
    /// loading positive.
    /// </summary>
    public Tall Arrange(PcaProblem pca, Tall x)
    {
        Tall arranged = Order(x, pca.Operator.SparseCompress(x));
        double[] column = new double[x.Rows];
        for (int j = 0; j < x.Columns; j++)
        {
            arranged.GetColumn(j, column);
            MakeLargestPositive(column);
            arranged.SetColumn(j, column);
        }

        return arranged;
    }

    /// <summary>A copy with the components in their order, given their scores' covariance.</summary>
    protected abstract Tall Order(Tall x, Matrix scores);

    protected static SlpgException WrongWeights(double[] gamma, string allowed) =>
        new("InvalidGamma", $"{Setting.Gamma} has {gamma.Length} values. Give {allowed}.");

    private static void MakeLargestPositive(double[] column)
    {
        int largest = Selection.Largest(column, 1)[0];
        double sign = Math.Sign(column[largest]);
        for (int i = 0; i < column.Length; i++)
        {
            // Adding zero turns a negative zero, which would print as "-0", into a plain one.
            column[i] = (sign * column[i]) + 0.0;
        }
    }
}

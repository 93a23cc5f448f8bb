using System.Collections.Concurrent;
using Slpg.Operators;

namespace Slpg.Pca.Regressing;

/// <summary>Columns of L, which regressions on one covariance ask for again and again. Any thread may ask.</summary>
internal sealed class ColumnCache(CovarianceOperator covariance)
{
    private readonly ConcurrentDictionary<int, double[]> known = [];
    private int count;

    public double[] Variances => covariance.Diagonal;

    /// <summary>Nothing may write to it.</summary>
    public double[] this[int variable]
    {
        get
        {
            if (known.TryGetValue(variable, out double[]? column))
            {
                return column;
            }

            column = covariance.Columns([variable]).Column(0);
            if (!MemoryBudget.IsLarge((long)Interlocked.Increment(ref count) * column.Length))
            {
                known[variable] = column;
            }

            return column;
        }
    }
}

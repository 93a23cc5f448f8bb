using Slpg.Operators;

namespace Slpg.Models;

/// <summary>The covariance of a table that is mostly zeros. It serves a fit, and is never given to a user.</summary>
internal sealed class SparseCovariance : Covariance
{
    /// <summary>The rows, with weights that average 1 and with nothing left of the constant columns.</summary>
    public required ScaledSparseRows Data { get; init; }

    /// <summary>Each column's sum of squares, as <see cref="Data"/> has it.</summary>
    public required double[] Squares { get; init; }

    internal override long StoredNumbers => Data.Rows.Entries;

    internal override CovarianceOperator ToOperator() =>
        new SparseOperator(Data, [.. Enumerable.Range(0, Variables.Length)], Squares, Observations, 1 / Divisor);
}

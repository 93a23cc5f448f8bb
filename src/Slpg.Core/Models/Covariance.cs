using Slpg.Kernels;
using Slpg.Models;
using Slpg.Operators;

namespace Slpg;

/// <summary>A covariance matrix, dividing by N − 1, with what is needed to score new rows against it.</summary>
public class Covariance
{
    internal Covariance() { }

    public string[] Variables { get; internal set; } = [];

    /// <summary>The number of rows, or 0 if it is not known.</summary>
    public long Observations { get; internal set; }

    /// <summary>The sum of the rows' weights. Null if they have none.</summary>
    public double? TotalWeight { get; internal set; }

    /// <summary>How many rows of equal weight would tell as much as these. Null if they have no weights.</summary>
    public double? EffectiveObservations { get; internal set; }

    /// <summary>What was taken out of the variables before they were scaled. Null if nothing was.</summary>
    public Adjustment? Adjustment { get; internal set; }

    /// <summary>The variables' means, or null if they are not known.</summary>
    public double[]? Mean { get; internal set; }

    /// <summary>
    /// What each variable was divided by: its standard deviation if standardised and not constant, otherwise 1.
    /// </summary>
    public double[] Scale { get; internal set; } = [];

    public bool Centered { get; internal set; } = true;

    public bool Standardized { get; internal set; }

    /// <summary>A copy of the matrix, as rows.</summary>
    public virtual double[][] Values
    {
        get => Packed.ToColumns();
        internal set => Packed = Tall.From(new Matrix(value));
    }

    public LeftOutItem[] LeftOut { get; internal set; } = [];

    /// <summary>How the rows were read and prepared, before they were centred and scaled.</summary>
    public PreparationStep[] Preparation { get; internal set; } = [];

    /// <summary>The matrix, or for wide data the transposed rows. Nothing writes to it once it is set.</summary>
    internal Tall Packed { get; set; } = new(0, 0);

    /// <summary>For tall data that was read here, some of its rows.</summary>
    internal SampledRows? Sample { get; set; }

    /// <summary>The rows' weights and covariates, for as long as the rows themselves are at hand.</summary>
    internal Design Design { get; set; } = Design.Plain;

    /// <summary>Null unless the covariance was estimated here, through gaps.</summary>
    internal FilledRows? Filled { get; set; }

    internal Scaling Scaling => new Scaling(Centered, Standardized) { Indicators = Indicators }.For(Preparation);

    /// <summary>Those that it was made with. A fold or a resample has no preparation to tell them.</summary>
    internal IReadOnlySet<string>? Indicators { get; init; }

    /// <summary>What is subtracted from a row before it is scaled.</summary>
    internal double[]? Center => Centered ? Mean : new double[Variables.Length];

    internal Mass Mass => new(Observations, TotalWeight ?? Observations, EffectiveRows);

    /// <summary>What the sums of squares and products were divided by, with weights that average 1.</summary>
    internal double Divisor => TotalWeight is null ? Observations - 1 : Mass.Divisor / Mass.MeanWeight;

    /// <summary>How many independent rows the estimate is worth, for its degrees of freedom.</summary>
    internal double EffectiveRows => EffectiveObservations ?? Observations;

    /// <summary>
    /// The centred and scaled rows as columns, if they are stored in place of the matrix. Each is multiplied by the
    /// root of its relative weight.
    /// </summary>
    internal virtual Tall? PackedRows => null;

    internal bool HoldsRows => PackedRows is not null;

    internal virtual long StoredNumbers => (long)Packed.Rows * Packed.Columns;

    /// <summary>The most components that the data supports.</summary>
    internal long MostComponents
    {
        get
        {
            int usedUp = (Centered ? 1 : 0) + (Adjustment?.Rank ?? 0);
            return Observations == 0 ? long.MaxValue : Observations - usedUp;
        }
    }

    internal virtual CovarianceOperator ToOperator() => new DenseOperator(Packed);

    /// <summary>One row of the matrix.</summary>
    internal virtual double[] Row(int variable) => Packed.Column(variable);

    /// <summary>Cuts what is stored down to some of the variables. It is for a fresh <see cref="Copy"/>.</summary>
    internal virtual void KeepStored(int[] variables) => Packed = Packed.SelectRows(variables).SelectColumns(variables);

    /// <summary>A covariance that shares with this one no array that a user can reach.</summary>
    internal Covariance Copy()
    {
        var copy = (Covariance)MemberwiseClone();
        copy.Variables = [.. Variables];
        copy.Mean = Mean?.ToArray();
        copy.Scale = [.. Scale];
        copy.Adjustment = Adjustment?.Copy();
        copy.LeftOut = [.. LeftOut];
        copy.Preparation = [.. Preparation];
        return copy;
    }
}

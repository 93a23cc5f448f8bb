using Slpg.Kernels;
using Slpg.Models;

namespace Slpg;

/// <summary>A covariance matrix, dividing by N − 1, with what is needed to score new rows against it.</summary>
public class Covariance
{
    internal Covariance() { }

    public string[] Variables { get; internal set; } = [];

    /// <summary>The number of rows, or 0 if it is not known.</summary>
    public long Observations { get; internal set; }

    /// <summary>The variables' means, or null if they are not known.</summary>
    public double[]? Mean { get; internal set; }

    /// <summary>What each variable was divided by: its standard deviation if standardised and not constant, otherwise 1.</summary>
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

    /// <summary>The matrix, or for wide data the transposed rows.</summary>
    internal Tall Packed { get; set; } = new(0, 0);

    internal Scaling Scaling => new(Centered, Standardized);

    /// <summary>What is subtracted from a row before it is scaled.</summary>
    internal double[]? Center => Centered ? Mean : new double[Variables.Length];

    /// <summary>The most components that the data supports.</summary>
    internal long MostComponents => Observations == 0 ? long.MaxValue : Observations - (Centered ? 1 : 0);

    internal virtual double[] Row(int i) => Packed.Column(i);
}

/// <summary>The covariance of data with no more rows than variables. It keeps the rows, and never forms the matrix unless asked.</summary>
public sealed class WideCovariance : Covariance
{
    internal WideCovariance() { }

    /// <summary>The matrix, computed on each call. It takes 8n² bytes.</summary>
    public override double[][] Values
    {
        get
        {
            int n = Variables.Length;
            MemoryBudget.Require(
                2.0 * n * n,
                Invariant($"The {n:N0} x {n:N0} covariance matrix"),
                "The fits do not need it: pipe the covariance itself."
            );
            return (Products.Gram(Packed.Transpose()) / (Observations - 1)).ToArray();
        }
    }

    /// <summary>A copy of the centred and scaled rows.</summary>
    public double[][] ScaledRows
    {
        get => Packed.ToColumns();
        internal set => Packed = Tall.From(new Matrix(value)).Transpose();
    }

    internal override double[] Row(int i)
    {
        var weights = new Matrix(Packed.Columns, 1);
        Packed.GetRow(i, weights.Data);
        return Packed.Times(weights / (Observations - 1)).Column(0);
    }

    /// <summary>Observation k in the data's own units.</summary>
    internal double[] Observation(int k)
    {
        double[] row = Packed.Column(k);
        Simd.Best.Hadamard(row, Scale, row);
        Simd.Best.Combine(1, row, 1, Center!, row);
        return row;
    }
}

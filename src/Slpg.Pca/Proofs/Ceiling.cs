using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// A matrix P = Σ πⱼuⱼuⱼᵀ of rank below p. With a level ν > 0, the ceiling νI + P is meant to lie just above the
/// scatter matrix Σ aᵢaᵢᵀ of every support.
/// </summary>
/// <param name="Axes">The orthonormal uⱼ, as rows.</param>
/// <param name="Heights">The πⱼ in descending order, with a zero at the end to make p of them.</param>
internal sealed record Ceiling(Matrix Axes, double[] Heights)
{
    /// <summary>Rounding grows by the ratio of the highest point to the level, so that is held to this.</summary>
    private const double MostHeightPerLevel = 1e5;

    public bool IsFlat => Heights[0] == 0;

    public double LowestLevel => Heights[0] / MostHeightPerLevel;

    public static Ceiling Flat(int components, int depth) => new(new Matrix(components, depth), new double[components]);

    /// <summary>ν·Aᵀ(νI + P)⁻¹A, whose eigenvalues on a support say how far its scatter matrix reaches.</summary>
    public Deflated Deflate(Question question, double level)
    {
        if (IsFlat)
        {
            return new Deflated(question.Pca.Operator);
        }

        double Entry(int i, int j) => Math.Sqrt(Heights[j] / (Heights[j] + level)) * Axes[j, i];
        Tall removed = question.Root.Transposed.Times(Matrix.Create(Axes.Columns, Axes.Rows, Entry));
        return new Deflated(question.Pca.Operator, question.Root.Slack, removed);
    }

    /// <summary>qᵀPq.</summary>
    public double Energy(ReadOnlySpan<double> vector)
    {
        double energy = 0;
        for (int j = 0; Heights[j] > 0; j++)
        {
            double along = Simd.Best.Dot(Axes.Row(j), vector);
            energy += Heights[j] * along * along;
        }

        return energy;
    }

    /// <summary>Multiplies a vector by νI + P.</summary>
    public void Multiply(Span<double> vector, double level)
    {
        for (int j = 0; Heights[j] > 0; j++)
        {
            Stretch(vector, j, Heights[j] / level);
        }

        Simd.Best.Combine(level, vector, 0, vector, vector);
    }

    /// <summary>Multiplies a vector by the inverse of νI + P.</summary>
    public void Divide(Span<double> vector, double level)
    {
        for (int j = 0; Heights[j] > 0; j++)
        {
            Stretch(vector, j, -Heights[j] / (Heights[j] + level));
        }

        Simd.Best.Combine(1 / level, vector, 0, vector, vector);
    }

    private void Stretch(Span<double> vector, int axis, double share)
    {
        double along = Simd.Best.Dot(Axes.Row(axis), vector);
        Simd.Best.Combine(share * along, Axes.Row(axis), 1, vector, vector);
    }
}

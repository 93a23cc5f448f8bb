using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// A support that presses against a ceiling, with the direction q in which it does. Its mass is ‖q‖².
/// </summary>
internal sealed class Probe
{
    /// <summary>Probes on one support are the same if their directions have this squared cosine.</summary>
    private const double SameDirection = 0.9;

    /// <summary>The aᵢ of the support.</summary>
    private readonly Matrix rows;

    /// <param name="factor">Aᵀ.</param>
    /// <param name="variables">The support.</param>
    /// <param name="loadings">Weights x on it. The direction starts as Ax.</param>
    public Probe(Tall factor, int[] variables, double[] loadings)
    {
        Variables = [.. variables.Order()];
        rows = factor.SelectRows(variables).ToMatrix();
        Direction = new double[rows.Columns];
        Combine(loadings);
    }

    /// <summary>In ascending order.</summary>
    public int[] Variables { get; }

    public double[] Direction { get; }

    public double Mass => Simd.Best.Dot(Direction, Direction);

    /// <summary>qᵀ(Σ aᵢaᵢᵀ − P)q for a unit q, before the last step: the level that this support needs.</summary>
    public double Need { get; private set; }

    /// <summary>qᵀ(Σ aᵢaᵢᵀ)q for the same unit q.</summary>
    public double Explained { get; private set; }

    /// <summary>Replaces q with (Σ aᵢaᵢᵀ)q, and notes the need.</summary>
    public void Scatter(Ceiling ceiling)
    {
        double[] loadings = new double[rows.Rows];
        for (int i = 0; i < loadings.Length; i++)
        {
            loadings[i] = Simd.Best.Dot(rows.Row(i), Direction);
        }

        double mass = Mass;
        Explained = Simd.Best.Dot(loadings, loadings) / mass;
        Need = Explained - (ceiling.Energy(Direction) / mass);
        Combine(loadings);
    }

    public void ScaleMass(double factor) => Simd.Best.Combine(Math.Sqrt(factor), Direction, 0, Direction, Direction);

    public bool Repeats(Probe other)
    {
        if (!Variables.AsSpan().SequenceEqual(other.Variables))
        {
            return false;
        }

        double product = Simd.Best.Dot(Direction, other.Direction);
        return product * product > SameDirection * Mass * other.Mass;
    }

    private void Combine(double[] loadings)
    {
        Array.Clear(Direction);
        for (int i = 0; i < loadings.Length; i++)
        {
            Simd.Best.Combine(loadings[i], rows.Row(i), 1, Direction, Direction);
        }
    }
}

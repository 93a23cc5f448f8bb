using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>The transforms between plane waves and the grid, which is stored with its first axis fastest.</summary>
internal abstract class Transforms
{
    /// <summary>The transforms for vectors of so many bits, or of the processor's best width.</summary>
    public static Transforms For(IWaveLayout layout, int orbitals, int? bits = null) =>
        (bits ?? Simd.Best.Bits) switch
        {
            512 => new Transforms<Lanes512>(layout, orbitals),
            256 => new Transforms<Lanes256>(layout, orbitals),
            _ => new Transforms<Lanes128>(layout, orbitals),
        };

    /// <summary>Σⱼ uⱼ(r)² over the orbitals in X, which are remembered for <see cref="ApplyPotential"/>.</summary>
    public abstract void SumSquares(Tall x, double[] result);

    /// <summary>The plane-wave coefficients of V·uⱼ for the orbitals last given to <see cref="SumSquares"/>.</summary>
    public abstract void ApplyPotential(double[] potential, Tall result);

    /// <summary>The three-dimensional transform of one complex function, in place and without scaling.</summary>
    public abstract void Transform(double[] real, double[] imaginary, bool inverse);
}

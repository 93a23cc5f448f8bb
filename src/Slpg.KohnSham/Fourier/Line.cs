namespace Slpg.KohnSham.Fourier;

/// <summary>Where a line of complex vectors lies in a buffer, in doubles.</summary>
/// <param name="Start">The first real part.</param>
/// <param name="Stride">From one real part to the next.</param>
/// <param name="Imaginary">From a real part to its imaginary part.</param>
internal readonly record struct Line(int Start, int Stride, int Imaginary)
{
    /// <summary>The same line with its real and imaginary parts exchanged.</summary>
    public Line Exchanged => new(Start + Imaginary, Stride, -Imaginary);
}

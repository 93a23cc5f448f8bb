namespace Slpg.KohnSham.Fourier;

/// <summary>
/// The plane waves with one m₁ and m₂, from m₃ = <paramref name="Low"/> up. Each has the row of X that holds its real
/// part, negated if it is the conjugate of the wave stored there.
/// </summary>
internal sealed record Stick(int Low, int[] Rows);

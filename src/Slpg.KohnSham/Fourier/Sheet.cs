namespace Slpg.KohnSham.Fourier;

/// <summary>The sticks with one m₁, from m₂ = <paramref name="Low"/> up.</summary>
internal readonly record struct Sheet(int FirstStick, int Low, int Count);

namespace Slpg.KohnSham.Fourier;

/// <summary>Where the plane waves G = m₁b₁ + m₂b₂ + m₃b₃ lie in X and on the grid.</summary>
internal interface IWaveLayout
{
    /// <summary>The number of points along each axis.</summary>
    int[] Grid { get; }

    /// <summary>The number of points in all.</summary>
    int Points { get; }

    /// <summary>n, the number of plane waves and of rows in X.</summary>
    int Size { get; }

    /// <summary>In lexicographic order, so that the mirror image of the k-th stick is the k-th from the end.</summary>
    Stick[] Sticks { get; }

    /// <summary>In order of m₁, with m₁ = 0 in the middle.</summary>
    Sheet[] Sheets { get; }
}

using System.Runtime.CompilerServices;

namespace Slpg.KohnSham.Fourier;

/// <summary>How the transforms ask to be compiled.</summary>
internal static class Compilation
{
    /// <summary>
    /// For a method with a hot loop. It is optimised from its first call, and kept out of its callers: profile-guided
    /// inlining would spend a caller's budget on it and leave the vector arithmetic as calls, which is much slower.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>For the small steps inside such a loop.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}

using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>
/// A wide vector that straddles two cache lines takes twice as long to load, so matrices start on one.
/// </summary>
internal static class CacheLine
{
    public const int Bytes = 64;

    /// <summary>
    /// Where the first line starts in an array. If the collector moves the array, only speed is lost.
    /// </summary>
    public static unsafe int EntriesBefore<T>(T[] array)
        where T : unmanaged
    {
        nuint address = (nuint)Unsafe.AsPointer(ref array[0]);
        int bytesPastBoundary = (int)(address % Bytes);
        int bytesToBoundary = (Bytes - bytesPastBoundary) % Bytes;
        return bytesToBoundary / sizeof(T);
    }
}

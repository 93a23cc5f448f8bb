using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>One thread's buffers: two lines, a transform's work space, and a plane of the sphere's width.</summary>
internal sealed class Workspace(int lineSize, int planeSize)
{
    /// <summary>From this length on, a <see cref="Tall"/> is pinned, so that it stays aligned.</summary>
    private const int LeastPinnedLength = 8192;

    private readonly Tall buffer = AlignedBuffer((4 * lineSize) + planeSize);

    public Span<double> Line => buffer.Data[..lineSize];

    public Span<double> SecondLine => buffer.Data.Slice(lineSize, lineSize);

    public Span<double> Work => buffer.Data.Slice(2 * lineSize, 2 * lineSize);

    public Span<double> Plane => buffer.Data[(4 * lineSize)..];

    /// <summary>A matrix of one column is a plain buffer that starts on a cache line.</summary>
    public static Tall AlignedBuffer(int length) => new(Math.Max(length, LeastPinnedLength), 1);
}

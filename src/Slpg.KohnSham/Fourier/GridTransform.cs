using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>Transforms one complex function on the whole grid. The lanes take neighbouring lines.</summary>
internal sealed class GridTransform<T>(LineTransform<T>[] axes)
    where T : unmanaged, ILanes<T>
{
    private readonly int width = axes[0].Length;
    private readonly int height = axes[1].Length;

    public void AlongFirstTwoAxes(int z, double[] real, double[] imaginary, bool inverse, Workspace workspace)
    {
        int corner = z * width * height;
        var rows = new Lines(corner, Along: 1, Across: width, Count: height);
        var columns = new Lines(corner, Along: width, Across: 1, Count: width);
        Transform(axes[0], rows, real, imaginary, inverse, workspace);
        Transform(axes[1], columns, real, imaginary, inverse, workspace);
    }

    public void AlongThirdAxis(int y, double[] real, double[] imaginary, bool inverse, Workspace workspace)
    {
        var pillars = new Lines(y * width, Along: width * height, Across: 1, Count: width);
        Transform(axes[2], pillars, real, imaginary, inverse, workspace);
    }

    [MethodImpl(Compilation.Hot)]
    private static void Transform(
        LineTransform<T> axis,
        Lines lines,
        double[] real,
        double[] imaginary,
        bool inverse,
        Workspace workspace
    )
    {
        Span<double> packed = workspace.Line[..axis.Size];
        Span<double> work = workspace.Work;
        for (int first = 0; first < lines.Count; first += T.Count)
        {
            int lanes = Math.Min(T.Count, lines.Count - first);
            int start = lines.Start + (first * lines.Across);
            for (int i = 0; i < axis.Length; i++)
            {
                int point = start + (i * lines.Along);
                int at = i * ComplexLanes<T>.Size;
                Gather(real.AsSpan(point), lines.Across, packed.Slice(at, lanes));
                Gather(imaginary.AsSpan(point), lines.Across, packed.Slice(at + T.Count, lanes));
            }

            axis.Run(packed, work, inverse);
            for (int i = 0; i < axis.Length; i++)
            {
                int point = start + (i * lines.Along);
                int at = i * ComplexLanes<T>.Size;
                Scatter(packed.Slice(at, lanes), real.AsSpan(point), lines.Across);
                Scatter(packed.Slice(at + T.Count, lanes), imaginary.AsSpan(point), lines.Across);
            }

            // Lanes that the next lines leave unused would otherwise be transformed again and again.
            packed.Clear();
        }
    }

    [MethodImpl(Compilation.Inline)]
    private static void Gather(Span<double> grid, int stride, Span<double> lanes)
    {
        if (stride == 1 && lanes.Length == T.Count)
        {
            CopyVector(grid, lanes);
            return;
        }

        for (int k = 0; k < lanes.Length; k++)
        {
            lanes[k] = grid[k * stride];
        }
    }

    [MethodImpl(Compilation.Inline)]
    private static void Scatter(Span<double> lanes, Span<double> grid, int stride)
    {
        if (stride == 1 && lanes.Length == T.Count)
        {
            CopyVector(lanes, grid);
            return;
        }

        for (int k = 0; k < lanes.Length; k++)
        {
            grid[k * stride] = lanes[k];
        }
    }

    [MethodImpl(Compilation.Inline)]
    private static void CopyVector(Span<double> source, Span<double> target) =>
        T.Store(T.Load(ref source[..T.Count][0]), ref target[..T.Count][0]);

    /// <summary>Parallel lines in the grid: the first point, and the steps along a line and to the next line.</summary>
    private readonly record struct Lines(int Start, int Along, int Across, int Count);
}

using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>
/// Takes one plane of orbitals from the sticks to the grid and back. An orbital is never whole on the grid: each row
/// along the first axis is made, used and transformed back while it is in the first-level cache.
/// </summary>
internal sealed class PlaneTransform<T>(IWaveLayout layout, LineTransform<T> firstAxis, LineTransform<T> secondAxis)
    where T : unmanaged, ILanes<T>
{
    private readonly Sheet[] sheets = layout.Sheets;
    private readonly int stickCount = layout.Sticks.Length;
    private readonly int width = firstAxis.Length;
    private readonly int height = secondAxis.Length;
    private readonly int lowestSheet = -layout.Sheets.Length / 2;

    /// <summary>The doubles in a plane that is transformed along the second axis only, stored as [y][sheet].</summary>
    public int PlaneSize => sheets.Length * secondAxis.Size;

    /// <summary>Sets one plane of the result to the sum of the squares of all batches' orbitals.</summary>
    [MethodImpl(Compilation.Hot)]
    public void SumSquares(int z, Tall[] batches, double[] result, Workspace workspace)
    {
        Span<double> sums = result.AsSpan(z * width * height, width * height);
        Span<double> plane = workspace.Plane;
        Span<double> line = workspace.Line[..firstAxis.Size];
        Span<double> work = workspace.Work;
        sums.Clear();
        foreach (Tall batch in batches)
        {
            LoadPlane(SticksAt(batch, z), workspace);
            for (int y = 0; y < height; y++)
            {
                Scatter(RowOf(plane, y), lowestSheet, line);
                firstAxis.Run(line, work, inverse: true);
                for (int x = 0; x < width; x++)
                {
                    var values = ComplexLanes<T>.Load(line, x * ComplexLanes<T>.Size);
                    sums[(y * width) + x] += T.Sum(values.SquaredMagnitude());
                }
            }
        }
    }

    /// <summary>Multiplies one plane of a batch by the potential, and puts the product in other sticks.</summary>
    [MethodImpl(Compilation.Hot)]
    public void Multiply(int z, Tall batch, double[] potential, Tall product, Workspace workspace)
    {
        Span<double> factors = potential.AsSpan(z * width * height, width * height);
        Span<double> plane = workspace.Plane;
        Span<double> line = workspace.Line[..firstAxis.Size];
        Span<double> work = workspace.Work;
        LoadPlane(SticksAt(batch, z), workspace);
        for (int y = 0; y < height; y++)
        {
            Scatter(RowOf(plane, y), lowestSheet, line);
            firstAxis.Run(line, work, inverse: true);
            for (int x = 0; x < width; x++)
            {
                int at = x * ComplexLanes<T>.Size;
                ComplexLanes<T> scaled = T.All(factors[(y * width) + x]) * ComplexLanes<T>.Load(line, at);
                scaled.Store(line, at);
            }

            firstAxis.Run(line, work, inverse: false);
            Gather(line, lowestSheet, RowOf(plane, y));
        }

        UnloadPlane(SticksAt(product, z), workspace);
    }

    /// <summary>Puts the values for frequencies from <paramref name="low"/> up in their places among zeros.</summary>
    [MethodImpl(Compilation.Inline)]
    private static void Scatter(ReadOnlySpan<double> values, int low, Span<double> line)
    {
        // Negative frequencies wrap round to the end of the line.
        int offset = low * ComplexLanes<T>.Size;
        int negativeLength = Math.Clamp(-offset, 0, values.Length);
        line.Clear();
        values[..negativeLength].CopyTo(line[(line.Length + Math.Min(offset, 0))..]);
        values[negativeLength..].CopyTo(line[Math.Max(offset, 0)..]);
    }

    /// <summary>The inverse of <see cref="Scatter"/>.</summary>
    [MethodImpl(Compilation.Inline)]
    private static void Gather(ReadOnlySpan<double> line, int low, Span<double> values)
    {
        int offset = low * ComplexLanes<T>.Size;
        int negativeLength = Math.Clamp(-offset, 0, values.Length);
        line.Slice(line.Length + Math.Min(offset, 0), negativeLength).CopyTo(values);
        line.Slice(Math.Max(offset, 0), values.Length - negativeLength).CopyTo(values[negativeLength..]);
    }

    [MethodImpl(Compilation.Inline)]
    private static Span<double> SticksOf(Sheet sheet, Span<double> sticks) =>
        sticks.Slice(sheet.FirstStick * ComplexLanes<T>.Size, sheet.Count * ComplexLanes<T>.Size);

    [MethodImpl(Compilation.Inline)]
    private Span<double> SticksAt(Tall batch, int z) => batch.Data[(z * stickCount * ComplexLanes<T>.Size)..];

    [MethodImpl(Compilation.Inline)]
    private Span<double> RowOf(Span<double> plane, int y)
    {
        int rowSize = sheets.Length * ComplexLanes<T>.Size;
        return plane.Slice(y * rowSize, rowSize);
    }

    /// <summary>Transforms each sheet along the second axis, into the workspace's plane.</summary>
    [MethodImpl(Compilation.Hot)]
    private void LoadPlane(Span<double> sticks, Workspace workspace)
    {
        Span<double> plane = workspace.Plane;
        Span<double> line = workspace.Line[..secondAxis.Size];
        Span<double> work = workspace.Work;
        for (int s = 0; s < sheets.Length; s++)
        {
            Scatter(SticksOf(sheets[s], sticks), sheets[s].Low, line);
            Line column = LineTransform<T>.Interleaved(s, sheets.Length);
            secondAxis.Run(line, LineTransform<T>.Packed(), plane, column, work, inverse: true);
        }
    }

    [MethodImpl(Compilation.Hot)]
    private void UnloadPlane(Span<double> sticks, Workspace workspace)
    {
        Span<double> plane = workspace.Plane;
        Span<double> line = workspace.Line[..secondAxis.Size];
        Span<double> work = workspace.Work;
        for (int s = 0; s < sheets.Length; s++)
        {
            Line column = LineTransform<T>.Interleaved(s, sheets.Length);
            secondAxis.Run(plane, column, line, LineTransform<T>.Packed(), work, inverse: false);
            Gather(line, sheets[s].Low, SticksOf(sheets[s], sticks));
        }
    }
}

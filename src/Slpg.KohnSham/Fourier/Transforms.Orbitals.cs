using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

// Each lane carries two real orbitals, a + ib. Only the sticks that pass through the cutoff sphere are transformed along the
// third axis, and only the sheets that cut it along the second. An orbital is never whole on the grid: each line along the
// first axis is made, used and transformed back while it is in the first-level cache.
internal sealed partial class Transforms<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private readonly int padded;

    // X row after row, padded to whole batches.
    private readonly Tall coefficients;

    // For each batch, the sticks after their transform, as [z][stick]. The last buffer is for the way back.
    private readonly Tall[] sticks;

    private static Line Compact => LineTransform<T>.Packed();

    private int Batches => sticks.Length - 1;

    public override void SumSquares(Tall x, double[] result)
    {
        Sweep.Run(x, 8 * x.Columns, [], (block, _) => CopyRows(x, block, toPacked: false));
        InParallel(basis.Sticks.Length, LoadStick);
        InParallel(basis.Grid[2], (z, scratch) => AddSquares(z, result, scratch));
    }

    public override void ApplyPotential(double[] potential, Tall result)
    {
        for (int batch = 0; batch < Batches; batch++)
        {
            InParallel(basis.Grid[2], (z, scratch) => MultiplyPlane(batch, z, potential, scratch));
            InParallel((basis.Sticks.Length + 1) / 2, (stick, scratch) => UnloadSticks(batch, stick, scratch));
        }

        Sweep.Run(result, 8 * result.Columns, [], (block, _) => CopyRows(result, block, toPacked: true));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Wrap(int index, int length) => index < 0 ? index + length : index;

    /// <summary>Puts the values for indices <paramref name="low"/> onwards in their places in a line of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(ReadOnlySpan<double> values, int low, Span<double> line)
    {
        int negative = Math.Clamp(-low * Pair, 0, values.Length),
            start = Math.Max(low, 0) * Pair;
        line.Clear();
        values[..negative].CopyTo(line[(line.Length + (Math.Min(low, 0) * Pair))..]);
        values[negative..].CopyTo(line[start..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(ReadOnlySpan<double> line, int low, Span<double> values)
    {
        int negative = Math.Clamp(-low * Pair, 0, values.Length);
        line.Slice(line.Length + (Math.Min(low, 0) * Pair), negative).CopyTo(values);
        line.Slice(Math.Max(low, 0) * Pair, values.Length - negative).CopyTo(values[negative..]);
    }

    private void CopyRows(Tall x, Block block, bool toPacked)
    {
        Span<double> all = coefficients.Data;
        for (int i = block.Start * Tall.PanelRows; i < Math.Min(x.Rows, block.End * Tall.PanelRows); i++)
        {
            Span<double> row = all.Slice(i * padded, padded);
            if (toPacked)
            {
                x.SetRow(i, row);
            }
            else
            {
                x.GetRow(i, row);
                row[x.Columns..].Clear();
            }
        }
    }

    [MethodImpl(Hot)]
    private void LoadStick(int index, Tall scratch)
    {
        Stick stick = basis.Sticks[index];
        Span<double> line = scratch.Data[..axes[2].Size],
            work = scratch.Data[(2 * lineSize)..],
            rows = coefficients.Data;
        line.Clear();
        for (int batch = 0; batch < Batches; batch++)
        {
            for (int k = 0; k < stick.Rows.Length; k++)
            {
                int row = stick.Rows[k],
                    at = (Math.Abs(row) * padded) + (batch * Pair),
                    place = Wrap(stick.Low + k, basis.Grid[2]) * Pair;
                T re = T.Load(ref rows[at]),
                    im = T.Load(ref rows[at + T.Count]);
                if (row != 0)
                {
                    T half = T.All(Math.Sqrt(0.5)),
                        signed = T.All(Math.CopySign(Math.Sqrt(0.5), row));
                    re = (half * re) - (signed * T.Load(ref rows[at + padded + T.Count]));
                    im = (half * im) + (signed * T.Load(ref rows[at + padded]));
                }

                T.Store(re, ref line[place]);
                T.Store(im, ref line[place + T.Count]);
            }

            axes[2]
                .Run(
                    line,
                    Compact,
                    sticks[batch].Data,
                    LineTransform<T>.Packed(index * Pair, basis.Sticks.Length),
                    work,
                    inverse: true
                );
        }
    }

    /// <summary>Transforms one plane along the second axis, and returns it as [y][sheet].</summary>
    [MethodImpl(Hot)]
    private Span<double> LoadPlane(int batch, int z, Tall scratch)
    {
        Span<double> line = scratch.Data[..axes[1].Size],
            work = scratch.Data[(2 * lineSize)..],
            plane = scratch.Data[(4 * lineSize)..];
        Span<double> source = sticks[batch].Data[(z * basis.Sticks.Length * Pair)..];
        for (int s = 0; s < basis.Sheets.Length; s++)
        {
            Sheet sheet = basis.Sheets[s];
            Scatter(source.Slice(sheet.FirstStick * Pair, sheet.Count * Pair), sheet.Low, line);
            axes[1]
                .Run(line, Compact, plane, LineTransform<T>.Packed(s * Pair, basis.Sheets.Length), work, inverse: true);
        }

        return plane;
    }

    [MethodImpl(Hot)]
    private void AddSquares(int z, double[] result, Tall scratch)
    {
        (int nx, int ny, int width) = (basis.Grid[0], basis.Grid[1], basis.Sheets.Length);
        Span<double> line = scratch.Data[..axes[0].Size],
            work = scratch.Data[(2 * lineSize)..],
            sums = result.AsSpan(z * nx * ny, nx * ny);
        sums.Clear();
        for (int batch = 0; batch < Batches; batch++)
        {
            Span<double> plane = LoadPlane(batch, z, scratch);
            for (int y = 0; y < ny; y++)
            {
                Scatter(plane.Slice(y * width * Pair, width * Pair), -width / 2, line);
                axes[0].Run(line, Compact, line, Compact, work, inverse: true);
                for (int x = 0; x < nx; x++)
                {
                    T re = T.Load(ref line[x * Pair]),
                        im = T.Load(ref line[(x * Pair) + T.Count]);
                    sums[(y * nx) + x] += T.Sum(T.MultiplyAdd(re, re, im * im));
                }
            }
        }
    }

    [MethodImpl(Hot)]
    private void MultiplyPlane(int batch, int z, double[] potential, Tall scratch)
    {
        (int nx, int ny, int width) = (basis.Grid[0], basis.Grid[1], basis.Sheets.Length);
        Span<double> plane = LoadPlane(batch, z, scratch),
            line = scratch.Data[..axes[0].Size],
            work = scratch.Data[(2 * lineSize)..];
        for (int y = 0; y < ny; y++)
        {
            Span<double> values = plane.Slice(y * width * Pair, width * Pair);
            Scatter(values, -width / 2, line);
            axes[0].Run(line, Compact, line, Compact, work, inverse: true);
            for (int x = 0; x < nx; x++)
            {
                T factor = T.All(potential[(((z * ny) + y) * nx) + x]);
                T.Store(factor * T.Load(ref line[x * Pair]), ref line[x * Pair]);
                T.Store(factor * T.Load(ref line[(x * Pair) + T.Count]), ref line[(x * Pair) + T.Count]);
            }

            axes[0].Run(line, Compact, line, Compact, work, inverse: false);
            Gather(line, -width / 2, values);
        }

        Span<double> target = sticks[Batches].Data[(z * basis.Sticks.Length * Pair)..];
        line = scratch.Data[..axes[1].Size];
        for (int s = 0; s < width; s++)
        {
            Sheet sheet = basis.Sheets[s];
            axes[1].Run(plane, LineTransform<T>.Packed(s * Pair, width), line, Compact, work, inverse: false);
            Gather(line, sheet.Low, target.Slice(sheet.FirstStick * Pair, sheet.Count * Pair));
        }
    }

    /// <summary>Transforms a stick and its mirror image, since F(G) and F(−G) together separate the two real orbitals.</summary>
    [MethodImpl(Hot)]
    private void UnloadSticks(int batch, int mirror, Tall scratch)
    {
        int index = basis.Sticks.Length - 1 - mirror,
            nz = basis.Grid[2];
        Span<double> plus = scratch.Data[..lineSize],
            minus = scratch.Data[lineSize..],
            work = scratch.Data[(2 * lineSize)..],
            rows = coefficients.Data;
        axes[2]
            .Run(
                sticks[Batches].Data,
                LineTransform<T>.Packed(index * Pair, basis.Sticks.Length),
                plus,
                Compact,
                work,
                inverse: false
            );
        axes[2]
            .Run(
                sticks[Batches].Data,
                LineTransform<T>.Packed(mirror * Pair, basis.Sticks.Length),
                minus,
                Compact,
                work,
                inverse: false
            );
        Stick stick = basis.Sticks[index];
        for (int k = 0; k < stick.Rows.Length; k++)
        {
            int row = stick.Rows[k],
                at = (row * padded) + (batch * Pair),
                here = Wrap(stick.Low + k, nz) * Pair,
                there = Wrap(-stick.Low - k, nz) * Pair;
            T re = T.Load(ref plus[here]),
                im = T.Load(ref plus[here + T.Count]),
                mirrorRe = T.Load(ref minus[there]),
                mirrorIm = T.Load(ref minus[there + T.Count]);
            T scale = T.All((row == 0 ? 0.5 : Math.Sqrt(0.5)) / basis.Points);
            if (row >= 0)
            {
                T.Store(scale * (re + mirrorRe), ref rows[at]);
                T.Store(scale * (im + mirrorIm), ref rows[at + T.Count]);
            }

            if (row > 0)
            {
                T.Store(scale * (im - mirrorIm), ref rows[at + padded]);
                T.Store(scale * (mirrorRe - re), ref rows[at + padded + T.Count]);
            }
        }
    }
}

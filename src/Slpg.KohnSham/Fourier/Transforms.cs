using System.Collections.Concurrent;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>The transforms between plane waves and the grid. A function on the grid is stored with the first axis fastest.</summary>
internal abstract class Transforms
{
    public static Transforms For(Basis basis, int orbitals, int bits = 0) =>
        (bits == 0 ? Simd.Best.Bits : bits) switch
        {
            512 => new Transforms<Lanes512>(basis, orbitals),
            256 => new Transforms<Lanes256>(basis, orbitals),
            _ => new Transforms<Lanes128>(basis, orbitals),
        };

    /// <summary>Σⱼ uⱼ(r)² over the orbitals in X, which are remembered for <see cref="ApplyPotential"/>.</summary>
    public abstract void SumSquares(Tall x, double[] result);

    /// <summary>The plane-wave coefficients of V·uⱼ for the orbitals last given to <see cref="SumSquares"/>.</summary>
    public abstract void ApplyPotential(double[] potential, Tall result);

    /// <summary>The three-dimensional transform of one complex function, in place and without scaling.</summary>
    public abstract void Transform(double[] real, double[] imaginary, bool inverse);
}

internal sealed partial class Transforms<T> : Transforms
    where T : unmanaged, ILanes<T>
{
    private readonly Basis basis;
    private readonly LineTransform<T>[] axes;
    private readonly ConcurrentBag<Tall> scratches = [];
    private readonly int lineSize;

    public Transforms(Basis basis, int orbitals)
    {
        this.basis = basis;
        axes = Array.ConvertAll(basis.Grid, length => new LineTransform<T>(length));
        lineSize = axes.Max(axis => axis.Size);
        int batches = (orbitals + Pair - 1) / Pair;
        (padded, coefficients) = (batches * Pair, Aligned(basis.Size * batches * Pair));
        sticks = [.. Enumerable.Range(0, batches + 1).Select(_ => Aligned(basis.Sticks.Length * axes[2].Size))];
    }

    /// <summary>The doubles in a complex vector, which is also the number of real orbitals that it carries.</summary>
    private static int Pair => 2 * T.Count;

    /// <summary>Each lane takes one of <c>T.Count</c> neighbouring lines.</summary>
    public override void Transform(double[] real, double[] imaginary, bool inverse)
    {
        (int nx, int ny, int nz) = (basis.Grid[0], basis.Grid[1], basis.Grid[2]);
        InParallel(nz, (z, scratch) =>
        {
            Lines(axes[0], real, imaginary, z * nx * ny, 1, nx, ny, scratch, inverse);
            Lines(axes[1], real, imaginary, z * nx * ny, nx, 1, nx, scratch, inverse);
        });
        InParallel(ny, (y, scratch) => Lines(axes[2], real, imaginary, y * nx, nx * ny, 1, nx, scratch, inverse));
    }

    // A one-column Tall is a plain buffer on a cache line's boundary.
    private static Tall Aligned(int length) => new(Math.Max(length, 8192), 1);

    [System.Runtime.CompilerServices.MethodImpl(
        System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization
    )]
    private void Lines(
        LineTransform<T> axis,
        double[] real,
        double[] imaginary,
        int origin,
        int along,
        int across,
        int count,
        Tall scratch,
        bool inverse
    )
    {
        Span<double> line = scratch.Data[..axis.Size],
            work = scratch.Data[lineSize..];
        for (int first = 0; first < count; first += T.Count)
        {
            int lanes = Math.Min(T.Count, count - first);
            for (int pass = 0; pass < 2; pass++)
            {
                for (int i = 0, at = origin + (first * across); i < axis.Length; i++, at += along)
                {
                    Move(real, at, across, line.Slice(i * Pair, lanes), pass == 0);
                    Move(imaginary, at, across, line.Slice((i * Pair) + T.Count, lanes), pass == 0);
                }

                if (pass == 0)
                {
                    axis.Run(line, LineTransform<T>.Packed(), line, LineTransform<T>.Packed(), work, inverse);
                }
            }

            line.Clear();
        }
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    private static void Move(double[] grid, int at, int across, Span<double> lanes, bool gather)
    {
        if (across == 1 && lanes.Length == T.Count)
        {
            ref double near = ref lanes[0],
                far = ref grid.AsSpan(at, T.Count)[0];
            T.Store(T.Load(ref gather ? ref far : ref near), ref gather ? ref near : ref far);
        }
        else if (gather)
        {
            for (int k = 0; k < lanes.Length; k++)
            {
                lanes[k] = grid[at + (k * across)];
            }
        }
        else
        {
            for (int k = 0; k < lanes.Length; k++)
            {
                grid[at + (k * across)] = lanes[k];
            }
        }
    }

    /// <summary>A scratch buffer holds two lines, the work space of a transform, and one plane of the sphere's width.</summary>
    private void InParallel(int count, Action<int, Tall> body) => Workers.For(count, index =>
        {
            Tall scratch = scratches.TryTake(out Tall? free)
                ? free
                : Aligned((4 * lineSize) + (basis.Sheets.Length * axes[1].Size));
            body(index, scratch);
            scratches.Add(scratch);
        });
}

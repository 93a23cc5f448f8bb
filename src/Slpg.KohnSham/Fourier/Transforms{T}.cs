using System.Collections.Concurrent;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>
/// The transforms for one vector width. Each lane carries two real orbitals, as a + ib, and the orbitals in one complex
/// vector are a batch. Only the sticks that pass through the cutoff sphere are transformed along the third axis, and
/// only the sheets that cut it along the second.
/// </summary>
internal sealed class Transforms<T> : Transforms
    where T : unmanaged, ILanes<T>
{
    private readonly IWaveLayout layout;
    private readonly GridTransform<T> grid;
    private readonly StickTransform<T> sticks;
    private readonly PlaneTransform<T> planes;
    private readonly ConcurrentBag<Workspace> freeWorkspaces = [];
    private readonly int lineSize;

    // The sticks between their own transform and the planes', as [z][stick]: each batch's on the way to the grid,
    // and one batch's on the way back.
    private readonly Tall[] outbound;
    private readonly Tall inbound;

    public Transforms(IWaveLayout layout, int orbitals)
    {
        this.layout = layout;
        LineTransform<T>[] axes = Array.ConvertAll(layout.Grid, length => new LineTransform<T>(length));
        int batches = (orbitals + ComplexLanes<T>.Size - 1) / ComplexLanes<T>.Size;
        grid = new GridTransform<T>(axes);
        sticks = new StickTransform<T>(layout, axes[2], batches);
        planes = new PlaneTransform<T>(layout, axes[0], axes[1]);
        lineSize = axes.Max(axis => axis.Size);

        int batchSize = layout.Sticks.Length * axes[2].Size;
        outbound = [.. Enumerable.Range(0, batches).Select(_ => Workspace.AlignedBuffer(batchSize))];
        inbound = Workspace.AlignedBuffer(batchSize);
    }

    public override void SumSquares(Tall x, double[] result)
    {
        sticks.SetCoefficients(x);
        InParallel(layout.Sticks.Length, (stick, workspace) => sticks.ToGrid(stick, outbound, workspace));
        InParallel(layout.Grid[2], (z, workspace) => planes.SumSquares(z, outbound, result, workspace));
    }

    public override void ApplyPotential(double[] potential, Tall result)
    {
        int mirrorPairs = (layout.Sticks.Length + 1) / 2;
        for (int batch = 0; batch < outbound.Length; batch++)
        {
            Tall orbitals = outbound[batch];
            InParallel(layout.Grid[2], (z, workspace) => planes.Multiply(z, orbitals, potential, inbound, workspace));
            InParallel(mirrorPairs, (stick, workspace) => sticks.FromGrid(stick, inbound, batch, workspace));
        }

        sticks.GetCoefficients(result);
    }

    public override void Transform(double[] real, double[] imaginary, bool inverse)
    {
        InParallel(layout.Grid[2], (z, workspace) => grid.AlongFirstTwoAxes(z, real, imaginary, inverse, workspace));
        InParallel(layout.Grid[1], (y, workspace) => grid.AlongThirdAxis(y, real, imaginary, inverse, workspace));
    }

    private void InParallel(int count, Action<int, Workspace> body)
    {
        Workers.For(count, index =>
        {
            Workspace workspace = TakeWorkspace();
            body(index, workspace);
            freeWorkspaces.Add(workspace);
        });
    }

    private Workspace TakeWorkspace()
    {
        freeWorkspaces.TryTake(out Workspace? free);
        return free ?? new Workspace(lineSize, planes.PlaneSize);
    }
}

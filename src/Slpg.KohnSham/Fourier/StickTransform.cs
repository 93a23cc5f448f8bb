using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>Takes orbitals between their coefficients and sticks that are transformed along the third axis.</summary>
internal sealed class StickTransform<T>(IWaveLayout layout, LineTransform<T> axis, int batches)
    where T : unmanaged, ILanes<T>
{
    private readonly Stick[] sticks = layout.Sticks;
    private readonly int points = layout.Points;

    // X row after row, with each row padded to whole batches.
    private readonly int rowLength = batches * ComplexLanes<T>.Size;
    private readonly Tall coefficients = Workspace.AlignedBuffer(layout.Size * batches * ComplexLanes<T>.Size);

    public void SetCoefficients(Tall x)
    {
        ForEachRow(x, (i, row) =>
        {
            x.GetRow(i, row);
            row[x.Columns..].Clear();
        });
    }

    public void GetCoefficients(Tall x) => ForEachRow(x, (i, row) => x.SetRow(i, row));

    /// <summary>Transforms one stick of every batch, into that batch's buffer.</summary>
    [MethodImpl(Compilation.Hot)]
    public void ToGrid(int index, Tall[] outbound, Workspace workspace)
    {
        Stick stick = sticks[index];
        Span<double> rows = coefficients.Data;
        Span<double> line = workspace.Line[..axis.Size];
        Span<double> work = workspace.Work;
        Line target = LineTransform<T>.Interleaved(index, sticks.Length);
        line.Clear();
        for (int batch = 0; batch < batches; batch++)
        {
            for (int k = 0; k < stick.Rows.Length; k++)
            {
                ReadWave(rows, stick.Rows[k], batch).Store(line, PlaceOf(stick.Low + k));
            }

            axis.Run(line, LineTransform<T>.Packed(), outbound[batch].Data, target, work, inverse: true);
        }
    }

    /// <summary>
    /// Transforms back a stick of the first half and its mirror image, since F(G) and F(−G) together separate the two
    /// real orbitals in a lane.
    /// </summary>
    [MethodImpl(Compilation.Hot)]
    public void FromGrid(int mirrorIndex, Tall inbound, int batch, Workspace workspace)
    {
        int index = sticks.Length - 1 - mirrorIndex;
        Span<double> line = workspace.Line;
        Span<double> mirrorLine = workspace.SecondLine;
        TransformBack(index, inbound, line, workspace);
        TransformBack(mirrorIndex, inbound, mirrorLine, workspace);

        Stick stick = sticks[index];
        Span<double> rows = coefficients.Data;
        for (int k = 0; k < stick.Rows.Length; k++)
        {
            // The middle stick is its own mirror image, and only half of its waves are stored.
            if (stick.Rows[k] >= 0)
            {
                var wave = ComplexLanes<T>.Load(line, PlaceOf(stick.Low + k));
                var mirrorWave = ComplexLanes<T>.Load(mirrorLine, PlaceOf(-stick.Low - k));
                WriteWave(rows, stick.Rows[k], batch, wave, mirrorWave);
            }
        }
    }

    /// <summary>The coefficient of a + ib at one wave, from the rows that hold its real and imaginary parts.</summary>
    [MethodImpl(Compilation.Inline)]
    private ComplexLanes<T> ReadWave(Span<double> rows, int signedRow, int batch)
    {
        int at = (Math.Abs(signedRow) * rowLength) + (batch * ComplexLanes<T>.Size);
        var realParts = ComplexLanes<T>.Load(rows, at);
        if (signedRow == 0)
        {
            return realParts;
        }

        // The rows hold √2 times each part, and a conjugate wave has the opposite imaginary part.
        var imaginaryParts = ComplexLanes<T>.Load(rows, at + rowLength);
        T scale = T.All(Math.Sqrt(0.5));
        T signedScale = T.All(Math.CopySign(Math.Sqrt(0.5), signedRow));
        return new ComplexLanes<T>(
            (scale * realParts.Real) - (signedScale * imaginaryParts.Imaginary),
            (scale * realParts.Imaginary) + (signedScale * imaginaryParts.Real)
        );
    }

    /// <summary>The inverse of <see cref="ReadWave"/>, which also undoes the transforms' scaling.</summary>
    [MethodImpl(Compilation.Inline)]
    private void WriteWave(Span<double> rows, int row, int batch, ComplexLanes<T> wave, ComplexLanes<T> mirrorWave)
    {
        int at = (row * rowLength) + (batch * ComplexLanes<T>.Size);
        T scale = T.All((row == 0 ? 0.5 : Math.Sqrt(0.5)) / points);
        (scale * (wave + mirrorWave)).Store(rows, at);
        if (row > 0)
        {
            (scale * wave.TurnedDifference(mirrorWave)).Store(rows, at + rowLength);
        }
    }

    [MethodImpl(Compilation.Inline)]
    private void TransformBack(int index, Tall inbound, Span<double> line, Workspace workspace)
    {
        Line source = LineTransform<T>.Interleaved(index, sticks.Length);
        axis.Run(inbound.Data, source, line, LineTransform<T>.Packed(), workspace.Work, inverse: false);
    }

    /// <summary>Where a frequency lies in a packed line. The negative ones wrap round to its end.</summary>
    [MethodImpl(Compilation.Inline)]
    private int PlaceOf(int frequency) => (frequency < 0 ? frequency + axis.Length : frequency) * ComplexLanes<T>.Size;

    private void ForEachRow(Tall x, RowAction action)
    {
        Sweep.Run(x, 8 * x.Columns, [], (block, _) =>
        {
            Span<double> rows = coefficients.Data;
            int end = Math.Min(x.Rows, block.End * Tall.PanelRows);
            for (int i = block.Start * Tall.PanelRows; i < end; i++)
            {
                action(i, rows.Slice(i * rowLength, rowLength));
            }
        });
    }

    private delegate void RowAction(int index, Span<double> row);
}

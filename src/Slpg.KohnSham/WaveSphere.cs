using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>
/// Lists the waves G = m₁b₁ + m₂b₂ + m₃b₃ within a cutoff, and groups them for the transforms. The sphere is
/// symmetric, so in lexicographic order the origin is in the middle, and the half that is stored follows it.
/// </summary>
internal sealed class WaveSphere
{
    private readonly List<WaveIndex> indices;
    private readonly List<Stick> sticks = [];
    private readonly int origin;

    // The first wave that is not yet in a stick.
    private int next;

    public WaveSphere(Lattice reciprocal, double cutoff)
    {
        indices = ListIndices(reciprocal, cutoff);
        origin = indices.Count / 2;
        StoredWaves = [.. indices.Skip(origin).Select(index => reciprocal.At(index.M1, index.M2, index.M3))];

        // In a skewed cell a sheet or a stick can be empty between two that are not. It is kept, to leave no gaps.
        int outermost = indices[^1].M1;
        Sheets = new Sheet[(2 * outermost) + 1];
        for (int m1 = -outermost; m1 <= outermost; m1++)
        {
            Sheets[m1 + outermost] = TakeSheet(m1);
        }

        Sticks = [.. sticks];
    }

    public Vector[] StoredWaves { get; }

    public Sheet[] Sheets { get; }

    public Stick[] Sticks { get; }

    private static List<WaveIndex> ListIndices(Lattice reciprocal, double cutoff)
    {
        int[] most = Axes.Each(axis => (int)reciprocal.Reach(Math.Sqrt(2 * cutoff), axis));
        List<WaveIndex> within = [];
        for (int m1 = -most[0]; m1 <= most[0]; m1++)
        {
            for (int m2 = -most[1]; m2 <= most[1]; m2++)
            {
                Session.ThrowIfCancelled();
                for (int m3 = -most[2]; m3 <= most[2]; m3++)
                {
                    if (reciprocal.At(m1, m2, m3).Square <= 2 * cutoff)
                    {
                        within.Add(new WaveIndex(m1, m2, m3));
                    }
                }
            }
        }

        return within;
    }

    private bool IsNextInSheet(int m1) => next < indices.Count && indices[next].M1 == m1;

    private Sheet TakeSheet(int m1)
    {
        Session.ThrowIfCancelled();
        int firstStick = sticks.Count;
        int lowestM2 = IsNextInSheet(m1) ? indices[next].M2 : 0;
        for (int m2 = lowestM2; IsNextInSheet(m1); m2++)
        {
            sticks.Add(TakeStick(m1, m2));
        }

        return new Sheet(firstStick, lowestM2, sticks.Count - firstStick);
    }

    private Stick TakeStick(int m1, int m2)
    {
        int first = next;
        while (IsNextInSheet(m1) && indices[next].M2 == m2)
        {
            next++;
        }

        int lowestM3 = next > first ? indices[first].M3 : 0;
        return new Stick(lowestM3, [.. Enumerable.Range(first, next - first).Select(SignedRow)]);
    }

    /// <summary>The row of X with a wave's real part, negated if the wave is the conjugate of a stored one.</summary>
    private int SignedRow(int position)
    {
        int wave = position - origin;
        return wave == 0 ? 0 : Math.Sign(wave) * ((2 * Math.Abs(wave)) - 1);
    }

    private readonly record struct WaveIndex(int M1, int M2, int M3);
}

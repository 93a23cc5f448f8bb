using Slpg.KohnSham.Fourier;

namespace Slpg.KohnSham;

/// <summary>
/// Chooses or checks the grid for a cutoff. The density holds products of orbitals, so it reaches twice as far as
/// they do, and the grid must hold that reach in both directions.
/// </summary>
internal sealed class GridSizes(Lattice cell, double cutoff)
{
    private readonly double[] orbitalReach = Axes.Each(axis => cell.Reciprocal.Reach(Math.Sqrt(2 * cutoff), axis));

    /// <summary>About how many points the grid will have, even if that is too many for an integer.</summary>
    public double EstimatePoints(int[]? wanted)
    {
        bool isGiven = wanted?.Length == Axes.Count;
        double[] sizes = Axes.Each(axis => isGiven ? wanted![axis] : 4 * (orbitalReach[axis] + 1));
        return sizes[0] * sizes[1] * sizes[2];
    }

    /// <summary>A copy of the sizes that the user wants, or else the usual ones.</summary>
    public int[] Choose(int[]? wanted)
    {
        int[] usual = Axes.Each(UsualSize);
        if (wanted is null)
        {
            return usual;
        }

        if (wanted.Length != Axes.Count)
        {
            throw new SlpgException(
                "InvalidGrid",
                $"{Setting.Grid} is {Join(wanted)}. Give three sizes, such as {Join(usual)}."
            );
        }

        if (Enumerable.Range(0, Axes.Count).Any(axis => wanted[axis] < LeastSize(axis)))
        {
            throw new SlpgException(
                "GridTooSmall",
                Invariant($"{Setting.Grid} {Join(wanted)} is too small for {Setting.Cutoff} {cutoff}. ")
                    + $"Use {Join(usual)} or more, or leave {Setting.Grid} out."
            );
        }

        if (!wanted.All(Radices.CanTransform))
        {
            int[] nearest = Array.ConvertAll(wanted, size => NextTransformable(size, multipleOf: 1));
            throw new SlpgException(
                "InvalidGrid",
                $"{Setting.Grid} {Join(wanted)} has a prime factor above 5. Use {Join(nearest)}."
            );
        }

        return [.. wanted];
    }

    private static int NextTransformable(int least, int multipleOf)
    {
        int size = least;
        while (size % multipleOf != 0 || !Radices.CanTransform(size))
        {
            size++;
        }

        return size;
    }

    private static string Join(int[] sizes) => string.Join(", ", sizes);

    /// <summary>The number of whole frequencies within the density's reach.</summary>
    private int LeastSize(int axis) => (2 * (int)(2 * orbitalReach[axis])) + 1;

    private int UsualSize(int axis)
    {
        int densityWidth = (int)Math.Ceiling(4 * orbitalReach[axis]);
        return NextTransformable(Math.Max(densityWidth, LeastSize(axis)), multipleOf: 2);
    }
}

namespace Slpg.KohnSham;

/// <summary>
/// The plane waves with one m₁ and m₂, from m₃ = <paramref name="Low"/> up. Each has the row of X that holds its real part,
/// negated if it is the conjugate of the wave stored there.
/// </summary>
internal sealed record Stick(int Low, int[] Rows);

/// <summary>The sticks with one m₁, from m₂ = <paramref name="Low"/> up.</summary>
internal readonly record struct Sheet(int FirstStick, int Low, int Count);

/// <summary>
/// The plane waves with |G|²/2 within the cutoff, and the grid. A real orbital is a column [c(0), √2 Re c(G₁), √2 Im c(G₁), …]
/// over half of the sphere, so orthonormal orbitals are orthonormal columns.
/// </summary>
internal sealed class Basis
{
    public Basis(Molecule molecule, double cutoff, int[]? grid)
    {
        if (!(cutoff > 0 && double.IsFinite(cutoff)))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"-Cutoff is {cutoff}. Give a positive energy in hartree, such as 12.5.")
            );
        }

        (Cell, Cutoff) = (molecule.Cell, cutoff);
        double[] reach = [.. Enumerable.Range(0, 3).Select(i => Cell.Reciprocal.Reach(Math.Sqrt(2 * cutoff), i))];
        RequireMemory(
            molecule,
            grid is [_, _, _]
                ? (double)grid[0] * grid[1] * grid[2]
                : 64 * (reach[0] + 1) * (reach[1] + 1) * (reach[2] + 1)
        );
        Grid = CheckedGrid(grid, reach);

        // The sphere is symmetric, so in lexicographic order the origin is in the middle and the stored half follows it.
        int[] most = Array.ConvertAll(reach, value => (int)value);
        (int M1, int M2, int M3)[] waves =
        [
            .. from m1 in Span(most[0])
            from m2 in Span(most[1])
            from m3 in Span(most[2])
            where Cell.Reciprocal.At(m1, m2, m3).Square <= 2 * cutoff
            select (m1, m2, m3),
        ];
        int middle = waves.Length / 2;
        Waves = [.. waves.Skip(middle).Select(m => Cell.Reciprocal.At(m.M1, m.M2, m.M3))];
        if (Size < molecule.Orbitals)
        {
            throw new SlpgException(
                "CutoffTooSmall",
                Invariant(
                    $"-Cutoff {cutoff} gives {Size} plane waves for {molecule.Orbitals} orbitals. Raise it; 12.5 hartree is usual."
                )
            );
        }

        // In a skewed cell a stick or a sheet can be empty between two that are not. It is kept, so that their indices have no gaps.
        var sheets = waves
            .Select(
                (m, i) => (m.M1, m.M2, m.M3, Row: Math.Sign(i - middle) * Math.Max(0, (2 * Math.Abs(i - middle)) - 1))
            )
            .ToLookup(wave => wave.M1);
        var sticks = new List<Stick>();
        Sheets =
        [
            .. Span(waves[^1].M1)
                .Select(m1 =>
                {
                    var lines = sheets[m1].ToLookup(wave => wave.M2);
                    (int low, int count) =
                        lines.Count == 0 ? (0, 0) : (lines.First().Key, lines.Last().Key - lines.First().Key + 1);
                    sticks.AddRange(
                        Enumerable
                            .Range(low, count)
                            .Select(m2 => new Stick(
                                lines[m2].FirstOrDefault().M3,
                                [.. lines[m2].Select(wave => wave.Row)]
                            ))
                    );
                    return new Sheet(sticks.Count - count, low, count);
                }),
        ];
        Sticks = [.. sticks];
    }

    public Lattice Cell { get; }

    public double Cutoff { get; }

    public int[] Grid { get; }

    public int Points => Grid[0] * Grid[1] * Grid[2];

    /// <summary>Zero, and then the stored half of the sphere. Wave k has rows 2k − 1 and 2k.</summary>
    public Vector[] Waves { get; }

    /// <summary>n, the number of plane waves and of rows in X.</summary>
    public int Size => (2 * Waves.Length) - 1;

    public Stick[] Sticks { get; }

    public Sheet[] Sheets { get; }

    private static IEnumerable<int> Span(int most) => Enumerable.Range(-most, (2 * most) + 1);

    private static int SmoothSize(int least, int step)
    {
        static bool IsSmooth(int n) =>
            n == 1
            || (
                n % 2 == 0 ? IsSmooth(n / 2)
                : n % 3 == 0 ? IsSmooth(n / 3)
                : n % 5 == 0 && IsSmooth(n / 5)
            );
        return Enumerable.Range(Math.Max(least, 1), 1 << 30).First(n => n % step == 0 && IsSmooth(n));
    }

    // The density has twice the orbitals' reach, in both directions.
    private int[] CheckedGrid(int[]? grid, double[] reach)
    {
        int[] usual = Array.ConvertAll(reach, value =>
            SmoothSize(Math.Max((int)Math.Ceiling(4 * value), (2 * (int)(2 * value)) + 1), 2)
        );
        if (grid is null)
        {
            return usual;
        }

        string given = string.Join(", ", grid);
        return grid.Length != 3
                ? throw new SlpgException(
                    "InvalidGrid",
                    $"-Grid is {given}. Give three sizes, such as {string.Join(", ", usual)}."
                )
            : grid.Where((size, i) => size <= 2 * (int)(2 * reach[i])).Any()
                ? throw new SlpgException(
                    "GridTooSmall",
                    Invariant(
                        $"-Grid {given} is too small for -Cutoff {Cutoff}. Use {string.Join(", ", usual)} or more, or leave -Grid out."
                    )
                )
            : Array.Exists(grid, size => SmoothSize(size, 1) != size)
                ? throw new SlpgException(
                    "InvalidGrid",
                    $"-Grid {given} has a prime factor above 5. Use {string.Join(", ", grid.Select(size => SmoothSize(size, 1)))}."
                )
            : grid;
    }

    private void RequireMemory(Molecule molecule, double points)
    {
        double waves = Cell.Volume * Math.Pow(2 * Cutoff, 1.5) / (6 * Math.PI * Math.PI);
        double projectors = molecule.Atoms.Sum(atom =>
            atom.Element.Channels.Sum(channel => ((2 * channel.L) + 1) * channel.Coupling.Length)
        );
        MemoryBudget.Require(
            (waves * ((26.0 * molecule.Orbitals) + projectors + 40))
                + (points * (10 + (0.25 * (molecule.Orbitals + 32)))),
            Invariant($"A calculation with about {waves:N0} plane waves and {molecule.Orbitals} orbitals"),
            "Lower -Cutoff, or use a smaller cell or -Grid."
        );
    }
}

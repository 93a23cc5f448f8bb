using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Pca.Proofs;

/// <summary>
/// Finds the lowest ceiling over the supports that are known. The dual problem spreads a mass of p over directions q,
/// with Σ qqᵀ ⪯ I, to explain the most. It is the problem of telling quantum states apart, and the steps follow the
/// iteration of Ježek, Řeháček and Fiurášek (2002). No bound rests on them, since every ceiling is checked.
/// </summary>
internal sealed class CeilingTuner
{
    /// <summary>Between the rounds of a tuning, the heaviest probes choose their variables afresh.</summary>
    private const int Rounds = 4;
    private const int StepsPerRound = 80;
    private const int ChoosersPerComponent = 4;

    /// <summary>The probes that all counts together, and each at least, keep from one round to the next.</summary>
    private const int ProbesPerComponent = 24;
    private const int FewestProbes = 8;

    /// <summary>A count that is in no rich split keeps this much of a seat, so that its level stays known.</summary>
    private const double LeastSeats = 1e-6;

    /// <summary>The splits of a total are averaged as if this many had come before the first.</summary>
    private const int EarlierSplits = 20;

    /// <summary>A level below this share of the fit's variance would change no bound.</summary>
    private const double LeastLevelShare = 1e-9;

    /// <summary>This share of its trace, added to a singular matrix, keeps a subspace's columns independent.</summary>
    private const double Shift = 1e-12;

    private readonly Question question;
    private readonly Tall factor;
    private readonly ProbePool[] pools;

    /// <summary>Follows the leading eigenvectors of the probes' second moment from step to step.</summary>
    private Tall subspace;
    private int splits = EarlierSplits;

    public CeilingTuner(Question question, int[] counts)
    {
        this.question = question;
        factor = question.Root.Transposed;
        int capacity = Math.Max(FewestProbes, ProbesPerComponent * Components / counts.Length);
        pools = Array.ConvertAll(counts, count => new ProbePool(count, capacity));
        Ceiling = Ceiling.Flat(Components, factor.Columns);
        int width = Math.Min(factor.Columns, (2 * Components) + 2);
        subspace = StartingPoints.Random(factor.Columns, width, RandomStreams.EigenvectorStart());
        MoveSeats(pool => Math.Sqrt(pool.Count), share: 1);

        // Where one variable dominates, every support that the first check meets may lie along it.
        AddBestFor(Products.Gram(factor, question.Pca.Eigenvectors));
    }

    public Ceiling Ceiling { get; private set; }

    public Dictionary<int, double> Levels =>
        pools.ToDictionary(pool => pool.Count, pool => Math.Max(pool.Level, LowestLevel));

    /// <summary>What the probes explain. It approaches the bound of the best ceiling for them from below.</summary>
    public double Goal => Probes.Sum(probe => probe.Mass * probe.Explained);

    public double Work { get; private set; }

    private int Components => question.Pca.Components;

    private double LowestLevel => Math.Max(Ceiling.LowestLevel, LeastLevelShare * question.Best);

    private Probe[] Probes => [.. pools.SelectMany(pool => pool.Probes)];

    public void Tune(IEnumerable<(int Count, Support Support)> met)
    {
        foreach ((int count, Support support) in met)
        {
            ProbePool pool = pools.First(pool => pool.Count == count);
            pool.Add(new Probe(factor, support.Variables, support.Loadings), Ceiling);
        }

        for (int round = 0; round < Rounds; round++)
        {
            ChooseAfresh();
            for (int step = 0; step < StepsPerRound; step++)
            {
                Session.Progress(() => Prover.Status);
                Step(trims: step == 1);
            }
        }
    }

    /// <summary>
    /// Twice over, which is enough unless the columns are dependent to within rounding. Cholesky passes need them to be
    /// a million times further apart.
    /// </summary>
    private static Tall GramSchmidt(Tall x)
    {
        double[][] columns = x.ToColumns();
        for (int j = 0; j < columns.Length; j++)
        {
            double[] column = columns[j];
            foreach (double[] earlier in columns[..j].Concat(columns[..j]))
            {
                Simd.Best.Combine(-Simd.Best.Dot(earlier, column), earlier, 1, column, column);
            }

            Simd.Best.Combine(1 / Math.Sqrt(Simd.Best.Dot(column, column)), column, 0, column, column);
        }

        return Tall.FromColumns(columns);
    }

    private void ChooseAfresh()
    {
        Probe[] heaviest = [.. Probes.OrderByDescending(probe => probe.Mass).Take(ChoosersPerComponent * Components)];
        AddBestFor(new Matrix(Array.ConvertAll(heaviest, probe => probe.Direction)).Transpose());
    }

    /// <summary>For every count, adds the variables that each of some directions explains best.</summary>
    private void AddBestFor(Matrix directions)
    {
        foreach (double[] loadings in factor.Times(directions).ToColumns())
        {
            int[] ranked = Selection.Ranked(loadings, pools[^1].Count);
            foreach (ProbePool pool in pools)
            {
                int[] variables = ranked[..pool.Count];
                pool.Add(new Probe(factor, variables, Array.ConvertAll(variables, i => loadings[i])), Ceiling);
            }
        }

        Work += directions.Columns * Effort.OfProduct((double)factor.Rows * factor.Columns);
    }

    private void Step(bool trims)
    {
        foreach (ProbePool pool in pools)
        {
            pool.PowerStep(Ceiling, LowestLevel);
            Work += Effort.OfSelection(pool.Probes.Count * (pool.Count + Components) * Effort.OfCall(factor.Columns));
            if (trims)
            {
                pool.Trim();
            }
        }

        Reshape();
        if (pools.Length > 1)
        {
            splits++;
            MoveSeats(pool => pool.GreatestNeed, share: 2.0 / splits);
        }
    }

    /// <summary>
    /// Moves a share of the seats to the richest split: a Frank-Wolfe step. Fixed counts stay as they are.
    /// </summary>
    private void MoveSeats(Func<ProbePool, double> worth, double share)
    {
        Seats.Line[] lines = Array.ConvertAll(pools, pool => new Seats.Line(pool.Count, worth(pool), 0));
        int[] richest = question.Seats.Richest(lines, Ceiling.Heights).Counts;
        foreach (ProbePool pool in pools)
        {
            double seats = Math.Max(richest.Count(count => count == pool.Count), LeastSeats);
            pool.Seats += share * (seats - pool.Seats);
        }

        Work += question.Seats.WorkOfSplit(lines.Length);
    }

    /// <summary>
    /// With g = (νI + P)q for each probe, the new ceiling is the square root of Σ ggᵀ, raised to the level at which the
    /// masses sum to p. Dividing each g by it restores Σ qqᵀ ⪯ I.
    /// </summary>
    private void Reshape()
    {
        Probe[] probes = Probes;
        double meanLevel = pools.Sum(pool => pool.Seats) / pools.Sum(pool => pool.Seats / pool.Level);

        // The stretch that all counts had in common is taken back. Left in, it makes a steep ceiling swing up and down.
        double meanStretch = pools.Sum(pool => pool.Seats * pool.Stretch) / pools.Sum(pool => pool.Seats);
        foreach (Probe probe in probes)
        {
            probe.ScaleMass(1 / (meanStretch * meanStretch));
            Ceiling.Multiply(probe.Direction, meanLevel);
        }

        Tall columns = Tall.FromColumns(Array.ConvertAll(probes, probe => probe.Direction));
        double[] squares = FollowEigenvectors(columns);
        double squaredLevel = Leveling.Level(squares, Products.Dot(columns, columns), Components);
        double level = Math.Max(Math.Sqrt(Math.Max(squaredLevel, 0)), LowestLevel);

        // No support reaches beyond L's largest eigenvalue, which is 1.
        double Height(double square) => Math.Clamp(Math.Sqrt(Math.Max(square, 0)) - level, 0, 1);
        double[] heights = [.. squares.Take(Components - 1).Select(Height), 0];
        Ceiling = new Ceiling(Matrix.Create(Components, subspace.Rows, (j, i) => subspace[i, j]), heights);
        foreach (Probe probe in probes)
        {
            Ceiling.Divide(probe.Direction, level);
        }
    }

    /// <summary>One step of subspace iteration on GGᵀ, and the eigenvalues within the new subspace.</summary>
    private double[] FollowEigenvectors(Tall columns)
    {
        Tall stepped = subspace.Like();
        double shift = Shift * Products.Dot(columns, columns);
        Products.Multiply(columns, Products.Gram(columns, subspace), stepped, shift, subspace);
        Tall basis = GramSchmidt(stepped);
        Matrix image = Products.Gram(basis, columns);
        (double[] values, Matrix rotation) = Decompositions.Eigen(image * image.Transpose());
        subspace = basis.Times(rotation);
        Work += (2 * Effort.OfEigen(basis.Columns)) + ((double)columns.Rows * columns.Columns * basis.Columns / 2);
        return values;
    }
}

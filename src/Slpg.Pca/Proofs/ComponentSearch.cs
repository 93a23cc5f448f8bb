using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// Bounds the largest eigenvalue of C on any k variables. A part holds the supports whose eigenvector x has its largest
/// entry at one variable, the anchor a. Scaled to xₐ = 1, every other entry has a bound yⱼ ≥ |xⱼ|, its ratio.
/// </summary>
internal sealed class ComponentSearch : Descent
{
    /// <summary>Ratios are lowered until none falls by this much in a sweep.</summary>
    private const double SettledChange = 2e-3;
    private const int MostSweeps = 40;

    /// <summary>The most anchors to climb from, and the entries that their matrices may have together.</summary>
    private const int MostClimbs = 64;
    private const int FewestClimbs = 4;
    private const int EntriesForClimbs = 1_000_000;

    /// <summary>A climb stays among so many of its anchor's neighbours for each non-zero, and some more.</summary>
    private const int ClimbedPerCount = 4;
    private const int SpareClimbed = 32;

    private readonly Deflated matrix;
    private readonly int count;
    private readonly List<Support> met = [];
    private Neighbors? neighbors;
    private double[] ratios = [];

    /// <param name="matrix">C.</param>
    /// <param name="count">k.</param>
    /// <param name="known">A value that some support is known to reach.</param>
    public ComponentSearch(Deflated matrix, int count, double known = 0)
        : base(known)
    {
        this.matrix = matrix;
        this.count = count;
        Work = WorkToOpen(matrix.Size, matrix.WorkPerEntry);
    }

    /// <summary>The good supports that the search has come across.</summary>
    public IReadOnlyList<Support> Met => met;

    /// <summary>Whether the neighbours that there is room for say anything about so many non-zeros.</summary>
    public static bool CanServe(int variables, int count) =>
        count <= Math.Min(Neighbors.LongestList(variables), Deflated.MostBlockSize);

    public static double WorkToOpen(int variables, double workPerEntry) =>
        (double)variables * variables * (workPerEntry + 1);

    protected override double[] Open()
    {
        neighbors = new Neighbors(matrix, count);
        double[] pulls = Pulls(AllOnes());
        double[] bounds = [.. matrix.Diagonal.Zip(pulls, (variance, pull) => variance + pull)];

        // Every target must exceed every diagonal entry.
        int largest = Array.IndexOf(matrix.Diagonal, matrix.Diagonal.Max());
        Meet(new Support([largest], [1], matrix.Diagonal[largest]));
        ClimbFromLeaders(bounds);
        return bounds;
    }

    /// <summary>Row j of Cx = λx with λ above the target gives yⱼ, whichever variable is the anchor.</summary>
    protected override void Prepare(double target, double[] bounds)
    {
        ratios = AllOnes();
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double[] pulls = Pulls(ratios);
            double change = 0;
            for (int j = 0; j < ratios.Length; j++)
            {
                double ratio = Math.Min(ratios[j], pulls[j] / (target - matrix.Diagonal[j]));
                change = Math.Max(change, ratios[j] - ratio);
                ratios[j] = ratio;

                // An anchor has a ratio of 1.
                bounds[j] = ratio < 1 ? Math.Min(bounds[j], target) : bounds[j];
            }

            if (change < SettledChange || !ratios.Contains(1))
            {
                return;
            }
        }
    }

    protected override Report Settle(int part, double target, double budget)
    {
        Session.Progress(() => Prover.Status);
        int[] variables = [part, .. Companions(part, target)];
        double workOfColumn = Effort.OfSelection(matrix.Size * matrix.WorkPerEntry);
        if (variables.Length > Deflated.MostBlockSize)
        {
            return new Report(Ending.TooLarge, workOfColumn);
        }

        var search = new AnchoredSearch(matrix.Block(variables), count, target, budget);
        Report report = search.Run(Array.ConvertAll(variables, j => ratios[j]));
        double workOfBlock = matrix.WorkPerEntry * variables.Length * variables.Length;
        return new Report(report.Ending, report.Work + workOfColumn + workOfBlock, report.Found?.Renamed(variables));
    }

    protected override void Meet(Support support)
    {
        met.Add(support);
        base.Meet(support);
    }

    private double[] AllOnes() => [.. Enumerable.Repeat(1.0, matrix.Size)];

    private double[] Pulls(double[] limits)
    {
        Work += Effort.OfSelection((double)matrix.Size * neighbors!.Length);
        return neighbors.Pulls(limits);
    }

    /// <summary>The variables that can help the anchor's row to a sum above the target, strongest first.</summary>
    private int[] Companions(int anchor, double target)
    {
        double[] terms = matrix.Couplings([anchor]).Column(0);
        for (int j = 0; j < terms.Length; j++)
        {
            terms[j] = Math.Abs(terms[j]) * ratios[j];
        }

        double needed = target - matrix.Diagonal[anchor] - TopSum.Of(terms, count - 2);
        IEnumerable<int> able = Enumerable.Range(0, terms.Length).Where(j => j != anchor && terms[j] > needed);
        return [.. able.OrderByDescending(j => terms[j])];
    }

    /// <summary>Where there are more anchors than climbs, those in a support that was found are passed over.</summary>
    private void ClimbFromLeaders(double[] bounds)
    {
        int size = Math.Min((ClimbedPerCount * count) + SpareClimbed, Math.Min(matrix.Size, Deflated.MostBlockSize));
        int climbs = Math.Clamp(EntriesForClimbs / (size * size), FewestClimbs, MostClimbs);
        bool isChoosy = matrix.Size > climbs;
        var covered = new HashSet<int>();
        IEnumerable<int> leaders = Selection.Ranked(bounds, climbs * count);
        foreach (int anchor in leaders.Where(anchor => !isChoosy || !covered.Contains(anchor)).Take(climbs))
        {
            int[] variables = neighbors!.Around(anchor, size);
            Support support = TruncatedPower.FromFirst(matrix.Block(variables), count).Renamed(variables);
            covered.UnionWith(support.Variables);
            Meet(support);
            Work += Effort.OfSelection(matrix.WorkPerEntry * size * size);
        }
    }
}

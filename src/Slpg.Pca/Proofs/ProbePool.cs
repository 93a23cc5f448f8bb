using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>The probes of one count, with the level that they need and the number of seats that they hold.</summary>
internal sealed class ProbePool(int count, int capacity)
{
    /// <summary>
    /// A new probe's share of the mass. One that the ceiling misses by 3% takes over in a hundred steps.
    /// </summary>
    private const double NewShare = 3e-3;

    /// <summary>A probe's share never falls below this, so that it can come back when the ceiling moves.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>A probe with this share of the mass is holding the ceiling up.</summary>
    private const double BearingShare = 1e-2;

    /// <summary>A support that explains so little presses on no ceiling, and its squares would underflow.</summary>
    private const double LeastMass = 1e-40;

    private readonly List<Probe> probes = [];

    public int Count => count;

    public IReadOnlyList<Probe> Probes => probes;

    /// <summary>ν: the mean need, by mass.</summary>
    public double Level { get; private set; } = 1;

    /// <summary>How many of the p components have this count, on average over the splits of a total.</summary>
    public double Seats { get; set; }

    /// <summary>The factor on the directions that brought their mass back to the seats, in the last step.</summary>
    public double Stretch { get; private set; } = 1;

    public double GreatestNeed => probes.Max(probe => probe.Need);

    /// <summary>Adds a probe whose direction is still Ax, unless it is there or explains nothing.</summary>
    public void Add(Probe probe, Ceiling ceiling)
    {
        ceiling.Divide(probe.Direction, Level);
        if (probe.Mass > LeastMass && !probes.Exists(probe.Repeats))
        {
            probe.ScaleMass(NewShare * Seats / probe.Mass);
            probes.Add(probe);
        }
    }

    /// <summary>Makes room by dropping the probes that lie furthest below the ceiling.</summary>
    public void Trim()
    {
        bool IsBearing(Probe probe) => probe.Mass > BearingShare * Seats;
        Probe[] kept = [.. probes.OrderByDescending(IsBearing).ThenByDescending(probe => probe.Need).Take(capacity)];
        probes.Clear();
        probes.AddRange(kept);
    }

    /// <summary>q ← (νI + P)⁻¹(Σ aᵢaᵢᵀ)q, which moves mass to the probes that reach through the ceiling.</summary>
    public void PowerStep(Ceiling ceiling, double lowestLevel)
    {
        double[] masses = [.. probes.Select(probe => probe.Mass)];
        foreach (Probe probe in probes)
        {
            probe.Scatter(ceiling);
        }

        double[] needs = [.. probes.Select(probe => probe.Need)];
        Level = Math.Max(Simd.Best.Dot(masses, needs) / masses.Sum(), lowestLevel);
        foreach (Probe probe in probes)
        {
            ceiling.Divide(probe.Direction, Level);
        }

        double total = probes.Sum(probe => probe.Mass);
        Stretch = Math.Sqrt(Seats / total);
        foreach (Probe probe in probes)
        {
            double share = Math.Max(probe.Mass / total, LeastShare);
            probe.ScaleMass(Seats * share / probe.Mass);
        }
    }
}

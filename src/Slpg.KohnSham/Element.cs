namespace Slpg.KohnSham;

/// <summary>
/// An element's GTH-Padé pseudopotential, in hartree and bohr: Goedecker, Teter and Hutter, Phys. Rev. B 54, 1703
/// (1996); Hartwigsen, Goedecker and Hutter, Phys. Rev. B 58, 3641 (1998). The charge is the ion's, which is also its
/// number of valence electrons.
/// </summary>
internal sealed record Element(
    string Symbol,
    int AtomicNumber,
    int Charge,
    double LocalRadius,
    double[] Coefficients,
    Channel[] Channels
)
{
    private static readonly Element[] Known = PseudopotentialTable.Load();

    public int ProjectorCount => Channels.Sum(channel => channel.HarmonicCount * channel.RadialCount);

    /// <summary>By symbol, in any case, or by atomic number.</summary>
    public static Element Find(string name, string place)
    {
        Element? found = Array.Find(Known, element => element.IsCalled(name));
        if (found is null)
        {
            string symbols = string.Join(", ", Known.Select(element => element.Symbol));
            throw new SlpgException(
                "UnknownElement",
                $"There is no pseudopotential for '{name}' in {place}. The elements are {symbols}."
            );
        }

        return found;
    }

    /// <summary>
    /// The local potential's Fourier transform at a given |G|². At zero it is what remains without the Coulomb pole.
    /// </summary>
    public double Local(double squaredWave)
    {
        double radius = LocalRadius;
        double t = squaredWave * radius * radius;
        double polynomial =
            Coefficient(0)
            + (Coefficient(1) * (3 - t))
            + (Coefficient(2) * (15 + (t * (t - 10))))
            + (Coefficient(3) * (105 + (t * (-105 + (t * (21 - t))))));
        double shortRange = 2 * Math.PI * Math.Sqrt(2 * Math.PI) * radius * radius * radius * polynomial;
        double coulomb = squaredWave > 0 ? -4 * Math.PI * Charge / squaredWave : 2 * Math.PI * Charge * radius * radius;
        return Math.Exp(-t / 2) * (coulomb + shortRange);
    }

    private bool IsCalled(string name) =>
        name.Equals(Symbol, StringComparison.OrdinalIgnoreCase) || name == Invariant($"{AtomicNumber}");

    private double Coefficient(int k) => k < Coefficients.Length ? Coefficients[k] : 0;
}

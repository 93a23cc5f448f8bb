using System.Text.Json;

namespace Slpg.KohnSham;

/// <summary>The projectors of one angular momentum, and the symmetric matrix h that couples them.</summary>
internal sealed record Channel(int L, double Radius, double[][] Coupling);

/// <summary>
/// An element's GTH-Padé pseudopotential, in hartree and bohr: Goedecker, Teter and Hutter, Phys. Rev. B 54, 1703 (1996);
/// Hartwigsen, Goedecker and Hutter, Phys. Rev. B 58, 3641 (1998).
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
    private static readonly Element[] Known = Load();

    /// <summary>By symbol, in any case, or by atomic number.</summary>
    public static Element Find(string name, string place) =>
        Array.Find(Known, element =>
            element.Symbol.Equals(name, StringComparison.OrdinalIgnoreCase)
            || name == Invariant($"{element.AtomicNumber}")
        )
        ?? throw new SlpgException(
            "UnknownElement",
            $"There is no pseudopotential for '{name}' in {place}. The elements are {string.Join(", ", Known.Select(element => element.Symbol))}."
        );

    /// <summary>The local potential's Fourier transform at |G|² = <paramref name="square"/>. At zero it is what remains without the Coulomb pole.</summary>
    public double Local(double square)
    {
        double s = LocalRadius,
            t = square * s * s;
        double polynomial =
            C(0) + (C(1) * (3 - t)) + (C(2) * (15 + (t * (t - 10)))) + (C(3) * (105 + (t * (-105 + (t * (21 - t))))));
        double coulomb = square > 0 ? -4 * Math.PI * Charge / square : 2 * Math.PI * Charge * s * s;
        return Math.Exp(-t / 2) * (coulomb + (2 * Math.PI * Math.Sqrt(2 * Math.PI) * s * s * s * polynomial));
    }

    private static Element[] Load()
    {
        static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetDouble())];
        using JsonDocument table = JsonDocument.Parse(
            typeof(Element).Assembly.GetManifestResourceStream("gth-pade.json")!
        );
        return
        [
            .. table
                .RootElement.EnumerateObject()
                .Select(entry => new Element(
                    entry.Name,
                    entry.Value.GetProperty(nameof(AtomicNumber)).GetInt32(),
                    entry.Value.GetProperty(nameof(Charge)).GetInt32(),
                    entry.Value.GetProperty(nameof(LocalRadius)).GetDouble(),
                    Numbers(entry.Value.GetProperty(nameof(Coefficients))),
                    [
                        .. entry
                            .Value.GetProperty(nameof(Channels))
                            .EnumerateArray()
                            .Select(channel => new Channel(
                                channel.GetProperty(nameof(Channel.L)).GetInt32(),
                                channel.GetProperty(nameof(Channel.Radius)).GetDouble(),
                                [.. channel.GetProperty(nameof(Channel.Coupling)).EnumerateArray().Select(Numbers)]
                            )),
                    ]
                )),
        ];
    }

    private double C(int k) => k < Coefficients.Length ? Coefficients[k] : 0;
}
